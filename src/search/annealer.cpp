#include "search/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "search/moves/reversals.hpp"
#include "search/moves/tail_exchange.hpp"

namespace mtsp {
namespace {

/// A pass is this many steps of ruin and recreate, and then one sweep of the other moves.
constexpr int cities_per_step = 2;
/// Steps stay among this many consecutive cities, which fit in cache, and move slowly on.
constexpr int cities_in_window = 2500;

/// Of `first` and `others` more from `draw`, each city gets the chance of its weight.
template <class Draw, class Weigh>
int choose_among(int first, int others, Draw draw, Weigh weigh, Random& random) {
  int chosen = first;
  for (double sum = weigh(first); others > 0; --others) {
    const int city = draw();
    const double weight = weigh(city);
    sum += weight;
    chosen = random.uniform() * sum < weight ? city : chosen;
  }
  return chosen;
}

}  // namespace

AnnealingLevel Cooling::at(double time) const {
  const double done = time < end ? std::max(time - begin, 0.0) / (end - begin) : 1;
  const auto between = [=](double from, double to) { return from * std::pow(to / from, done); };
  return {between(first.temperature, last.temperature), between(first.softness, last.softness),
          between(first.base, last.base)};
}

struct Annealer::Pass {
  const Cooling& cooling;
  double until;
  Solution& current;
  Solution& best;
  Random& random;
  Meter& meter;
};

Annealer::Annealer(const Problem& problem)
    : problem_(problem),
      linked_(problem),
      ruin_recreate_(problem, linked_),
      lin_kernighan_(problem, flat_) {}

void Annealer::run(const Cooling& cooling, double until, Solution& current, Solution& best,
                   Random& random, Meter& meter) {
  const Pass pass{cooling, until, current, best, random, meter};
  do {
    reconnect(pass, rebuild_strings(pass));
    meter.charge(25.0 * problem_.nodes());
    if (current.score.better_than(best.score)) {
      best = current;
    }
  } while (meter.now() < until);
}

Objective Annealer::objective_at(const Cooling& cooling, const AnnealingLevel& level,
                                 std::span<const double> lengths) const {
  if (cooling.limit) {
    return {.base = 1, .threshold = *cooling.limit, .stiffness = 1e12 / problem_.spacing()};
  }
  return Objective::fit(lengths, level.softness * tradable_length(problem_, lengths), level.base);
}

int Annealer::pick_seed(int first, const Objective& objective, Random& random) const {
  const int cities = problem_.cities();
  const auto draw = [&] {
    const int city = first + random.below(std::min(cities, cities_in_window));
    return city < cities ? city : city - cities;
  };
  const auto route_weight = [&](int city) {
    return objective.weight(linked_.length(linked_[city].route));
  };
  const auto legs = [&](int city) {
    return linked_[city].leg + linked_[linked_[city].previous].leg;
  };
  // Mostly on a route that matters, and rather beside long legs than short ones.
  const int any = draw();
  const int seed = random.chance(0.7) ? choose_among(any, 5, draw, route_weight, random) : any;
  return choose_among(seed, 1, draw, legs, random);
}

bool Annealer::save_if_best(const Pass& pass) {
  const double record = pass.best.score.longest * (1 - 1e-11);
  for (int route = 0; route < problem_.salesmen(); ++route) {
    if (linked_.length(route) >= record) {
      return false;
    }
  }
  linked_.store(pass.current);
  if (pass.current.score.better_than(pass.best.score)) {
    pass.best = pass.current;
  }
  return true;
}

int Annealer::rebuild_strings(const Pass& pass) {
  const int cities = problem_.cities();
  const int batch = std::max(32, problem_.salesmen() / 4);
  const int origin = pass.random.below(cities);
  linked_.load(pass.current);
  ruin_recreate_.find_long_legs();
  int steps = 0;
  int next_save = 0;
  double now = pass.meter.now();
  do {
    const AnnealingLevel level = pass.cooling.at(now);
    const Objective objective = objective_at(pass.cooling, level, linked_.lengths());
    const double temperature = level.temperature * problem_.spacing();
    for (const int last = steps + batch; steps < last; ++steps) {
      const int seed =
          pick_seed((origin + cities_per_step * steps) % cities, objective, pass.random);
      const double allowance = temperature * pass.random.exponential();
      if (ruin_recreate_.step(seed, objective, allowance, pass.random) && steps >= next_save &&
          save_if_best(pass)) {
        // Copying must stay a small share of the time.
        next_save = steps + cities / 6;
      }
    }
    pass.meter.charge(batch * RuinRecreate::step_cost);
    now = pass.meter.now();
  } while (steps < cities / cities_per_step && now < pass.until);
  linked_.store(pass.current);
  return steps;
}

void Annealer::reconnect(const Pass& pass, int steps) {
  const AnnealingLevel level = pass.cooling.at(pass.meter.now());
  const auto sweep_for = [&](std::span<const double> lengths) {
    return Sweep{std::min(cities_per_step * steps, problem_.cities()),
                 {problem_.route_cost(), objective_at(pass.cooling, level, lengths)},
                 level.temperature * problem_.spacing(),
                 pass.random,
                 pass.meter};
  };
  flat_.load(problem_, pass.current);
  flat_.measure(problem_);
  std::vector<double> lengths = pass.current.lengths;
  if (problem_.symmetric()) {
    const Sweep sweep = sweep_for(lengths);
    sweep_reversals(problem_, sweep, flat_);
    // Kicks pay only on long routes, and once the heat no longer undoes what they gain.
    if (level.temperature <= 0.6) {
      const double share = std::min(0.5, 0.005 * problem_.cities() / problem_.salesmen());
      kick_routes(sweep, share * steps * RuinRecreate::step_cost * 1e-9);
    }
    lengths = flat_.lengths(problem_);
    flat_.measure(problem_);
  }
  sweep_tail_exchanges(problem_, sweep_for(lengths), flat_, pass.current);
}

void Annealer::kick_routes(const Sweep& sweep, double seconds) {
  for (const double until = sweep.meter.now() + seconds; sweep.meter.now() < until;) {
    const int city = sweep.random.below(problem_.cities());
    const int route = flat_.route[city];
    const double allowance = sweep.pricer.affordable(
        route, flat_.totals[route], sweep.temperature * sweep.random.exponential());
    flat_.totals[route].length -= lin_kernighan_.kick(city, allowance, sweep.random, sweep.meter);
  }
}

}  // namespace mtsp
