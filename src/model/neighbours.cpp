#include "model/neighbours.hpp"

#include <nanoflann.hpp>

#include <algorithm>
#include <array>
#include <bitset>
#include <cstdint>

#include <utility>

#include "model/matrix_neighbours.hpp"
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
  /// By city.
  std::vector<Point> points;

  explicit Places(const Problem& problem) {
    const Instance& instance = problem.instance();
    points.resize(problem.cities());
    for (int city = 0; city < problem.cities(); ++city) {
      points[city] = problem.position(city);
    }
    positions.reserve(points.size());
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

/// Fills a list of which `size` entries are known by repeating the last. If none is, a city that is
/// near in number, and so in place, stands in.
void pad(const Problem& problem, int city, std::size_t size, std::span<Neighbour> list) {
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
  if (problem.cities() >= fewest_cities_in_large_problem &&
      problem.cities() <= most_cities_with_full_lists) {
    find_octant_neighbours(problem, *this, share.threads, octants_);
  }
}

NeighbourLists::NeighbourLists(const Problem& part, const Problem& whole,
                               std::span<const int> whole_cities)
    : width_(std::min(most_per_city, part.cities() - 1)),
      outgoing_(part.cities() * width_, {0, -1}) {
  const NeighbourLists& known = whole.neighbour_lists();
  if (known.width_ != width_) {
    complete(part, {});
    return;
  }
  const int lowest = whole_cities.front();
  std::vector<int> own_numbers(whole_cities.back() - lowest + 1, -1);
  for (int city = 0; city < part.cities(); ++city) {
    own_numbers[whole_cities[city] - lowest] = city;
  }
  const auto own_number = [&](int city) {
    return city >= lowest && city <= whole_cities.back() ? own_numbers[city - lowest] : -1;
  };
  // Returns how many cities each list has kept.
  const auto inherit = [&](const std::vector<Neighbour>& from, std::vector<Neighbour>& lists) {
    std::vector<std::size_t> sizes(from.empty() ? 0 : part.cities());
    lists.resize(sizes.size() * width_);
    for (std::size_t city = 0; city < sizes.size(); ++city) {
      for (const Neighbour& near : std::span(from).subspan(whole_cities[city] * width_, width_)) {
        if (const int own = own_number(near.city); own >= 0) {
          lists[city * width_ + sizes[city]++] = {near.cost, own};
        }
      }
    }
    return sizes;
  };
  const std::array sizes{inherit(known.outgoing_, outgoing_), inherit(known.incoming_, incoming_)};
  // Several routes are annealed in short visits, a third of which would go into finding neighbours
  // for the rim of a solid region. It makes do with those that it has left.
  const bool solid = part.surroundings() != nullptr && whole.salesmen() > 1 &&
                     2 * std::ranges::count(sizes.front(), width_) > part.cities();
  for (const bool incoming : {false, true}) {
    for (int city = 0; const std::size_t size : sizes[incoming ? 1 : 0]) {
      const auto list = std::span(incoming ? incoming_ : outgoing_).subspan(city * width_, width_);
      if (solid) {
        pad(part, city, size, list);
      } else if (size < width_) {
        list.front().city = -1;
      }
      ++city;
    }
  }
  for (int city = 0; !known.octants_.empty() && city < part.cities(); ++city) {
    OctantNeighbours& own = octants_.emplace_back();
    std::ranges::transform(known.octants_[whole_cities[city]], own.begin(), own_number);
    if (solid) {
      own.front() = own.front() < 0 ? outgoing(city).front().city : own.front();
    } else if (std::ranges::min(own) < 0) {
      own = no_octant_neighbours;
    }
  }
  if (!solid) {
    complete(part, {});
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
  find_matrix_neighbours(problem, true, share.threads, outgoing_);
  if (!problem.symmetric()) {
    incoming_.resize(outgoing_.size(), {0, -1});
    find_matrix_neighbours(problem, false, share.threads, incoming_);
  }
}

}  // namespace mtsp
