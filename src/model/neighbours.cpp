#include "model/neighbours.hpp"

#include <nanoflann.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "model/metrics.hpp"
#include "model/problem.hpp"

namespace mtsp {
namespace {

/// The distinct places of the cities, in the form that nanoflann reads. A tree over the cities
/// themselves would take quadratic time where many share a place.
struct Places {
  std::vector<std::array<double, 3>> positions;
  /// Place p holds the cities from first_city[p] up to first_city[p + 1].
  std::vector<int> first_city;

  explicit Places(const Problem& problem) {
    const Instance& instance = problem.instance();
    for (int city = 0; city < problem.cities(); ++city) {
      const Point point = embed(instance.metric, instance.points[problem.instance_node(city)]);
      const std::array<double, 3> position{point.x, point.y, point.z};
      if (positions.empty() || positions.back() != position) {
        positions.push_back(position);
        first_city.push_back(city);
      }
    }
    first_city.push_back(problem.cities());
  }

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return positions.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t place, std::size_t axis) const {
    return positions[place][axis];
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

using PlaceTree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Places>,
                                                      Places, 3, std::uint32_t>;

/// Keeps `width` of `candidates`, in order, preferring the nearest of each quadrant to the last.
void keep_spread(const Problem& problem, int city, std::size_t width,
                 std::vector<int>& candidates) {
  const auto point_of = [&](int node) {
    return problem.instance().points[problem.instance_node(node)];
  };
  const Point centre = point_of(city);
  std::array<bool, 4> seen{};
  std::vector<bool> opens_quadrant(candidates.size());
  std::size_t others = width;
  for (std::size_t rank = 0; rank < candidates.size(); ++rank) {
    const Point point = point_of(candidates[rank]);
    const double across = point.x - centre.x;
    const double up = point.y - centre.y;
    // Diagonal borders, because cities often stand in exact rows and columns.
    bool& quadrant = seen[(across + up > 0 ? 2 : 0) + (across - up > 0 ? 1 : 0)];
    if (!quadrant && point != centre && others > 0) {
      quadrant = opens_quadrant[rank] = true;
      --others;
    }
  }
  std::size_t kept = 0;
  for (std::size_t rank = 0; rank < candidates.size(); ++rank) {
    if (opens_quadrant[rank] || others > 0) {
      others -= opens_quadrant[rank] ? 0 : 1;
      candidates[kept++] = candidates[rank];
    }
  }
  candidates.resize(kept);
}

/// The cities at `city`'s own place, those next to it by number first, so that they form a chain.
void add_coincident_cities(const Places& places, std::size_t place, int city, std::size_t most,
                           std::vector<int>& candidates) {
  const int first = places.first_city[place];
  const int last = places.first_city[place + 1];
  for (int step = 1; step < last - first && candidates.size() < most; ++step) {
    for (const int mate : {city + step, city - step}) {
      if (mate >= first && mate < last) {
        candidates.push_back(mate);
      }
    }
  }
}

std::vector<Neighbour> nearest_by_position(const Problem& problem, std::size_t width) {
  // Looking far for empty quadrants is most of the set-up time, so huge instances look less far.
  const std::size_t reach = problem.cities() <= 20'000 ? 48 : 16;
  const Places places(problem);
  const PlaceTree tree(3, places, nanoflann::KDTreeSingleIndexAdaptorParams(16));
  std::vector<std::uint32_t> found(reach);
  std::vector<double> squared(reach);
  std::vector<int> candidates;
  std::vector<Neighbour> lists;
  lists.reserve(problem.cities() * width);
  for (std::size_t place = 0; place < places.positions.size(); ++place) {
    const std::size_t count =
        tree.knnSearch(places.positions[place].data(), reach, found.data(), squared.data());
    // With few places there is room for every city; with many, a crowd must not hide the rest.
    const std::size_t per_place = count > width ? 2 : width;
    for (int city = places.first_city[place]; city < places.first_city[place + 1]; ++city) {
      candidates.clear();
      add_coincident_cities(places, place, city, 2 * per_place, candidates);
      for (const std::uint32_t near : std::span(found).first(count)) {
        const int first = places.first_city[near];
        const int crowd = places.first_city[near + 1] - first;
        for (int rank = 0; near != place && rank < std::min<int>(crowd, per_place); ++rank) {
          candidates.push_back(first + (city + rank) % crowd);
        }
      }
      keep_spread(problem, city, width, candidates);
      for (const int near : candidates) {
        lists.push_back({problem.cost(city, near), near});
      }
    }
  }
  return lists;
}

std::vector<Neighbour> nearest_by_matrix(const Problem& problem, std::size_t width, bool outgoing) {
  const Instance& instance = problem.instance();
  const int cities = problem.cities();
  std::vector<Neighbour> lists;
  std::vector<std::pair<double, int>> ranked;
  for (int city = 0; city < cities; ++city) {
    const auto leg_to = [&](int offset) {
      const int other = (city + offset) % cities;
      return outgoing ? std::pair(city, other) : std::pair(other, city);
    };
    // Ties go to the next cities by number, so that equal distances do not favour the same few.
    ranked.clear();
    for (int offset = 1; offset < cities; ++offset) {
      const auto [from, to] = leg_to(offset);
      ranked.emplace_back(instance.distance(problem.instance_node(from), problem.instance_node(to)),
                          offset);
    }
    std::partial_sort(ranked.begin(), ranked.begin() + width, ranked.end());
    for (const auto& [distance, offset] : std::span(ranked).first(width)) {
      const auto [from, to] = leg_to(offset);
      lists.push_back({problem.cost(from, to), outgoing ? to : from});
    }
  }
  return lists;
}

}  // namespace

NeighbourLists::NeighbourLists(const Problem& problem)
    : width_(std::min(most_per_city, problem.cities() - 1)) {
  if (problem.instance().metric != Metric::matrix) {
    outgoing_ = nearest_by_position(problem, width_);
    return;
  }
  outgoing_ = nearest_by_matrix(problem, width_, true);
  if (!problem.symmetric()) {
    incoming_ = nearest_by_matrix(problem, width_, false);
  }
}

}  // namespace mtsp
