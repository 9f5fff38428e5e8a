#pragma once

#include "model/random.hpp"
#include "search/meter.hpp"
#include "search/moves/move_pricer.hpp"

namespace mtsp {

/// One pass of annealing moves over `cities` cities, from a random one on.
struct Sweep {
  int cities;
  MovePricer<> pricer;
  double temperature;
  Random& random;
  Meter& meter;

  /// Whether to take a move that raises the objective by `change`.
  [[nodiscard]] bool accepts(double change) const {
    return change < 0 || (change < 8 * temperature && change < temperature * random.exponential());
  }
};

}  // namespace mtsp
