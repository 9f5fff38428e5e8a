#include "search/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "search/reversals.hpp"
#include "search/tail_exchange.hpp"

namespace mtsp {

Heat Cooling::at(double time) const {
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

void Annealer::descend(Solution& solution, Meter& meter) {
  flat_.load(problem_, solution);
  for (int city = 0; city < problem_.cities(); ++city)
    lin_kernighan_.descend(city, meter);
  flat_.store(problem_, solution);
  solution.evaluate(problem_);
}

Objective Annealer::objective_at(const Cooling& cooling, const Heat& heat,
                                 std::span<const double> lengths) const {
  if (cooling.limit) {
    return {.base = 1, .threshold = *cooling.limit, .stiffness = 1e12 / problem_.spacing()};
  }
  return Objective::fit(lengths, heat.softness * problem_.spacing(), heat.base);
}

int Annealer::pick_seed(const Objective& objective, Random& random) const {
  int city = random.below(problem_.cities());
  if (random.chance(0.5)) {
    // Of a few cities, the one whose route matters most.
    const auto weight = [&](int c) {
      return objective.weight(linked_.lengths()[linked_[c].route]);
    };
    double sum = weight(city);
    for (int draw = 1; draw < 4; ++draw) {
      const int other = random.below(problem_.cities());
      sum += weight(other);
      city = random.uniform() * sum < weight(other) ? other : city;
    }
  }
  for (int d = 0; d < 1; ++d) {
    const int other = random.below(problem_.cities());
    const auto w = [&](int c) { return (linked_[c].leg + linked_[linked_[c].previous].leg); };
    city = random.uniform() * (w(city) + w(other)) < w(other) ? other : city;
  }
  if (problem_.salesmen() > 1 && random.chance(0)) {
    for (int draw = 0; draw < 8; ++draw) {
      const auto near = problem_.neighbours(city);
      if (linked_[near[random.below(near.size())].city].route != linked_[city].route)
        break;
      city = random.below(problem_.cities());
    }
  }
  return city;
}

int Annealer::rebuild_strings(const Pass& pass) {
  const int batch = std::max(32, problem_.salesmen() / 4);
  const int most_steps = static_cast<int>(0.5 * problem_.cities());
  // Copying a new best takes as long as this many steps.
  const int copy_steps = problem_.cities() / 50;
  const std::vector<double>& lengths = linked_.lengths();
  linked_.load(pass.current);
  int steps = 0;
  int next_copy = 0;
  double now = pass.meter.now();
  do {
    const Heat heat = pass.cooling.at(now);
    const Objective objective = objective_at(pass.cooling, heat, lengths);
    const double temperature = heat.temperature * problem_.spacing();
    for (const int last = steps + batch; steps < last; ++steps) {
      const int seed = pick_seed(objective, pass.random);
      const double allowance =
          temperature * pass.random.exponential() *
          (1 + 0 * (problem_.neighbours(seed)[3].cost / problem_.spacing() - 1));
      if (ruin_recreate_.step(seed, objective, allowance, pass.random) && steps >= next_copy &&
          std::ranges::all_of(lengths, [&](double length) {
            return length < pass.best.score.longest * (1 - 1e-11);
          })) {
        linked_.store(pass.current);
        if (pass.current.score.better_than(pass.best.score)) {
          pass.best = pass.current;
        }
        next_copy = steps + 8 * copy_steps;
      }
    }
    pass.meter.charge(batch * RuinRecreate::step_cost);
    now = pass.meter.now();
  } while (steps < most_steps && now < pass.until);
  linked_.store(pass.current);
  return steps;
}

void Annealer::reconnect(const Pass& pass, int steps) {
  const Heat heat = pass.cooling.at(pass.meter.now());
  const Objective objective = objective_at(pass.cooling, heat, pass.current.lengths);
  const Sweep sweep{std::min<int>(steps / 0.5, problem_.cities()), objective,
                    heat.temperature * problem_.spacing(), pass.random, pass.meter};
  flat_.load(problem_, pass.current);
  if (problem_.symmetric()) {
    if (1)
      sweep_reversals(problem_, sweep, flat_, pass.current.lengths);
    if (0.3 > 0 && heat.temperature < 10)
      kick_routes(pass, objective, sweep.temperature,
                  pass.meter.now() + 0.3 * steps * RuinRecreate::step_cost * 1e-9);
    if (0 > 0 && heat.temperature < 10) {
      int city = pass.random.below(problem_.cities());
      for (int done = 0; done < sweep.cities * 0; ++done)
        lin_kernighan_.descend((city + done) % problem_.cities(), pass.meter);
    }
  }
  flat_.measure(problem_);
  const Objective refit = objective_at(pass.cooling, heat, pass.current.lengths);
  sweep_tail_exchanges(problem_, {sweep.cities, refit, sweep.temperature, pass.random, pass.meter},
                       flat_, pass.current);
}

void Annealer::kick_routes(const Pass& pass, const Objective& objective, double temperature,
                           double until) {
  while (pass.meter.now() < until) {
    const int city = pass.random.below(problem_.cities());
    double& length = pass.current.lengths[flat_.route[city]];
    const double allowance = pass.cooling.limit ? 0
                                                : 1 * temperature * pass.random.exponential() /
                                                      (1 ? objective.weight(length) : 1);
    length -= lin_kernighan_.kick(city, allowance, pass.random, pass.meter);
  }
}

}  // namespace mtsp
