#pragma once

#include <span>

#include "model/random.hpp"
#include "search/meter.hpp"
#include "search/moves/move_pricer.hpp"

namespace mtsp {

/// One pass of annealing moves from `cities`.
struct Sweep {
  std::span<const int> cities;
  MovePricer<> pricer;
  double temperature;
  Random& random;
  Meter& meter;

  /// Calls `visit` with each of the cities, from a random one on.
  template <class Visit>
  void for_each_city(Visit visit) const {
    const int first = cities.empty() ? 0 : random.below(static_cast<int>(cities.size()));
    for (const std::span<const int> part : {cities.subspan(first), cities.first(first)}) {
      for (const int city : part) {
        visit(city);
      }
    }
  }

  [[nodiscard]] bool may_accept(double change) const { return change < 8 * temperature; }
  /// Whether to take a move that raises the objective by `change`.
  [[nodiscard]] bool accepts(double change) const {
    return change < 0 || (may_accept(change) && change < temperature * random.exponential());
  }
};

}  // namespace mtsp
