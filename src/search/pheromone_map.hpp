#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// A level of pheromone for each entry of the neighbour lists, in their order.
class PheromoneMap {
 public:
  explicit PheromoneMap(const Problem& problem);

  /// Evaporates all levels, and raises those of the solution's legs.
  void deposit(const Solution& solution);

  [[nodiscard]] std::span<const float> levels() const { return levels_; }
  [[nodiscard]] std::span<const float> levels_from(int city) const;
  /// For changing them at once; it begins a new revision().
  std::span<float> edit_levels();
  /// Nothing for a leg that is on no list.
  [[nodiscard]] std::optional<std::size_t> index_of(int from, int to) const;

  /// About the level of a leg that every solution has used: 0 at first, and near 1 after some
  /// twenty deposits. A level over this is the share of recent solutions that use the leg.
  [[nodiscard]] double saturation() const;
  /// Above 0, and the same only for the same levels.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }

 private:
  const Problem& problem_;
  std::vector<float> levels_;
  std::uint64_t revision_ = 1;
};

}  // namespace mtsp
