#include "search/cooling.hpp"

#include <algorithm>
#include <cmath>

namespace mtsp {

AnnealingLevel Cooling::at(double time) const {
  const double done = time < end ? std::max(time - begin, 0.0) / (end - begin) : 1;
  const auto between = [=](double from, double to) { return from * std::pow(to / from, done); };
  return {between(first.temperature, last.temperature), between(first.softness, last.softness),
          between(first.base, last.base)};
}

Objective Cooling::objective(const Problem& problem, const AnnealingLevel& level,
                             std::span<const double> lengths, const Solution& solution) const {
  if (limit) {
    Objective objective(problem.salesmen(), 1, *limit, 1e-12 * problem.spacing());
    objective.price_limits(problem, {});
    return objective;
  }
  const Surroundings* region = problem.surroundings();
  Objective objective =
      region != nullptr
          ? Objective::fit(problem, lengths, region->softness, region->base, solution.multipliers)
          : Objective::fit(lengths, level.softness * tradable_length(problem, lengths), level.base,
                           solution.multipliers);
  if (region == nullptr) {
    objective.fit_tiers(problem, lengths, solution.multipliers, held);
  }
  objective.price_limits(problem, solution.prices);
  return objective;
}

}  // namespace mtsp
