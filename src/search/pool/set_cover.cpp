#include "search/pool/set_cover.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace mtsp {
namespace {

/// By salesman. Routes may share cities.
using Cover = std::vector<std::vector<int>>;

/// A weighting search for set covering. Each step gives one salesman the pooled route that covers
/// most weight, and cities gain weight while no route visits them.
class CoverSearch {
 public:
  CoverSearch(const Problem& problem, const RoutePool& pool, double limit, Meter& meter)
      : routes_(pool.routes()),
        meter_(meter),
        salesmen_(problem.salesmen()),
        kinds_(kinds_of_salesmen(problem)),
        routes_through_(problem.cities()),
        barred_until_(routes_.size()),
        cover_(salesmen_),
        held_(salesmen_, -1),
        visits_(problem.cities()),
        visitor_sums_(problem.cities()),
        weights_(problem.cities(), 1),
        owners_(problem.cities()),
        owned_(salesmen_ + 2),
        shared_(salesmen_ + 2) {
    for (int route = 0; route < std::ssize(routes_); ++route) {
      if (routes_[route].length < limit) {
        for (const int city : routes_[route].cities) {
          routes_through_[city].push_back(route);
        }
        meter_.charge(3.0 * static_cast<double>(routes_[route].cities.size()));
      }
    }
  }

  [[nodiscard]] const Cover& cover() const { return cover_; }
  [[nodiscard]] bool is_complete() const { return std::ranges::count(visits_, 0) == 0; }
  [[nodiscard]] bool reaches_every_city() const {
    return std::ranges::none_of(routes_through_, &std::vector<int>::empty);
  }

  template <class Cities>
  void assign(int salesman, const Cities& cities) {
    count_visits(salesman, -1);
    cover_[salesman].assign(cities.begin(), cities.end());
    count_visits(salesman, 1);
  }

  /// The cover must not be complete.
  void step(Random& random) {
    constexpr int most_tried = 200;
    constexpr int tabu_steps = 10;
    weigh_cities();
    const std::vector<int>& choices =
        routes_through_[open_[random.below(static_cast<int>(open_.size()))]];
    const int count = static_cast<int>(choices.size());
    const int stride = 1 + count / most_tried;
    Swap best;
    for (int choice = random.below(stride); choice < count; choice += stride) {
      if (barred_until_[choices[choice]] <= steps_) {
        try_route(choices[choice], best);
      }
    }
    ++steps_;
    last_changed_ = best.salesman;
    if (best.salesman < 0) {
      return;
    }
    if (const int old = std::exchange(held_[best.salesman], best.route); old >= 0) {
      barred_until_[old] = steps_ + tabu_steps;
    }
    assign(best.salesman, routes_[best.route].cities);
  }

 private:
  struct Swap {
    int gain = std::numeric_limits<int>::min();
    int route = -1;
    int salesman = -1;
  };

  /// The owners of cities that have no visitor, and several.
  [[nodiscard]] int nobody() const { return salesmen_; }
  [[nodiscard]] int several() const { return salesmen_ + 1; }

  void count_visits(int salesman, int sign) {
    for (const int city : cover_[salesman]) {
      visits_[city] += sign;
      visitor_sums_[city] += sign * salesman;
    }
  }

  void weigh_cities() {
    open_.clear();
    std::ranges::fill(owned_, 0);
    for (int city = 0; city < std::ssize(visits_); ++city) {
      owners_[city] = visits_[city] == 1 ? visitor_sums_[city] : several();
      if (visits_[city] == 0) {
        owners_[city] = nobody();
        open_.push_back(city);
        ++weights_[city];
      }
      owned_[owners_[city]] += weights_[city];
    }
    meter_.charge(100 + 2.0 * static_cast<double>(visits_.size()));
  }

  void try_route(int route, Swap& best) {
    std::ranges::fill(shared_, 0);
    for (const int city : routes_[route].cities) {
      shared_[owners_[city]] += weights_[city];
    }
    for (int salesman = 0; salesman < salesmen_; ++salesman) {
      const int gain = shared_[nobody()] + shared_[salesman] - owned_[salesman];
      if (gain >= best.gain && kinds_[salesman] == routes_[route].kind &&
          salesman != last_changed_) {
        best = {gain, route, salesman};
      }
    }
    meter_.charge(20.0 + salesmen_ + 1.5 * static_cast<double>(routes_[route].cities.size()));
  }

  const std::vector<PooledRoute>& routes_;
  Meter& meter_;
  int salesmen_;
  std::vector<int> kinds_;
  std::vector<std::vector<int>> routes_through_;
  /// By pooled route: the step from which it may be chosen again.
  std::vector<int> barred_until_;
  Cover cover_;
  /// By salesman: the pooled route, or -1.
  std::vector<int> held_;
  /// By city. The sum of its visitors' numbers names the only one.
  std::vector<int> visits_;
  std::vector<int> visitor_sums_;
  std::vector<int> weights_;
  std::vector<int> owners_;
  std::vector<int> open_;
  /// By owner: the weight of all its cities, and of those on the route being tried.
  std::vector<int> owned_;
  std::vector<int> shared_;
  int steps_ = 0;
  int last_changed_ = -1;
};

/// Keeps each city's first visit. Nothing if that leaves a salesman idle who may not be.
std::optional<Solution> solution_of_cover(const Problem& problem, const Cover& cover) {
  std::vector<std::uint8_t> visited(problem.cities());
  Solution solution;
  for (const std::vector<int>& route : cover) {
    for (const int city : route) {
      if (std::exchange(visited[city], 1) == 0) {
        solution.cities.push_back(city);
      }
    }
    solution.close_route();
  }
  if (!is_valid(problem, solution)) {
    return std::nullopt;
  }
  solution.evaluate(problem);
  return solution;
}

}  // namespace

std::optional<Solution> find_better_cover(const Problem& problem, const RoutePool& pool,
                                          const Solution& best, double until, Random& random,
                                          Meter& meter) {
  const double limit = best.score.longest * (1 - 1e-9);
  CoverSearch search(problem, pool, limit, meter);
  if (!search.reaches_every_city()) {
    return std::nullopt;
  }
  for (int salesman = 0; salesman < best.routes(); ++salesman) {
    if (best.lengths[salesman] < limit) {
      search.assign(salesman, best.route(salesman));
    }
  }
  while (!search.is_complete()) {
    if (meter.now() >= until) {
      return std::nullopt;
    }
    search.step(random);
  }
  // Without the triangle inequality, a route may grow by leaving out a city.
  std::optional<Solution> found = solution_of_cover(problem, search.cover());
  return found && found->score.longest < limit ? found : std::nullopt;
}

}  // namespace mtsp
