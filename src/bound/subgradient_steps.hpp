#pragma once

#include <span>
#include <vector>

#include "bound/spanning_tree.hpp"

namespace mtsp {

/// Turns a subgradient into changes of the multipliers. Steps for single cities would
/// take ages to shift a whole town, or to build a slope from the depot outwards. So groups of near
/// cities take steps together too, and so do all the cities beyond each radius.
class SubgradientSteps {
 public:
  /// Groups the cities along `tree`. A gap between them counts as `widest_gap` at most.
  SubgradientSteps(const FarCities& far, std::vector<TreeEdge> tree, double widest_gap);

  /// Each set of cities steps by up to `step_size` times the gap between it and the others, and by
  /// less if its subgradient has been changing sign.
  void take(std::span<const float> subgradient, double step_size, std::span<double> multipliers);

 private:
  /// These have an entry for each set: single cities, groups from the smallest up, and then rings.
  std::vector<float> stride_;
  std::vector<float> trend_;
  std::vector<float> mean_square_;
  std::vector<float> scratch_;
  /// For each city and group but the last, the group that it is part of.
  std::vector<int> parent_;
};

}  // namespace mtsp
