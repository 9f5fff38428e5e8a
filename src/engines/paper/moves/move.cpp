#include "engines/paper/moves/move.hpp"

#include <algorithm>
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

}  // namespace mtsp
