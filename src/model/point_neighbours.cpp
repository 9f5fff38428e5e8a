#include "model/point_neighbours.hpp"

#include <nanoflann.hpp>

#include <algorithm>
#include <array>
#include <bitset>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "model/threads.hpp"

namespace mtsp {
namespace {

/// More than a city ever has: 12 from each of 12 places, and a crowd at its own.
constexpr std::size_t most_candidates = 256;

using Coordinates = std::array<double, 3>;

Coordinates coordinates_of(const Problem& problem, int city) {
  const Point point = problem.embedded(city);
  return {point.x, point.y, point.z};
}

struct BlockBox {
  Coordinates low{INFINITY, INFINITY, INFINITY};
  Coordinates high{-INFINITY, -INFINITY, -INFINITY};

  [[nodiscard]] double squared_gap(const BlockBox& other) const {
    double squared = 0;
    for (int axis = 0; axis < 3; ++axis) {
      const double gap =
          std::max({low[axis] - other.high[axis], other.low[axis] - high[axis], 0.0});
      squared += gap * gap;
    }
    return squared;
  }
};

/// Blocks of consecutive cities, which are compact. Each gets a tree of its own, so that a worker
/// builds only those near its share.
struct CityBlocks {
  CityBlocks(const Problem& problem, const WorkShare& share)
      // The trees break ties, and the paper preset's routes are those of a single one.
      : bits(problem.preset() == Preset::paper ? 30 : 13) {
    for (int city = 0; share.is_root() && city < problem.cities(); ++city) {
      BlockBox& box = city >> bits == std::ssize(boxes) ? boxes.emplace_back() : boxes.back();
      const Coordinates position = coordinates_of(problem, city);
      for (int axis = 0; axis < 3; ++axis) {
        box.low[axis] = std::min(box.low[axis], position[axis]);
        box.high[axis] = std::max(box.high[axis], position[axis]);
      }
    }
    share.spread(boxes);
  }

  int bits;
  std::vector<BlockBox> boxes;
};

/// The distinct places of some cities, in the form that nanoflann reads. A tree over the cities
/// themselves would take quadratic time where many share a place.
struct Places {
  std::vector<Coordinates> positions;
  /// Place p holds the cities from first_city[p] up to first_city[p + 1].
  std::vector<int> first_city;

  Places(const Problem& problem, Slice cities) {
    positions.reserve(cities.last - cities.first);
    for (int city = cities.first; city < cities.last; ++city) {
      const Coordinates position = coordinates_of(problem, city);
      if (positions.empty() || positions.back() != position) {
        positions.push_back(position);
        first_city.push_back(city);
      }
    }
    first_city.push_back(cities.last);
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

/// The nearest places in several trees. Each is named by its block's first city plus its number.
struct NearestPlaces : nanoflann::KNNResultSet<double, std::uint32_t> {
  using KNNResultSet::KNNResultSet;

  bool addPoint(double squared, std::uint32_t place) {  // NOLINT(readability-identifier-naming)
    return KNNResultSet::addPoint(squared, offset + place);
  }

  std::uint32_t offset = 0;
};

/// One thread's trees: those of the blocks that it has lately searched.
template <int dimensions>
class PlaceForest {
 public:
  PlaceForest(const Problem& problem, const CityBlocks& blocks, std::size_t reach)
      : problem_(problem),
        blocks_(blocks),
        trees_(blocks.boxes.size()),
        found_(reach),
        squared_(reach) {}

  /// The places of a block, which the next searches start from.
  const Places& enter(int block) {
    constexpr std::size_t most_kept = 16;
    by_gap_.clear();
    for (int other = 0; other < std::ssize(trees_); ++other) {
      by_gap_.emplace_back(
          other == block ? -1 : blocks_.boxes[block].squared_gap(blocks_.boxes[other]), other);
    }
    std::ranges::sort(by_gap_);
    for (std::size_t rank = most_kept; rank < by_gap_.size(); ++rank) {
      trees_[by_gap_[rank].second].reset();
    }
    return tree_of(block).places;
  }

  /// Nearest first; see cities_at().
  std::span<const std::uint32_t> nearest(const Coordinates& position) {
    NearestPlaces nearest(found_.size());
    nearest.init(found_.data(), squared_.data());
    for (const auto& [gap, block] : by_gap_) {
      if (gap >= nearest.worstDist()) {
        break;
      }
      if (gap < 0 || blocks_.boxes[block].squared_gap({position, position}) < nearest.worstDist()) {
        nearest.offset = block << blocks_.bits;
        tree_of(block).index.findNeighbors(nearest, position.data(), {});
      }
    }
    return std::span(found_).first(nearest.size());
  }

  [[nodiscard]] Slice cities_at(std::uint32_t place) const {
    const int* first =
        &trees_[place >> blocks_.bits]->places.first_city[place & ((1U << blocks_.bits) - 1)];
    return {first[0], first[1]};
  }

 private:
  struct Tree {
    Tree(const Problem& problem, Slice cities)
        : places(problem, cities),
          index(dimensions, places, nanoflann::KDTreeSingleIndexAdaptorParams(16)) {}

    Places places;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Places>, Places,
                                        dimensions, std::uint32_t>
        index;
  };

  const Tree& tree_of(int block) {
    if (trees_[block] == nullptr) {
      trees_[block] = std::make_unique<Tree>(
          problem_,
          Slice{block << blocks_.bits, std::min((block + 1) << blocks_.bits, problem_.cities())});
    }
    return *trees_[block];
  }

  const Problem& problem_;
  const CityBlocks& blocks_;
  std::vector<std::unique_ptr<Tree>> trees_;
  /// All blocks, each after its squared distance from the one that was entered.
  std::vector<std::pair<double, int>> by_gap_;
  std::vector<std::uint32_t> found_;
  std::vector<double> squared_;
};

/// Keeps `width` of `candidates`, in order, preferring the nearest of each quadrant to the last.
void keep_spread(const Problem& problem, int city, std::size_t width,
                 std::vector<int>& candidates) {
  const Point centre = problem.position(city);
  std::array<bool, 4> seen{};
  std::bitset<most_candidates> opens_quadrant;
  std::size_t others = width;
  for (std::size_t rank = 0; rank < candidates.size(); ++rank) {
    const Point point = problem.position(candidates[rank]);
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
void add_coincident_cities(Slice crowd, int city, std::size_t most, std::vector<int>& candidates) {
  const auto [first, last] = crowd;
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
void nearest_by_position(const Problem& problem, const CityBlocks& blocks, Slice cities,
                         std::span<Neighbour> lists) {
  const std::size_t width = lists.size() / problem.cities();
  PlaceForest<dimensions> forest(problem, blocks, reach_of(problem, width));
  std::vector<int> candidates;
  const auto fill = [&](Slice own, const Coordinates& position) {
    const std::span<const std::uint32_t> found = forest.nearest(position);
    // With few places there is room for every city; with many, a crowd must not hide the rest.
    const std::size_t per_place = found.size() > width ? 2 : width;
    for (int city = std::max(own.first, cities.first); city < std::min(own.last, cities.last);
         ++city) {
      candidates.clear();
      add_coincident_cities(own, city, 2 * per_place, candidates);
      for (const std::uint32_t near : found) {
        const auto [first, last] = forest.cities_at(near);
        const int crowd = last - first;
        for (int rank = 0; first != own.first && rank < std::min<int>(crowd, per_place); ++rank) {
          candidates.push_back(first + (crowd > 1 ? (city + rank) % crowd : 0));
        }
      }
      keep_spread(problem, city, width, candidates);
      std::ranges::transform(candidates, lists.begin() + city * width, [&](int near) {
        return Neighbour{problem.cost(city, near), near};
      });
    }
  };
  for (int block = cities.first >> blocks.bits;
       cities.first < cities.last && block << blocks.bits < cities.last; ++block) {
    const Places& places = forest.enter(block);
    for (std::size_t place = 0; place < places.positions.size(); ++place) {
      const Slice own{places.first_city[place], places.first_city[place + 1]};
      if (own.last > cities.first && own.first < cities.last &&
          (own.last > own.first + 1 || lists[own.first * width].city < 0)) {
        fill(own, places.positions[place]);
      }
    }
  }
}

}  // namespace

void find_point_neighbours(const Problem& problem, const WorkShare& share, Slice cities,
                           std::span<Neighbour> lists) {
  const CityBlocks blocks(problem, share);
  const bool flat = std::ranges::all_of(
      blocks.boxes, [](const BlockBox& box) { return box.low[2] == 0 && box.high[2] == 0; });
  run_on_threads(share.threads, [&](int thread) {
    (flat ? nearest_by_position<2>
          : nearest_by_position<3>)(problem, blocks, cities.part(thread, share.threads), lists);
  });
}

}  // namespace mtsp
