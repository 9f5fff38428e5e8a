#pragma once

#include <optional>
#include <vector>

#include "engines/engine.hpp"
#include "engines/paper/moves/chromosome.hpp"
#include "model/random.hpp"

namespace mtsp {

/// One of the four published moves, by positions in a chromosome.
struct Move {
  enum class Kind {
    reverse,   ///< The cities from `from` to `to`, which is later in the same route.
    swap,      ///< The cities at `from` and `to`, which is later in the same route.
    shift,     ///< The city at `from`, to follow another node of its route than it does.
    transfer,  ///< The city at `from`, to follow the node at `to` in another route.
  };

  Kind kind = Kind::reverse;
  int from = 0;
  int to = 0;
};

void apply(const Move& move, Chromosome chromosome);

/// What moves would add to a route's length, each in constant time.
template <class Distance>
class MoveCosts {
 public:
  /// `asymmetry` is room for one number per position. Each route must be measure()d before use.
  MoveCosts(Distance distance, Chromosome chromosome, std::vector<double>& asymmetry)
      : distance_(distance), nodes_(chromosome), asymmetry_(asymmetry.data()) {}

  /// Returns the route's length, and notes how much dearer it is backwards up to each position.
  double measure(int route) {
    double length = 0;
    asymmetry_[nodes_.start(route)] = 0;
    for (int at = nodes_.start(route); at < nodes_.end(route); ++at) {
      length += leg(at, at + 1);
      asymmetry_[at + 1] = asymmetry_[at] + (leg(at + 1, at) - leg(at, at + 1));
    }
    return length;
  }

  [[nodiscard]] double reversal(int first, int last) const {
    return leg(first - 1, last) + leg(first, last + 1) - leg(first - 1, first) -
           leg(last, last + 1) + (asymmetry_[last] - asymmetry_[first]);
  }
  [[nodiscard]] double swap(int first, int last) const {
    return last == first + 1 ? reversal(first, last)
                             : replacement(first, last) + replacement(last, first);
  }
  /// A shift or a transfer is a removal and an insertion.
  [[nodiscard]] double removal(int from) const {
    return leg(from - 1, from + 1) - leg(from - 1, from) - leg(from, from + 1);
  }
  [[nodiscard]] double insertion(int from, int after) const {
    return leg(after, from) + leg(from, after + 1) - leg(after, after + 1);
  }

 private:
  [[nodiscard]] double leg(int from, int to) const { return distance_(nodes_[from], nodes_[to]); }
  [[nodiscard]] double replacement(int at, int by) const {
    return leg(at - 1, by) + leg(by, at + 1) - leg(at - 1, at) - leg(at, at + 1);
  }

  Distance distance_;
  Chromosome nodes_;
  double* asymmetry_;
};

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
