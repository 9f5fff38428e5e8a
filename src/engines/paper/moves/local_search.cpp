#include "engines/paper/moves/local_search.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <optional>

#include "engines/paper/moves/move.hpp"

namespace mtsp {
namespace {

/// Of the moves considered, the one that leads to the best score, if any improves on the present
/// one.
class BestMove {
 public:
  explicit BestMove(const std::vector<double>& lengths) : lengths_(lengths) {
    for (int route = 0; route < static_cast<int>(lengths.size()); ++route) {
      total_ += lengths[route];
      Ranked entry{lengths[route], route};
      for (Ranked& place : longest_) {
        if (entry.length > place.length) {
          std::swap(entry, place);
        }
      }
    }
    score_ = {longest_[0].length, total_};
  }

  void consider_within(const Move& move, int route, double change) {
    if (change < 0) {
      consider(move, std::max(lengths_[route] + change, longest_except(route, route)), change);
    }
  }
  void consider_between(const Move& move, int source, double removal, int target,
                        double insertion) {
    const double changed = std::max(lengths_[source] + removal, lengths_[target] + insertion);
    if (changed <= score_.longest * (1 + 1e-9)) {
      consider(move, std::max(changed, longest_except(source, target)), removal + insertion);
    }
  }

  [[nodiscard]] const std::optional<Move>& move() const { return move_; }
  [[nodiscard]] const Score& score() const { return score_; }

 private:
  struct Ranked {
    double length = 0;
    int route = -1;
  };

  [[nodiscard]] double longest_except(int one, int other) const {
    return std::ranges::find_if(
               longest_,
               [&](const Ranked& entry) { return entry.route != one && entry.route != other; })
        ->length;
  }
  void consider(const Move& move, double longest, double change) {
    if (const Score score{longest, total_ + change}; score.better_than(score_)) {
      score_ = score;
      move_ = move;
    }
  }

  const std::vector<double>& lengths_;
  /// A move changes two routes at most, so one of these three stays as it is.
  std::array<Ranked, 3> longest_;
  double total_ = 0;
  Score score_;
  std::optional<Move> move_;
};

}  // namespace

HillClimber::HillClimber(const Problem& problem)
    : problem_(problem),
      candidates_(problem),
      asymmetry_(problem.nodes()),
      lengths_(problem.salesmen()) {}

template <class Distance>
bool HillClimber::step(Distance distance, Chromosome chromosome, Clock::time_point deadline) {
  constexpr int positions_between_clock_reads = 256;
  using enum Move::Kind;
  MoveCosts costs(distance, chromosome, asymmetry_);
  for (int route = 0; route < chromosome.routes(); ++route) {
    lengths_[route] = costs.measure(route);
  }
  candidates_.update(chromosome, 0, chromosome.size() - 1);
  BestMove best(lengths_);
  for (int from = 1; from < chromosome.size(); ++from) {
    if (from % positions_between_clock_reads == 0 && Clock::now() >= deadline) {
      break;
    }
    const int city = chromosome[from];
    if (!problem_.is_city(city)) {
      continue;
    }
    const int route = chromosome.route_at(from);
    const int start = chromosome.start(route);
    const int last = chromosome.end(route) - 1;
    const double removal = costs.removal(from);
    candidates_.for_each(city, from + 1, last, [&](int to) {
      best.consider_within({reverse, from, to}, route, costs.reversal(from, to));
      best.consider_within({swap, from, to}, route, costs.swap(from, to));
    });
    candidates_.for_each(city, start, last, [&](int to) {
      if (to != from && to != from - 1) {
        best.consider_within({shift, from, to}, route, removal + costs.insertion(from, to));
      }
    });
    if (chromosome.cities(route) == 1 && !problem_.allow_idle()) {
      continue;
    }
    int target = 0;
    candidates_.for_each(city, 0, chromosome.size() - 1, [&](int to) {
      if (to < chromosome.start(target) || to > chromosome.end(target)) {
        target = chromosome.route_at(to);
      }
      if (target != route && to != chromosome.end(target)) {
        best.consider_between({transfer, from, to}, route, removal, target,
                              costs.insertion(from, to));
      }
    });
  }
  const std::optional<Move>& move = best.move();
  if (move) {
    apply(*move, chromosome);
    assert(std::abs(chromosome.score(problem_).total - best.score().total) <=
           1e-6 * (1 + std::ranges::max(lengths_)));
  }
  return move.has_value();
}

int HillClimber::climb(Chromosome chromosome, int steps, Clock::time_point deadline) {
  return problem_.with_distance([&](auto distance) {
    int made = 0;
    while (made < steps && step(distance, chromosome, deadline)) {
      ++made;
      if (Clock::now() >= deadline) {
        break;
      }
    }
    return made;
  });
}

TwoOpt::TwoOpt(const Problem& problem)
    : problem_(problem), candidates_(problem), asymmetry_(problem.nodes()) {}

template <class Distance>
void TwoOpt::improve_route(Distance distance, Chromosome chromosome, int route, int steps) {
  MoveCosts costs(distance, chromosome, asymmetry_);
  const double noise = 1e-12 * costs.measure(route);
  const int first = chromosome.start(route) + 1;
  const int last = chromosome.end(route) - 1;
  int from = first;
  for (int unimproved = 0; steps > 0 && unimproved < last - first; ++unimproved) {
    double least = -noise;
    int best = from;
    candidates_.for_each(chromosome[from], from + 1, last, [&](int to) {
      if (const double change = costs.reversal(from, to); change < least) {
        least = change;
        best = to;
      }
    });
    if (best != from) {
      apply({Move::Kind::reverse, from, best}, chromosome);
      candidates_.update(chromosome, from, best);
      if (!problem_.symmetric()) {
        costs.measure(route);
      }
      --steps;
      unimproved = -1;
    }
    from = from + 1 < last ? from + 1 : first;
  }
}

void TwoOpt::improve(Chromosome chromosome, int steps) {
  candidates_.update(chromosome, 0, chromosome.size() - 1);
  problem_.with_distance([&](auto distance) {
    for (int route = 0; route < chromosome.routes(); ++route) {
      improve_route(distance, chromosome, route, steps);
    }
  });
}

}  // namespace mtsp
