#pragma once

#include <vector>

#include "engines/paper/moves/places.hpp"

namespace mtsp {

/// Shortens each route by reversing stretches of it. For one thread.
class TwoOpt {
 public:
  explicit TwoOpt(const Problem& problem);

  /// Goes round each route, making the best reversal that begins at each city, until it has made
  /// `steps` or none is left.
  void improve(Chromosome chromosome, int steps);

 private:
  template <class Distance>
  void improve_route(Distance distance, Chromosome chromosome, int route, int steps);

  const Problem& problem_;
  Places places_;
  std::vector<double> skew_;
};

}  // namespace mtsp
