#include "engines/paper/moves/move.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mtsp {
namespace {

void relocate_gene(Chromosome chromosome, int from, int after) {
  int* genes = &chromosome[0];
  const int city = genes[from];
  if (from < after) {
    *std::copy(genes + from + 1, genes + after + 1, genes + from) = city;
  } else {
    std::copy_backward(genes + after + 1, genes + from, genes + from + 1);
    genes[after + 1] = city;
  }
}

}  // namespace

void apply(const Move& move, Chromosome chromosome) {
  switch (move.kind) {
    case Move::Kind::reverse:
      std::reverse(&chromosome[move.from], &chromosome[move.to + 1]);
      break;
    case Move::Kind::swap:
      std::swap(chromosome[move.from], chromosome[move.to]);
      break;
    case Move::Kind::transfer:
      for (int route = 1; route < chromosome.routes(); ++route) {
        int& start = chromosome.start(route);
        start += (start > move.to ? 1 : 0) - (start > move.from ? 1 : 0);
      }
      [[fallthrough]];
    case Move::Kind::shift:
      relocate_gene(chromosome, move.from, move.to);
      break;
  }
}

std::optional<Move> random_move(const Problem& problem, Chromosome chromosome, Random& random) {
  const auto kind = static_cast<Move::Kind>(random.below(4));
  const int route = random.below(chromosome.routes());
  const int cities = chromosome.cities(route);
  const int first = chromosome.start(route) + 1;
  const auto another = [&](int count, int taken) {
    const int drawn = random.below(count - 1);
    return drawn + (drawn >= taken ? 1 : 0);
  };
  if (kind == Move::Kind::transfer) {
    if (chromosome.routes() < 2 || cities < (problem.allow_idle() ? 1 : 2)) {
      return std::nullopt;
    }
    const int target = another(chromosome.routes(), route);
    return Move{kind, first + random.below(cities),
                chromosome.start(target) + random.below(chromosome.cities(target) + 1)};
  }
  if (cities < 2) {
    return std::nullopt;
  }
  const int one = random.below(cities);
  const int other = another(cities, one);
  if (kind == Move::Kind::shift) {
    return Move{kind, first + one, first + other - (other < one ? 1 : 0)};
  }
  return Move{kind, first + std::min(one, other), first + std::max(one, other)};
}

Mutation::Mutation(const Problem& problem, double attempts_per_city, double rate)
    : problem_(problem),
      attempts_(rate > 0 ? std::ceil(attempts_per_city * problem.cities()) : 0),
      wait_(rate > 0 ? -1 / std::log1p(-rate) : 0) {}

bool Mutation::operator()(Chromosome chromosome, Random& random, Clock::time_point deadline) const {
  constexpr int moves_between_clock_reads = 64;
  int moves = 0;
  double left = attempts_;
  while ((left -= std::floor(random.exponential() * wait_) + 1) >= 0) {
    if (const auto move = random_move(problem_, chromosome, random)) {
      apply(*move, chromosome);
      if (++moves % moves_between_clock_reads == 0 && Clock::now() >= deadline) {
        break;
      }
    }
  }
  return moves > 0;
}

}  // namespace mtsp
