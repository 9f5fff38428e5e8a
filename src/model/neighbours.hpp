#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace mtsp {

class Problem;

struct Neighbour {
  /// The problem's cost of the leg between the list's city and this one.
  double cost = 0;
  int city = 0;
};

/// For each city, the few cities that it is likely to be joined to, nearest first. With
/// coordinates, the last few are the nearest in directions that the others leave empty, so that
/// clusters stay connected.
class NeighbourLists {
 public:
  static constexpr int most_per_city = 12;

  NeighbourLists() = default;
  /// Uses only the problem's nodes and costs.
  explicit NeighbourLists(const Problem& problem);

  [[nodiscard]] int per_city() const { return static_cast<int>(width_); }
  /// Cities to go to from `city`.
  [[nodiscard]] std::span<const Neighbour> outgoing(int city) const {
    return {outgoing_.data() + city * width_, width_};
  }
  /// Cities to come from; the same as outgoing() where costs are symmetric.
  [[nodiscard]] std::span<const Neighbour> incoming(int city) const {
    return {(incoming_.empty() ? outgoing_ : incoming_).data() + city * width_, width_};
  }

 private:
  std::size_t width_ = 0;
  std::vector<Neighbour> outgoing_;
  std::vector<Neighbour> incoming_;
};

}  // namespace mtsp
