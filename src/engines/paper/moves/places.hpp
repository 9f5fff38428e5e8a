#pragma once

#include <vector>

#include "engines/paper/moves/chromosome.hpp"

namespace mtsp {

/// The positions that a local search pairs with a given one: all of them or, on a large problem,
/// those at and beside its city's neighbours.
class Places {
 public:
  explicit Places(const Problem& problem)
      : problem_(problem), position_of_(is_searched_in_full(problem) ? 0 : problem.nodes()) {}

  /// Call for the positions from `first` to `last` whenever their nodes have changed.
  void note(Chromosome chromosome, int first, int last) {
    for (int position = first; !position_of_.empty() && position <= last; ++position) {
      position_of_[chromosome[position]] = position;
    }
  }

  /// Calls `visit` with the partners of `city` that lie from `first` to `last`.
  template <class Visit>
  void for_each(int city, int first, int last, Visit visit) const {
    if (position_of_.empty()) {
      for (int position = first; position <= last; ++position) {
        visit(position);
      }
      return;
    }
    for (const Neighbour& near : problem_.neighbours(city)) {
      const int centre = position_of_[near.city];
      for (int at = std::max(first, centre - 1); at <= std::min(last, centre + 1); ++at) {
        visit(at);
      }
    }
  }

 private:
  const Problem& problem_;
  std::vector<int> position_of_;
};

}  // namespace mtsp
