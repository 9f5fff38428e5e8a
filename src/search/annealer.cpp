#include "search/annealer.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "search/construct/construction.hpp"
#include "search/fleet/penalties.hpp"
#include "search/fleet/repair.hpp"
#include "search/moves/reversals.hpp"
#include "search/moves/ruled_kicks.hpp"
#include "search/moves/ruled_tail_exchange.hpp"
#include "search/moves/stretch_transfer.hpp"
#include "search/moves/tail_exchange.hpp"
#include "search/shape.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

/// Ruin and recreate moves enough of a short route to repay a trip, but seldom to another depot's.
bool gains_from_transfers(const Problem& problem) {
  constexpr double fewest_route_cities = 40;
  return problem.salesmen() > 1 && !problem.route_cost().interlocks() &&
         (problem.cities() >= fewest_route_cities * problem.salesmen() ||
          (problem.route_cost().plain() && !problem.uniform_fleet()));
}

/// Where requests may stay unserved, a cool anneal settles which.
bool learns_absences(const Problem& problem, const AnnealingLevel& level) {
  return !problem.route_cost().rules()->allow_unserved() ||
         level.temperature > tuning::coolest_for_absences;
}

/// Between two looks at the clock and fits of the objective.
int steps_in_batch(const Problem& problem) {
  // Under rules a step takes time for every city of its routes.
  const double most = problem.route_cost().rules() != nullptr
                          ? 1e5 * problem.salesmen() / problem.nodes()
                          : INFINITY;
  return std::max(static_cast<int>(std::clamp(most, 1.0, 32.0)), problem.salesmen() / 4);
}

/// Draws cities by the weights of their routes, since only the longest count in the end.
class WeightedCities {
 public:
  WeightedCities(const Problem& problem, const FlatRoutes& routes, const MovePricer<>& pricer)
      : problem_(problem), routes_(routes) {
    double sum = 0;
    for (int route = 0; route < problem.salesmen(); ++route) {
      sum += size_of(route) * pricer.urgency(route, routes.totals[route], problem.spacing());
      sums_.push_back(sum);
    }
  }

  int draw(Random& random) const {
    const auto found = std::ranges::upper_bound(sums_, sums_.back() * random.uniform());
    if (found == sums_.end()) {
      return random.below(problem_.cities());
    }
    const auto route = static_cast<int>(found - sums_.begin());
    return routes_
        .order[routes_.position[problem_.start(route)] + 1 + random.below(size_of(route))];
  }

 private:
  [[nodiscard]] int size_of(int route) const {
    return routes_.position[problem_.end(route)] - routes_.position[problem_.start(route)] - 1;
  }

  const Problem& problem_;
  const FlatRoutes& routes_;
  std::vector<double> sums_;
};

}  // namespace

struct Annealer::Pass {
  const Cooling& cooling;
  double until;
  Solution& current;
  Solution& best;
  Random& random;
  Meter& meter;
};

Annealer::Annealer(const Problem& problem)
    : stated_(problem),
      anchors_(problem.roams() ? std::optional<Anchors>(problem) : std::nullopt),
      problem_(anchors_ ? anchors_->problem() : problem),
      linked_(problem_),
      segments_(problem.route_cost().rules() != nullptr
                    ? std::optional<RouteSegments>(std::in_place, problem_, linked_)
                    : std::nullopt),
      seeds_(problem_, linked_),
      ruin_recreate_(problem_, linked_, segments_ ? &*segments_ : nullptr) {}

LinKernighan& Annealer::lin_kernighan() {
  return lin_kernighan_ ? *lin_kernighan_ : lin_kernighan_.emplace(problem_, flat_);
}

void Annealer::descend(Solution& solution, Meter& meter) {
  if (segments_ ? solution.score.violation > 0 : needs_trips(stated_, solution)) {
    return;
  }
  Random random;
  anchor(solution, random);
  flat_.load(problem_, solution);
  flat_.measure(problem_);
  lin_kernighan().descend_everywhere(meter);
  const Solution before = segments_ ? solution : Solution{};
  flat_.store(problem_, solution);
  solution.evaluate(stated_);
  if (segments_) {
    restore_worse_routes(stated_, before, solution);
  }
}

void Annealer::serve_unserved(Solution& solution, Random& random, Meter& meter) {
  constexpr double nanoseconds_per_city = 20'000;
  anchor(solution, random);
  segments_->load(solution);
  const Objective objective =
      Objective::fit(solution.lengths, solution.score.longest + problem_.spacing(), 0.5);
  Reinsertion& reinsertion = *ruin_recreate_.reinsertion();
  reinsertion.price_by(objective, 1, nullptr);
  reinsertion.serve_unserved(std::min(nanoseconds_per_city * problem_.cities(), 1e9), random);
  segments_->store(solution);
  solution.evaluate(stated_);
  meter.charge(2000.0 * problem_.nodes());
}

void Annealer::follow(const PheromoneMap& pheromones) { lin_kernighan().follow(pheromones); }

void Annealer::run(const Cooling& cooling, double until, Solution& current, Solution& best,
                   Random& random, Meter& meter) {
  const auto note = [&](const Solution& solution) {
    if (solution.score.better_than(best.score)) {
      best = solution;
    }
  };
  repair(current, random, meter);
  do {
    if (anchors_) {
      anchor(current, random);
      Solution found = current;
      run_pass({cooling, until, current, found, random, meter});
      found.evaluate(stated_);
      current.evaluate(stated_);
      meter.charge(40.0 * problem_.nodes());
      note(found);
    } else {
      run_pass({cooling, until, current, best, random, meter});
    }
    note(current);
  } while (meter.now() < until);
  if (meter.now() >= cooling.end && current.score.violation > best.score.violation) {
    LimitPrices learnt = std::move(current.prices);
    current = best;
    if (segments_) {
      current.prices = std::move(learnt);
    }
  }
}

void Annealer::repair(Solution& solution, Random& random, Meter& meter) const {
  // It would undo the fixed legs of a region.
  if (stated_.surroundings() != nullptr || segments_ ||
      !needs_repair(stated_, solution, stated_.route_cost().reloads())) {
    return;
  }
  std::vector<int> salesman_of = salesmen_of_cities(solution);
  if (repair_shares(stated_, salesman_of, random)) {
    solution = reconstruct(stated_, shortest_legs(stated_), with_shares(stated_, salesman_of),
                           random, meter);
  }
}

void Annealer::anchor(Solution& solution, Random& random) {
  if (anchors_) {
    anchors_->turn(solution, random);
    anchors_->drop(solution, random);
    solution.evaluate(problem_);
  }
}

void Annealer::store(Solution& solution) const {
  if (segments_) {
    segments_->store(solution);
  } else {
    linked_.store(solution);
  }
}

void Annealer::run_pass_under_rules(const Pass& pass) {
  const double began = pass.meter.now();
  const AnnealingLevel level = pass.cooling.at(began);
  if (!learns_absences(problem_, level) &&
      pass.current.score.violation > pass.best.score.violation) {
    pass.current = pass.best;
  }
  pass.current.prices.excess = 0;
  segments_->load(pass.current);
  // Windows make legs longer than the distance between neighbours, and changes with them.
  heat_unit_ = std::sqrt(problem_.spacing() * std::max(segments_->mean_leg(), problem_.spacing()));
  seeds_.find(pass.random);
  rebuild_strings(pass);
  pass.meter.charge(200.0 * problem_.nodes());
  if (pass.cooling.kicks && has_long_routes(problem_) && pass.current.score.violation == 0) {
    kick_within_rules(
        problem_, lin_kernighan(), flat_, pass.current,
        problem_.spacing() * std::min(level.temperature, tuning::most_kick_temperature),
        pass.meter.now() - began, pass.random, pass.meter);
  }
}

void Annealer::run_pass(const Pass& pass) {
  if (segments_) {
    run_pass_under_rules(pass);
    return;
  }
  if (needs_trips(stated_, pass.current)) {
    (trips_ ? *trips_ : trips_.emplace(problem_))
        .run_pass(pass.cooling, pass.until, pass.current, pass.best, pass.random, pass.meter);
    return;
  }
  linked_.load(pass.current);
  seeds_.find(pass.random);
  reconnect(pass, rebuild_strings(pass));
  pass.meter.charge(25.0 * problem_.nodes());
  if (problem_.route_cost().has_ceilings() && problem_.surroundings() == nullptr) {
    adapt_penalties(problem_, pass.cooling.at(pass.meter.now()).temperature, pass.current);
  }
}

Objective Annealer::objective_at(const Pass& pass, const AnnealingLevel& level,
                                 std::span<const double> lengths) const {
  return pass.cooling.objective(problem_, level, lengths, pass.current);
}

bool Annealer::save_if_best(const Pass& pass) {
  // A region has a smooth score, which the end of a pass catches well enough.
  if (problem_.surroundings() != nullptr) {
    return false;
  }
  const double record = pass.best.score.longest * (1 - 1e-11);
  const double mended = segments_ ? pass.best.score.violation - segments_->violation() : 0;
  for (int route = 0; mended <= 0 && route < problem_.salesmen(); ++route) {
    if (linked_.length(route) >= record) {
      return false;
    }
  }
  if (segments_ ? mended < 0 : linked_.has_excess()) {
    return false;
  }
  store(pass.current);
  if (pass.current.score.better_than(pass.best.score)) {
    pass.best = pass.current;
  }
  return true;
}

int Annealer::rebuild_strings(const Pass& pass) {
  const int cities = static_cast<int>(seeds_.cities().size());
  const int batch = steps_in_batch(problem_);
  const int origin = pass.random.below(cities);
  ruin_recreate_.find_long_legs();
  Reinsertion* reinsertion = ruin_recreate_.reinsertion();
  int steps = 0;
  int next_save = 0;
  double now = pass.meter.now();
  do {
    const AnnealingLevel level = pass.cooling.at(now);
    const std::vector<double> lengths = linked_.lengths();
    const Objective objective = objective_at(pass, level, lengths);
    if (!pass.cooling.limit && pass.cooling.evens_out) {
      objective.update_multipliers(
          lengths,
          std::min(1.0, 1.0 * tuning::cities_per_step * batch / cities) / tuning::multiplier_passes,
          pass.current.multipliers);
    }
    const double temperature = level.temperature * heat_unit_;
    if (reinsertion != nullptr) {
      reinsertion->price_by(
          objective, tuning::travel_price * std::sqrt(std::min(level.temperature, 1.0)),
          learns_absences(problem_, level) ? &pass.current.prices.absences : nullptr);
    }
    for (const int last = steps + batch; steps < last; ++steps) {
      const int seed =
          seeds_.draw((origin + tuning::cities_per_step * steps) % cities, objective, pass.random);
      for (int tried = 0; reinsertion != nullptr && tried < tuning::tails_per_step; ++tried) {
        exchange_ruled_tails(problem_, *segments_, (seed + tried) % problem_.cities(),
                             reinsertion->prices(), temperature * pass.random.exponential(),
                             pass.random);
      }
      const double allowance = temperature * pass.random.exponential();
      if (!ruin_recreate_.step(seed, objective, allowance, pass.random)) {
        continue;
      }
      if (collector_ && level.temperature < tuning::hottest_for_pooling) {
        collector_->collect(linked_, pass.meter);
      }
      if (steps >= next_save && save_if_best(pass)) {
        // Copying must stay a small share of the time.
        next_save = steps + problem_.cities() / 6;
      }
    }
    pass.meter.charge(batch * RuinRecreate::step_cost +
                      (reinsertion != nullptr ? reinsertion->take_work() : 0));
    now = pass.meter.now();
  } while (steps < cities / tuning::cities_per_step && now < pass.until);
  store(pass.current);
  return steps;
}

void Annealer::reconnect(const Pass& pass, int steps) {
  const AnnealingLevel level = pass.cooling.at(pass.meter.now());
  Objective objective = objective_at(pass, level, pass.current.lengths);
  const Sweep sweep{seeds_.cities().first(std::min<std::size_t>(tuning::cities_per_step * steps,
                                                                seeds_.cities().size())),
                    {problem_.route_cost(), objective},
                    level.temperature * problem_.spacing(),
                    pass.random,
                    pass.meter};
  flat_.load(problem_, pass.current);
  flat_.measure(problem_);

  sweep_reversals(problem_, sweep, flat_);
  if (pass.cooling.kicks) {
    kick_routes(sweep, std::min(kick_seconds(level), pass.until - pass.meter.now()));
  }
  flat_.measure(problem_);
  objective = objective_at(pass, level, flat_.lengths(problem_));
  sweep_tail_exchanges(problem_, sweep, flat_, pass.current);
  if (gains_from_transfers(problem_)) {
    flat_.load(problem_, pass.current);
    flat_.measure(problem_);
    sweep_stretch_transfers(problem_, sweep, flat_, pass.current);
  }
}

double Annealer::kick_seconds(const AnnealingLevel& level) const {
  // Up to half the time of a pass over all cities, and much more where routes hardly meet.
  const double interior = seeds_.interior_share();
  const double share = std::min(0.5, 0.005 * problem_.cities() / problem_.salesmen()) *
                       (1 + 10 * std::pow(interior, 30)) *
                       (level.temperature > tuning::hottest_for_kicks ? std::pow(interior, 10) : 1);
  return 1e-9 * RuinRecreate::step_cost * share * problem_.cities() / tuning::cities_per_step;
}

void Annealer::kick_routes(const Sweep& sweep, double seconds) {
  Random& random = sweep.random;
  const double temperature =
      std::min(sweep.temperature,
               (problem_.directed() ? 2 : 1) * tuning::most_kick_temperature * problem_.spacing());
  const WeightedCities cities(problem_, flat_, sweep.pricer);
  for (const double until = sweep.meter.now() + seconds; sweep.meter.now() < until;) {
    LinKernighan& moves = lin_kernighan();
    // A needlessly long or unusual leg is the likeliest sign of a poor order.
    const std::array drawn{cities.draw(random), cities.draw(random), cities.draw(random)};
    const int city = std::ranges::max(drawn, {}, [&](int one) { return moves.excess(one); });
    const int route = flat_.route[city];
    const double allowance =
        sweep.pricer.affordable(route, flat_.totals[route], temperature * random.exponential());
    moves.kick(city, allowance, random, sweep.meter);
  }
}

}  // namespace mtsp
