#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"
#include "search/decomposition/route_view.hpp"

namespace mtsp {

/// All that is large of what regions are cut from. A leader posts it between batches, and the
/// workers of its host read it during them.
class RegionBoard {
 public:
  static std::size_t bytes(const Problem& problem);

  /// In `memory` of bytes(), which only the one that `leads` writes; in its own if that is empty.
  RegionBoard(const Problem& problem, std::span<std::byte> memory, bool leads);
  RegionBoard(const RegionBoard&) = delete;
  RegionBoard& operator=(const RegionBoard&) = delete;

  /// Where the problem roams, a copy whose terminals move when those of any copy of it do.
  [[nodiscard]] const Problem& problem() const { return anchored_ ? *anchored_ : whole_; }
  [[nodiscard]] RouteView routes() const { return {order_, position_, route_, totals_}; }
  /// The cities of the regions, one region after the other.
  [[nodiscard]] std::span<int> cities() const { return cities_; }

  void post_routes(const Solution& solution);

 private:
  const Problem& whole_;
  std::vector<std::byte> own_;
  std::optional<Problem> anchored_;
  std::span<RouteTotals> totals_;
  std::span<int> order_;
  std::span<int> position_;
  std::span<int> route_;
  std::span<int> cities_;
};

}  // namespace mtsp
