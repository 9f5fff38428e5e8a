#pragma once

#include <optional>

#include "engines/engine.hpp"
#include "engines/paper/moves/move.hpp"
#include "model/random.hpp"

namespace mtsp {

/// One of the four moves, each as likely, at random places; none if the route drawn is too short.
std::optional<Move> random_move(const Problem& problem, Chromosome chromosome, Random& random);

/// A number of attempts, each of which makes a random move with the same chance.
class Mutation {
 public:
  Mutation(const Problem& problem, double attempts_per_city, double rate);

  /// Returns whether any move was made. Makes no more once the deadline has passed.
  bool operator()(Chromosome chromosome, Random& random, Clock::time_point deadline) const;

 private:
  const Problem& problem_;
  double attempts_;
  /// Times an exponential variate, rounded down, this gives the failures before a success.
  double wait_;
};

}  // namespace mtsp
