#pragma once

#include <vector>

#include "engines/paper/moves/chromosome.hpp"

namespace mtsp::test {

/// A chromosome with storage of its own.
class OwnedChromosome {
 public:
  OwnedChromosome(const Problem& problem, const Solution& solution)
      : problem_(problem), genes_(Chromosome::genes_for(problem)) {
    view().copy_from(problem, solution);
  }

  Chromosome view() { return {problem_, genes_.data()}; }
  Solution solution() {
    Solution solution;
    view().copy_to(problem_, solution);
    return solution;
  }

 private:
  const Problem& problem_;
  std::vector<int> genes_;
};

}  // namespace mtsp::test
