#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "model/shared_array.hpp"
#include "model/work_share.hpp"

namespace mtsp {

class Problem;

struct Neighbour {
  /// The problem's cost of the leg between the list's city and this one.
  double cost = 0;
  int city = 0;
};

inline constexpr int octants = 8;
/// See find_octant_neighbours(). Cities, in no order; -1 where there are too few.
using OctantNeighbours = std::array<int, octants>;
inline constexpr OctantNeighbours no_octant_neighbours{-1, -1, -1, -1, -1, -1, -1, -1};

/// For each city, the few cities that it is likely to be joined to, nearest first. The last few are
/// the nearest in directions that the others leave empty, so that clusters stay connected.
class NeighbourLists {
 public:
  static constexpr int most_per_city = 12;
  /// Larger instances are only ever searched region by region, and get lists half as long.
  static constexpr int most_cities_with_full_lists = 200'000;

  NeighbourLists() = default;
  /// Uses only the problem's nodes and costs. Collective.
  NeighbourLists(const Problem& problem, const WorkShare& share);
  /// For a subproblem, which keeps the lists of `whole` that lie within it.
  NeighbourLists(const Problem& part, const Problem& whole, std::span<const int> whole_cities);

  [[nodiscard]] int per_city() const { return static_cast<int>(width_); }
  /// Cities to go to from `city`.
  [[nodiscard]] std::span<const Neighbour> outgoing(int city) const {
    return {outgoing_.data() + city * width_, width_};
  }
  /// Cities to come from; the same as outgoing() where costs are symmetric.
  [[nodiscard]] std::span<const Neighbour> incoming(int city) const {
    return {(incoming_.empty() ? outgoing_ : incoming_).data() + city * width_, width_};
  }
  /// By city, as far as they are known. Where regions would find them over and over, they are found
  /// once with the other lists.
  [[nodiscard]] const SharedArray<OctantNeighbours>& octant_lists() const { return octants_; }

 private:
  /// Returns whether the lists are complete. Else those that are not begin with city -1.
  bool inherit(const Problem& part, const Problem& whole, std::span<const int> whole_cities);

  std::size_t width_ = 0;
  SharedArray<Neighbour> outgoing_;
  SharedArray<Neighbour> incoming_;
  SharedArray<OctantNeighbours> octants_;
};

}  // namespace mtsp
