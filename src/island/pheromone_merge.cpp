#include "island/pheromone_merge.hpp"

#include <cstddef>
#include <vector>

namespace mtsp {

void merge_pheromones(const Communicator& colonies, std::span<float> levels, double quality,
                      double share) {
  const auto weight = static_cast<float>(quality);
  // The weight rides behind the levels, so that the same reduction adds it up.
  std::vector<float> sums(levels.size() + 1, weight);
  for (std::size_t leg = 0; leg < levels.size(); ++leg) {
    sums[leg] *= levels[leg];
  }
  colonies.sum(sums);
  const auto kept = static_cast<float>(1 - share);
  const auto taken = static_cast<float>(share / sums.back());
  for (std::size_t leg = 0; leg < levels.size(); ++leg) {
    levels[leg] = kept * levels[leg] + taken * sums[leg];
  }
}

}  // namespace mtsp
