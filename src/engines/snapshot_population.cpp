#include "engines/snapshot_population.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <span>

#include "mtsp/model/error.hpp"

namespace mtsp {

void append_solution(const Problem& problem, const Solution& solution, IslandSnapshot& snapshot) {
  for (const int city : solution.cities) {
    snapshot.population.push_back(problem.instance_node(city));
  }
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    snapshot.route_sizes.push_back(static_cast<std::int32_t>(solution.route(salesman).size()));
  }
}

std::size_t count_solutions(const Problem& problem, const IslandSnapshot& snapshot) {
  const std::size_t rows = snapshot.route_sizes.size() / problem.salesmen();
  if (rows == 0 || snapshot.route_sizes.size() != rows * problem.salesmen() ||
      snapshot.population.size() != rows * problem.cities()) {
    throw InputError("a saved population does not fit the instance");
  }
  return rows;
}

Solution read_solution(const Problem& problem, const IslandSnapshot& snapshot, std::size_t row) {
  const auto fault = [&] {
    return InputError(fmt::format("saved solution {} does not solve the instance", row));
  };
  if (row >= count_solutions(problem, snapshot)) {
    throw fault();
  }
  const std::size_t cities = problem.cities();
  const std::size_t salesmen = problem.salesmen();
  const int nodes = problem.stated().count;
  Solution solution;
  for (const int node : std::span(snapshot.population).subspan(row * cities, cities)) {
    solution.cities.push_back(node >= 0 && node < nodes ? problem.city_of(node) : -1);
  }
  for (const int size : std::span(snapshot.route_sizes).subspan(row * salesmen, salesmen)) {
    if (size < 0 || size > problem.cities() - solution.offsets.back()) {
      throw fault();
    }
    solution.offsets.push_back(solution.offsets.back() + size);
  }
  if (!is_valid(problem, solution)) {
    throw fault();
  }
  solution.evaluate(problem);
  return solution;
}

Solution best_solution(const Problem& problem, const IslandSnapshot& snapshot) {
  Solution best = read_solution(problem, snapshot, 0);
  for (std::size_t row = 1; row < count_solutions(problem, snapshot); ++row) {
    Solution solution = read_solution(problem, snapshot, row);
    if (solution.score.better_than(best.score)) {
      best = std::move(solution);
    }
  }
  return best;
}

}  // namespace mtsp
