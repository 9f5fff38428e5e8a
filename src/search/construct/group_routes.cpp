#include "search/construct/group_routes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace mtsp {
namespace {

/// Closes `path` into a loop and opens it where the salesman's terminals fit best, or where fixed
/// legs to them demand.
void append_route(const Problem& problem, std::vector<int> path, Solution& solution) {
  const int start = problem.start(solution.routes());
  const int end = problem.end(solution.routes());
  const auto may_join = [&](int terminal, int city) {
    return problem.fixed_partner(terminal) < 0 || problem.is_fixed(terminal, city);
  };
  const auto best_opening = [&] {
    std::pair<double, std::size_t> best{INFINITY, 0};
    for (std::size_t first = 0; first < path.size(); ++first) {
      const int last = path[(first == 0 ? path.size() : first) - 1];
      if (may_join(start, path[first]) && may_join(end, last) &&
          !problem.is_fixed(last, path[first])) {
        best = std::min(best, {problem.cost(start, path[first]) + problem.cost(last, end) -
                                   problem.cost(last, path[first]),
                               first});
      }
    }
    return best;
  };
  auto [cost, first] = best_opening();
  if (cost == INFINITY && !problem.directed()) {
    std::ranges::reverse(path);
    first = best_opening().second;
  }
  std::rotate_copy(path.begin(), path.begin() + first, path.end(),
                   std::back_inserter(solution.cities));
  solution.close_route();
}

}  // namespace

Solution route_groups(const Problem& problem, std::span<const RankedLeg> legs,
                      std::span<const int> salesman_of, Random& random, Meter& meter,
                      std::span<const RankedLeg> forced) {
  meter.charge(200.0 * problem.nodes());
  Solution solution;
  for (std::vector<int>& path :
       greedy_paths(problem, legs, salesman_of, problem.salesmen(), random, forced)) {
    append_route(problem, std::move(path), solution);
  }
  solution.evaluate(problem);
  return solution;
}

double longest_when_even(const Solution& solution) {
  return std::lerp(solution.score.total / solution.routes(), solution.score.longest, 0.2);
}

}  // namespace mtsp
