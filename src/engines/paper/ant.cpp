#include "engines/paper/ant.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace mtsp {

PaperAnt::PaperAnt(const Problem& problem, double shortest_route_rate)
    : problem_(problem),
      shortest_route_rate_(shortest_route_rate),
      routes_(problem.salesmen()),
      next_(problem.nodes()),
      unvisited_(std::min(problem.cities(), most_cities_searched_in_full)),
      visited_(problem.cities()),
      running_sums_(unvisited_.size()) {}

void PaperAnt::build(const Trails& trails, Chromosome chromosome, Random& random) {
  const int salesmen = problem_.salesmen();
  std::iota(unvisited_.begin(), unvisited_.end(), 0);
  std::ranges::fill(visited_, 0);
  int left = problem_.cities();
  const auto extend = [&](OpenRoute& route) {
    const int city = is_searched_in_full(problem_)
                         ? draw_from_all(trails.weights(route.last), left, random)
                         : draw_from_neighbours(trails, route.last, random);
    next_[city] = std::exchange(next_[route.last], city);
    route = {route.length + problem_.cost(route.last, city), city};
    --left;
  };
  // An empty route is the shortest, so each gets a city before any gets a second.
  for (int salesman = salesmen - 1; salesman >= 0; --salesman) {
    routes_[salesman] = {0, problem_.start(salesman)};
    next_[problem_.start(salesman)] = problem_.end(salesman);
    if (left > 0) {
      extend(routes_[salesman]);
    }
    sift_down(salesman);
  }
  while (left > 0) {
    const int index = random.chance(shortest_route_rate_) ? 0 : random.below(salesmen);
    extend(routes_[index]);
    sift_down(index);
  }
  chromosome.link(problem_, next_);
}

int PaperAnt::draw_from_all(const double* weights, int left, Random& random) {
  double sum = 0;
  for (int index = 0; index < left; ++index) {
    running_sums_[index] = sum += weights[unvisited_[index]];
  }
  return std::exchange(unvisited_[roulette(left, random)], +unvisited_[left - 1]);
}

int PaperAnt::draw_from_neighbours(const Trails& trails, int from, Random& random) {
  int count = 0;
  if (problem_.is_city(from)) {
    const double* weight = trails.weights(from);
    double sum = 0;
    for (const Neighbour& near : problem_.neighbours(from)) {
      if (visited_[near.city] == 0) {
        unvisited_[count] = near.city;
        running_sums_[count++] = sum += *weight;
      }
      ++weight;
    }
  }
  const int city =
      count > 0 ? unvisited_[roulette(count, random)] : nearest_unvisited(from, random);
  visited_[city] = 1;
  return city;
}

int PaperAnt::nearest_unvisited(int from, Random& random) const {
  // Cities with coordinates are numbered along a curve, so the next few by number will do.
  constexpr int few = 8;
  const int cities = problem_.cities();
  const int origin = problem_.is_city(from) ? from : random.below(cities);
  int wanted =
      problem_.is_city(from) && problem_.instance().metric == Metric::matrix ? cities : few;
  std::pair nearest(std::numeric_limits<double>::infinity(), cities);
  for (int step = 0; step < cities && wanted > 0; ++step) {
    for (const int city : {origin + step, origin - step - 1}) {
      if (city >= 0 && city < cities && visited_[city] == 0) {
        nearest = std::min(nearest, {problem_.cost(from, city), city});
        --wanted;
      }
    }
  }
  return nearest.second;
}

int PaperAnt::roulette(int count, Random& random) const {
  const double ball = random.uniform() * running_sums_[count - 1];
  // A binary search with no branch to mispredict.
  int first = 0;
  while (count > 1) {
    const int half = count / 2;
    first += running_sums_[first + half - 1] <= ball ? half : 0;
    count -= half;
  }
  return first;
}

void PaperAnt::sift_down(int index) {
  const int size = static_cast<int>(routes_.size());
  for (int child = 2 * index + 1; child < size; child = 2 * index + 1) {
    child += child + 1 < size && routes_[child + 1].length < routes_[child].length ? 1 : 0;
    if (routes_[index].length <= routes_[child].length) {
      break;
    }
    std::swap(routes_[index], routes_[child]);
    index = child;
  }
}

}  // namespace mtsp
