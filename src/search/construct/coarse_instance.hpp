#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// A problem seen from afar. Its cities are cells of many cities, whose service time is the work of
/// touring them, and little but the empty land between cells costs travel. Whole clusters so change
/// hands in one move.
struct CoarseInstance {
  /// The cells come first, and then the depots.
  Instance instance;
  /// By city of the problem.
  std::vector<int> cell_of;
  /// The mean work of a cell.
  double cell_work = 0;
};

/// Whether cells can be both few, and small beside a route.
bool can_coarsen(const Problem& problem);

/// `weights` guide the cutting, and the work of a cell is taken from the greedy routes of `guide`.
/// Nothing if the cities leave so little empty land that any compact division is as good.
std::optional<CoarseInstance> coarsen(const Problem& problem, std::span<const double> weights,
                                      const Solution& guide, Random& random);

}  // namespace mtsp
