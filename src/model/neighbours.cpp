#include "model/neighbours.hpp"

#include <nanoflann.hpp>

#include <algorithm>
#include <array>
#include <bitset>
#include <cstdint>

#include <utility>

#include "model/metrics.hpp"
#include "model/octant_neighbours.hpp"
#include "model/problem.hpp"
#include "model/threads.hpp"

namespace mtsp {
namespace {

/// More than a city ever has: 12 from each of 12 places, and a crowd at its own.
constexpr std::size_t most_candidates = 256;

/// The distinct places of the cities, in the form that nanoflann reads. A tree over the cities
/// themselves would take quadratic time where many share a place.
struct Places {
  std::vector<std::array<double, 3>> positions;
  /// Place p holds the cities from first_city[p] up to first_city[p + 1].
  std::vector<int> first_city;
  /// By city, as the instance gives them.
  std::vector<Point> points;

  explicit Places(const Problem& problem) {
    const Instance& instance = problem.instance();
    points.resize(problem.cities());
    for (int city = 0; city < problem.cities(); ++city) {
      points[city] = instance.points[problem.instance_node(city)];
    }
    positions.reserve(points.size());
    for (int city = 0; city < problem.cities(); ++city) {
      const Point point = embed(instance.metric, points[city]);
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

template <int dimensions>
using PlaceTree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Places>,
                                                      Places, dimensions, std::uint32_t>;

/// Keeps `width` of `candidates`, in order, preferring the nearest of each quadrant to the last.
void keep_spread(const Places& places, int city, std::size_t width, std::vector<int>& candidates) {
  const auto point_of = [&](int node) { return places.points[node]; };
  const Point centre = point_of(city);
  std::array<bool, 4> seen{};
  std::bitset<most_candidates> opens_quadrant;
  std::size_t others = width;
  for (std::size_t rank = 0; rank < candidates.size(); ++rank) {
    const Point point = point_of(candidates[rank]);
    const double across = point.x - centre.x;
    const double up = point.y - centre.y;
    // Diagonal borders, because cities often stand in exact rows and columns.
    bool& quadrant = seen[(across + up > 0 ? 2 : 0) + (across - up > 0 ? 1 : 0)];
    if (!quadrant && point != centre && others > 0) {
      quadrant = true;
      opens_quadrant[rank] = true;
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

/// How many places a city's neighbours are chosen from. Looking far for empty quadrants is most of
/// the set-up time, so huge instances and short-lived regions look less far.
std::size_t reach_of(const Problem& problem, std::size_t width) {
  if (problem.surroundings() != nullptr ||
      problem.cities() > NeighbourLists::most_cities_with_full_lists) {
    return width + 2;
  }
  return problem.cities() <= 20'000 ? 48 : 16;
}

template <int dimensions>
void nearest_by_position(const Problem& problem, const Places& places, std::size_t width,
                         const WorkShare& share, std::vector<Neighbour>& lists) {
  const std::size_t reach = reach_of(problem, width);
  const PlaceTree<dimensions> tree(dimensions, places,
                                   nanoflann::KDTreeSingleIndexAdaptorParams(16));

  const int slices = share.parts * share.threads;
  run_on_threads(share.threads, [&](int thread) {
    std::vector<std::uint32_t> found(reach);
    std::vector<double> squared(reach);
    std::vector<int> candidates;
    const int slice = share.part * share.threads + thread;
    const std::size_t last = places.positions.size() * (slice + 1) / slices;
    for (std::size_t place = places.positions.size() * slice / slices; place < last; ++place) {
      const auto is_known = [&](int city) { return lists[city * width].city >= 0; };
      if (places.first_city[place] + 1 == places.first_city[place + 1] &&
          is_known(places.first_city[place])) {
        continue;
      }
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
            candidates.push_back(first + (crowd > 1 ? (city + rank) % crowd : 0));
          }
        }
        keep_spread(places, city, width, candidates);
        std::ranges::transform(candidates, lists.begin() + city * width, [&](int near) {
          return Neighbour{problem.cost(city, near), near};
        });
      }
    }
  });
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

/// Fills a list of which `size` entries are known by repeating the last. If none is, a city that is
/// near in number, and so in place, stands in.
void pad(const Problem& problem, int city, int size, std::span<Neighbour> list) {
  const int beside = city > 0 ? city - 1 : 1;
  std::ranges::fill(list.subspan(size), size > 0 ? Neighbour(list[size - 1])
                                                 : Neighbour{problem.cost(city, beside), beside});
}

}  // namespace

NeighbourLists::NeighbourLists(const Problem& problem, const WorkShare& share)
    : width_(std::min(most_per_city / (problem.cities() > most_cities_with_full_lists ? 2 : 1),
                      problem.cities() - 1)),
      outgoing_(problem.cities() * width_, {0, -1}) {
  complete(problem, share);
  if (problem.instance().metric != Metric::matrix &&
      problem.cities() >= fewest_cities_in_large_problem &&
      problem.cities() <= most_cities_with_full_lists) {
    find_octant_neighbours(problem, *this, share.threads, octants_);
  }
}

NeighbourLists::NeighbourLists(const Problem& region, const Problem& whole,
                               std::span<const int> whole_cities)
    : width_(std::min(most_per_city, region.cities() - 1)),
      outgoing_(region.cities() * width_, {0, -1}) {
  const NeighbourLists& known = whole.neighbour_lists();
  const bool inherits = known.width_ == width_;
  std::vector<int> own_number(inherits ? whole.cities() : 0, -1);
  const auto whole_number = [&](int city) { return whole_cities[region.instance_node(city)]; };
  for (int city = 0; inherits && city < region.cities(); ++city) {
    own_number[whole_number(city)] = city;
  }
  int lacking = inherits ? 0 : region.cities();
  std::vector<int> sizes(inherits ? region.cities() : 0);
  for (int city = 0; inherits && city < region.cities(); ++city) {
    for (const Neighbour& near : whole.neighbours(whole_number(city))) {
      if (own_number[near.city] >= 0) {
        outgoing_[city * width_ + sizes[city]++] = {near.cost, own_number[near.city]};
      }
    }
    lacking += std::cmp_less(sizes[city], width_) ? 1 : 0;
  }
  // Several routes are annealed in short visits, a third of which would go into finding neighbours
  // for the rim of a solid region. It makes do with those that it has left.
  const bool solid = whole.salesmen() > 1 && 2 * lacking < region.cities() &&
                     region.instance().metric != Metric::matrix;
  for (int city = 0; inherits && city < region.cities(); ++city) {
    const std::span<Neighbour> list = std::span(outgoing_).subspan(city * width_, width_);
    if (solid) {
      pad(region, city, sizes[city], list);
    } else if (std::cmp_less(sizes[city], width_)) {
      list.front().city = -1;
    }
    if (!known.octants_.empty()) {
      OctantNeighbours& own = octants_.emplace_back();
      std::ranges::transform(known.octants_[whole_number(city)], own.begin(),
                             [&](int near) { return own_number[near]; });
      if (solid) {
        own.front() = own.front() < 0 ? list.front().city : own.front();
      } else if (std::ranges::min(own) < 0) {
        own = no_octant_neighbours;
      }
    }
  }
  if (!solid) {
    complete(region, {});
  }
}

std::vector<int> NeighbourLists::own_part() const {
  std::vector<int> cities;
  for (int city = 0; city * width_ < outgoing_.size(); ++city) {
    if (outgoing(city).front().city < 0) {
      continue;
    }
    std::ranges::transform(outgoing(city), std::back_inserter(cities), &Neighbour::city);
    if (!octants_.empty()) {
      std::ranges::copy(octants_[city], std::back_inserter(cities));
    }
  }
  return cities;
}

void NeighbourLists::join(const Problem& problem, std::span<const int> cities) {
  problem.with_distance([&](auto distance) {
    auto next = cities.begin();
    for (int city = 0; city < problem.cities(); ++city) {
      for (Neighbour& near : std::span(outgoing_).subspan(city * width_, width_)) {
        near = {distance(city, *next), *next};
        ++next;
      }
      if (!octants_.empty()) {
        std::copy_n(std::exchange(next, next + octants), octants, octants_[city].begin());
      }
    }
  });
}

void NeighbourLists::complete(const Problem& problem, const WorkShare& share) {
  if (width_ == 0) {
    return;
  }
  if (problem.instance().metric != Metric::matrix) {
    const Places places(problem);
    const bool flat = std::ranges::all_of(places.positions,
                                          [](const auto& position) { return position[2] == 0; });
    (flat ? nearest_by_position<2> : nearest_by_position<3>)(problem, places, width_, share,
                                                             outgoing_);
    return;
  }
  outgoing_ = nearest_by_matrix(problem, width_, true);
  if (!problem.symmetric()) {
    incoming_ = nearest_by_matrix(problem, width_, false);
  }
}

}  // namespace mtsp
