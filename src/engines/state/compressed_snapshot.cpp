#include "engines/state/compressed_snapshot.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "engines/state/bit_stream.hpp"

namespace mtsp {
namespace {

using Nodes = std::vector<std::int32_t>;

/// Where each node stands in the reference.
class Places {
 public:
  static constexpr int absent = -1;

  explicit Places(const ReferenceTour& reference)
      : places_(reference.empty() ? 0 : std::ranges::max(reference) + 1, absent) {
    for (int place = 0; place < std::ssize(reference); ++place) {
      places_[reference[place]] = place;
    }
  }

  int operator[](std::int32_t node) const {
    return node >= 0 && node < std::ssize(places_) ? places_[node] : absent;
  }

 private:
  std::vector<int> places_;
};

/// The latest places that solutions have jumped to or from at each place of the reference. A
/// population takes the same few detours again and again.
class RecentJumps {
 public:
  static constexpr int kept = 3;
  static constexpr int choice_bits = 2;
  using Targets = std::array<int, kept>;

  explicit RecentJumps(std::size_t places)
      : targets_(std::bit_ceil(std::min(places, most_rows)), {-1, -1, -1}) {}

  Targets& at(int place) { return targets_[place & (targets_.size() - 1)]; }

  void remember(int from, int to) {
    move_to_front(at(from), to);
    move_to_front(at(to), from);
  }

 private:
  static constexpr std::size_t most_rows = std::size_t{1} << 20U;

  static void move_to_front(Targets& targets, int place) {
    if (targets[0] != place) {
      targets = {place, targets[0], targets[1] == place ? targets[2] : targets[1]};
    }
  }

  std::vector<Targets> targets_;
};

void write_count(BitWriter& code, std::uint64_t count) {
  code.bits(count >> 32U, 32);
  code.bits(count & 0xffffffffU, 32);
}

std::uint64_t read_count(BitReader& code) {
  const std::uint64_t high = code.bits(32);
  return high << 32U | code.bits(32);
}

/// Stretches of the reference: for each its first place, its length, and its direction if it has
/// one. Empty if a node is absent.
std::string encode_population(const Nodes& nodes, const ReferenceTour& reference,
                              const Places& places) {
  BitWriter code;
  write_count(code, nodes.size());
  RecentJumps jumps(reference.size());
  int last = 0;
  for (std::size_t next = 0; next < nodes.size();) {
    const int first = places[nodes[next++]];
    if (first == Places::absent) {
      return "";
    }
    const RecentJumps::Targets& recent = jumps.at(last);
    const auto choice = std::ranges::find(recent, first) - recent.begin();
    code.bits(choice, RecentJumps::choice_bits);
    if (choice == RecentJumps::kept) {
      code.difference(first - last);
    }
    jumps.remember(last, first);

    const auto goes_on_to = [&](int place) {
      return next < nodes.size() && static_cast<std::size_t>(place) < reference.size() &&
             reference[place] == nodes[next];
    };
    const int step = goes_on_to(first + 1) ? 1 : -1;
    for (last = first; goes_on_to(last + step); last += step) {
      ++next;
    }
    code.gamma((last - first) * step + 1);
    code.bits(last < first ? 1 : 0, last == first ? 0 : 1);
  }
  return std::move(code).finish();
}

int checked_place(std::int64_t place, const ReferenceTour& reference) {
  BitReader::require(place >= 0 && place < std::ssize(reference));
  return static_cast<int>(place);
}

Nodes decode_population(std::string_view bytes, const ReferenceTour& reference,
                        const Nodes& route_sizes) {
  BitReader code(bytes);
  const std::uint64_t count = read_count(code);
  BitReader::require(count <= route_sizes.size() * reference.size());
  RecentJumps jumps(reference.size());
  Nodes nodes;
  nodes.reserve(count);
  int last = 0;
  while (nodes.size() < count) {
    const std::uint32_t choice = code.bits(RecentJumps::choice_bits);
    const int first = checked_place(
        choice == RecentJumps::kept ? last + code.difference() : jumps.at(last)[choice], reference);
    jumps.remember(last, first);
    const std::int64_t steps = code.gamma() - 1;
    const int step = steps > 0 && code.bits(1) != 0 ? -1 : 1;
    last = checked_place(first + step * steps, reference);
    for (int place = first; place != last + step; place += step) {
      nodes.push_back(reference[place]);
    }
  }
  BitReader::require(nodes.size() == count);
  return nodes;
}

/// Each leg's start if it is a new one, and its end as seen from there. Empty if a node is absent.
std::string encode_legs(const IslandSnapshot& snapshot, const Places& places) {
  BitWriter code;
  int last = 0;
  for (std::size_t leg = 0; leg < snapshot.pheromone_levels.size(); ++leg) {
    const int from = places[snapshot.pheromone_from[leg]];
    const int to = places[snapshot.pheromone_to[leg]];
    if (from == Places::absent || to == Places::absent) {
      return "";
    }
    code.bits(from != last ? 1 : 0, 1);
    if (from != last) {
      code.difference(from - last);
      last = from;
    }
    code.difference(to - from);
  }
  return std::move(code).finish();
}

void decode_legs(std::string_view bytes, const ReferenceTour& reference, IslandSnapshot& snapshot) {
  BitReader code(bytes);
  int from = 0;
  for (std::size_t leg = 0; leg < snapshot.pheromone_levels.size(); ++leg) {
    if (code.bits(1) != 0) {
      from = checked_place(from + code.difference(), reference);
    }
    snapshot.pheromone_to.push_back(reference[checked_place(from + code.difference(), reference)]);
    snapshot.pheromone_from.push_back(reference[from]);
  }
}

}  // namespace

CompressedSnapshot compress(IslandSnapshot snapshot,
                            std::shared_ptr<const ReferenceTour> reference) {
  CompressedSnapshot compressed{.rest = std::move(snapshot), .reference = std::move(reference)};
  if (!compressed.reference) {
    return compressed;
  }
  const ReferenceTour& tour = *compressed.reference;
  const Places places(tour);
  IslandSnapshot& rest = compressed.rest;
  if (rest.population.size() <= rest.route_sizes.size() * tour.size()) {
    compressed.population_code = encode_population(rest.population, tour, places);
  }
  if (!compressed.population_code.empty()) {
    rest.population = Nodes();
  }
  const std::size_t legs = rest.pheromone_levels.size();
  if (rest.pheromone_from.size() == legs && rest.pheromone_to.size() == legs) {
    compressed.legs_code = encode_legs(rest, places);
  }
  if (!compressed.legs_code.empty()) {
    rest.pheromone_from = Nodes();
    rest.pheromone_to = Nodes();
  }
  return compressed;
}

IslandSnapshot decompress(CompressedSnapshot compressed) {
  IslandSnapshot& snapshot = compressed.rest;
  if (!compressed.population_code.empty()) {
    BitReader::require(compressed.reference != nullptr);
    snapshot.population =
        decode_population(compressed.population_code, *compressed.reference, snapshot.route_sizes);
  }
  if (!compressed.legs_code.empty()) {
    BitReader::require(compressed.reference != nullptr);
    decode_legs(compressed.legs_code, *compressed.reference, snapshot);
  }
  return std::move(snapshot);
}

}  // namespace mtsp
