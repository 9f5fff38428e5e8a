#pragma once

#include <vector>

#include "engines/engine.hpp"
#include "engines/paper/moves/places.hpp"

namespace mtsp {

/// Best improvement over the four moves, by longest route and then total length. For one thread.
class HillClimber {
 public:
  explicit HillClimber(const Problem& problem);

  /// Makes up to `steps` moves, or fewer if the deadline passes, and returns how many.
  int climb(Chromosome chromosome, int steps, Clock::time_point deadline);

 private:
  template <class Distance>
  bool step(Distance distance, Chromosome chromosome, Clock::time_point deadline);

  const Problem& problem_;
  Places places_;
  std::vector<double> skew_;
  std::vector<double> lengths_;
};

}  // namespace mtsp
