#include "engines/paper/moves/two_opt.hpp"

#include "engines/paper/moves/move.hpp"

namespace mtsp {

TwoOpt::TwoOpt(const Problem& problem)
    : problem_(problem), places_(problem), skew_(problem.nodes()) {}

template <class Distance>
void TwoOpt::improve_route(Distance distance, Chromosome chromosome, int route, int steps) {
  MoveCosts costs(distance, chromosome, skew_);
  const double noise = 1e-12 * costs.measure(route);
  const int first = chromosome.start(route) + 1;
  const int last = chromosome.end(route) - 1;
  int from = first;
  for (int fruitless = 0; steps > 0 && fruitless < last - first; ++fruitless) {
    double least = -noise;
    int best = from;
    places_.for_each(chromosome[from], from + 1, last, [&](int to) {
      if (const double change = costs.reversal(from, to); change < least) {
        least = change;
        best = to;
      }
    });
    if (best != from) {
      apply({Move::Kind::reverse, from, best}, chromosome);
      places_.note(chromosome, from, best);
      if (!problem_.symmetric()) {
        costs.measure(route);
      }
      --steps;
      fruitless = -1;
    }
    from = from + 1 < last ? from + 1 : first;
  }
}

void TwoOpt::improve(Chromosome chromosome, int steps) {
  places_.note(chromosome, 0, chromosome.size() - 1);
  problem_.with_distance([&](auto distance) {
    for (int route = 0; route < chromosome.routes(); ++route) {
      improve_route(distance, chromosome, route, steps);
    }
  });
}

}  // namespace mtsp
