#include "engines/paper/moves/chromosome.hpp"

namespace mtsp {

void Chromosome::copy_from(const Problem& problem, const Solution& solution) const {
  start(0) = 0;
  for (int salesman = 0; salesman < routes_; ++salesman) {
    start(salesman + 1) = solution.offsets[salesman + 1] + 2 * (salesman + 1);
    genes_[start(salesman)] = problem.start(salesman);
    std::ranges::copy(solution.route(salesman), route(salesman).begin());
    genes_[end(salesman)] = problem.end(salesman);
  }
}

void Chromosome::link(const Problem& problem, std::span<const int> next) const {
  int position = 0;
  for (int salesman = 0; salesman < routes_; ++salesman) {
    start(salesman) = position;
    const int last = problem.end(salesman);
    for (int node = problem.start(salesman); node != last; node = next[node]) {
      genes_[position++] = node;
    }
    genes_[position++] = last;
  }
  start(routes_) = position;
}

void Chromosome::copy_to(const Problem& problem, Solution& solution) const {
  solution.clear();
  for (int salesman = 0; salesman < routes_; ++salesman) {
    solution.cities.insert(solution.cities.end(), route(salesman).begin(), route(salesman).end());
    solution.close_route();
  }
  solution.evaluate(problem);
}

Score Chromosome::score(const Problem& problem) const {
  return problem.with_distance([this](auto distance) {
    Score sum;
    for (int salesman = 0; salesman < routes_; ++salesman) {
      double length = 0;
      for (int position = start(salesman); position < end(salesman); ++position) {
        length += distance(genes_[position], genes_[position + 1]);
      }
      sum = {std::max(sum.longest, length), sum.total + length};
    }
    return sum;
  });
}

}  // namespace mtsp
