#pragma once

#include <vector>

#include "engines/engine.hpp"
#include "engines/paper/moves/chromosome.hpp"

namespace mtsp {

/// The positions that a local search pairs with a given one: all of them or, on a large problem,
/// those at and beside its city's neighbours.
class CandidatePositions {
 public:
  explicit CandidatePositions(const Problem& problem)
      : problem_(problem), position_of_(is_searched_in_full(problem) ? 0 : problem.nodes()) {}

  /// Call for the positions from `first` to `last` whenever their nodes have changed.
  void update(Chromosome chromosome, int first, int last) {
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
  CandidatePositions candidates_;
  std::vector<double> asymmetry_;
  std::vector<double> lengths_;
};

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
  CandidatePositions candidates_;
  std::vector<double> asymmetry_;
};

}  // namespace mtsp
