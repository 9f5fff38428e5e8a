#include "model/octant_neighbours.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>

#include "model/matrix_neighbours.hpp"
#include "model/threads.hpp"

namespace mtsp {
namespace {

/// The borders lie between the axes and diagonals, because cities often stand in exact rows.
constexpr double border_slope = 0.41;

/// Bit k tells on which side of border k an offset lies; eight of the sixteen codes occur.
unsigned direction_of(double x, double y) {
  return (x + border_slope * y > 0 ? 1U : 0U) | (x - border_slope * y > 0 ? 2U : 0U) |
         (y + border_slope * x > 0 ? 4U : 0U) | (y - border_slope * x > 0 ? 8U : 0U);
}

/// Bounding boxes of halves, quarters and so on of the cities, which are in Hilbert order already.
/// nanoflann cannot confine a search to a direction.
class OctantSearch {
 public:
  explicit OctantSearch(const Problem& problem)
      : leaves_(std::bit_ceil((problem.cities() + leaf_size - 1U) / leaf_size)),
        boxes_(2 * static_cast<std::size_t>(leaves_)) {
    for (int city = 0; city < problem.cities(); ++city) {
      const Point& point = problem.position(city);
      points_.push_back({point.x, point.y});
      boxes_[leaves_ + city / leaf_size].include({point.x, point.x, point.y, point.y});
    }
    for (int box = leaves_ - 1; box > 0; --box) {
      boxes_[box] = boxes_[2 * box];
      boxes_[box].include(boxes_[2 * box + 1]);
    }
  }

  /// By direction_of(): the nearest city, or -1. The first of `near` in a direction is trusted.
  std::array<int, 16> nearest(int city, std::span<const Neighbour> near) {
    centre_ = points_[city];
    found_.fill(-1);
    squared_.fill(INFINITY);
    for (const Neighbour& neighbour : near) {
      offer(neighbour.city);
    }
    open_count_ = 0;
    farthest_ = INFINITY;
    for (unsigned code = 0; code < 16; ++code) {
      if (occurs_[code] && found_[code] < 0) {
        open_[open_count_++] = code;
      }
    }
    // From the city's own leaf outwards, so that early finds prune the rest.
    int box = leaves_ + city / leaf_size;
    search(box);
    for (; box > 1 && open_count_ > 0; box /= 2) {
      search(box ^ 1);
    }
    return found_;
  }

 private:
  static constexpr int leaf_size = 8;

  struct Box {
    double left = INFINITY;
    double right = -INFINITY;
    double bottom = INFINITY;
    double top = -INFINITY;

    void include(const Box& other) {
      *this = {std::min(left, other.left), std::max(right, other.right),
               std::min(bottom, other.bottom), std::max(top, other.top)};
    }
  };

  static std::array<bool, 16> codes_that_occur() {
    std::array<bool, 16> occurs{};
    for (const double x : {-1, 0, 1}) {
      for (const double y : {-1, 0, 1}) {
        occurs[direction_of(x, y)] |= x != 0 || y != 0;
      }
    }
    return occurs;
  }

  void offer(int city) {
    const double x = points_[city].x - centre_.x;
    const double y = points_[city].y - centre_.y;
    const unsigned code = direction_of(x, y);
    const double squared = x * x + y * y;
    const bool nearer = squared < squared_[code] && squared > 0;
    found_[code] = nearer ? city : found_[code];
    squared_[code] = nearer ? squared : squared_[code];
  }

  [[nodiscard]] double squared_distance(const Box& box) const {
    const double x = std::max({box.left - centre_.x, centre_.x - box.right, 0.0});
    const double y = std::max({box.bottom - centre_.y, centre_.y - box.top, 0.0});
    return x * x + y * y;
  }

  [[nodiscard]] bool may_improve(const Box& box) const {
    const double squared = squared_distance(box);
    if (squared >= farthest_) {
      return false;
    }
    // The bits that some corner has, and those that all have.
    unsigned some = 0;
    unsigned all = 15;
    for (const double x : {box.left, box.right}) {
      for (const double y : {box.bottom, box.top}) {
        const unsigned code = direction_of(x - centre_.x, y - centre_.y);
        some |= code;
        all &= code;
      }
    }
    // A box that is a single place at the centre has no direction.
    const bool coincident = squared == 0 && box.left == box.right && box.bottom == box.top;
    return !coincident &&
           std::any_of(open_.begin(), open_.begin() + open_count_, [&](unsigned code) {
             return squared < squared_[code] && (code & ~some) == 0 && (all & ~code) == 0;
           });
  }

  void search(int box) {
    if (!may_improve(boxes_[box])) {
      return;
    }
    if (box >= leaves_) {
      const int first = (box - leaves_) * leaf_size;
      for (int city = first; city < std::min<int>(first + leaf_size, points_.size()); ++city) {
        offer(city);
      }
      farthest_ = 0;
      for (const unsigned code : std::span(open_).first(open_count_)) {
        farthest_ = std::max(farthest_, squared_[code]);
      }
      return;
    }
    const int nearer =
        2 * box +
        (squared_distance(boxes_[2 * box + 1]) < squared_distance(boxes_[2 * box]) ? 1 : 0);
    search(nearer);
    search(nearer ^ 1);
  }

  int leaves_;
  /// Box 1 holds all, and box b holds boxes 2b and 2b + 1.
  std::vector<Box> boxes_;
  std::vector<PlanePoint> points_;
  std::array<bool, 16> occurs_ = codes_that_occur();

  PlanePoint centre_;
  std::array<int, 16> found_{};
  std::array<double, 16> squared_{};
  /// The directions that are searched.
  std::array<unsigned, octants> open_{};
  int open_count_ = 0;
  /// The greatest of their squared distances so far.
  double farthest_ = 0;
};

OctantNeighbours list_of(int city, std::span<const Neighbour> near, OctantSearch& search) {
  OctantNeighbours list = no_octant_neighbours;
  int size = 0;
  const auto add = [&](int other) {
    if (other >= 0 && size < octants && std::ranges::count(list, other) == 0) {
      list[size++] = other;
    }
  };
  // It may lie at the same place, and so in no direction.
  add(near.front().city);
  std::ranges::for_each(search.nearest(city, near), add);
  for (const Neighbour& neighbour : near) {
    add(neighbour.city);
  }
  return list;
}

}  // namespace

void find_octant_neighbours(const Problem& problem, const NeighbourLists& near, int threads,
                            Slice cities, std::span<OctantNeighbours> lists) {
  std::vector<int> wanted;
  for (int city = cities.first; near.per_city() > 0 && city < cities.last; ++city) {
    if (lists[city].front() < 0 && near.outgoing(city).front().city >= 0) {
      wanted.push_back(city);
    }
  }
  run_on_threads(threads, [&](int thread) {
    std::optional<OctantSearch> search;
    if (problem.instance().metric != Metric::matrix && !wanted.empty()) {
      search.emplace(problem);
    }
    for (std::size_t index = wanted.size() * thread / threads;
         index < wanted.size() * (thread + 1) / threads; ++index) {
      const int city = wanted[index];
      lists[city] = search ? list_of(city, near.outgoing(city), *search)
                           : choose_unhidden(problem, city, near.outgoing(city), true);
    }
  });
}

std::vector<OctantNeighbours> all_octant_neighbours(const Problem& problem) {
  const NeighbourLists& near = problem.neighbour_lists();
  std::vector lists(near.octant_lists().begin(), near.octant_lists().end());
  lists.resize(problem.cities(), no_octant_neighbours);
  find_octant_neighbours(problem, near, 1, {0, problem.cities()}, lists);
  return lists;
}

}  // namespace mtsp
