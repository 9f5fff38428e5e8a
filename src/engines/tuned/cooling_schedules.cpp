#include "engines/tuned/cooling_schedules.hpp"

#include <algorithm>
#include <cmath>

#include "engines/tuned/round_plan.hpp"
#include "search/shape.hpp"

namespace mtsp {
namespace {

double cities_per_route(const Problem& problem) {
  return static_cast<double>(problem.cities()) / problem.salesmen();
}

/// From 0.1 to 1. Short routes cannot trade length finely, so their best solution may have a long
/// total, which an objective that is soft would hide.
double granularity_of(const Problem& problem) {
  return std::clamp((cities_per_route(problem) - 8) / 70, 0.1, 1.0);
}

}  // namespace

Cooling fresh_cooling(const Problem& problem, double begin, double end, Random& random) {
  // Windows leave routes little to trade, so a soft objective gains nothing.
  if (problem.route_cost().rules() != nullptr) {
    return {{.temperature = random.log_uniform(0.5, 1.1), .softness = 0.2, .base = 0.02},
            {.temperature = 0.06, .softness = 0.02, .base = 0.02},
            begin,
            end};
  }
  // Trips change hands only while the objective is soft.
  if (problem.route_cost().must_reload()) {
    return {{.temperature = random.log_uniform(0.7, 1.2), .softness = 0.8},
            {.temperature = 0.08, .softness = 0.08},
            begin,
            end};
  }
  // Under a soft objective, the routes that have time to spare would melt.
  if (problem.route_cost().interlocks()) {
    return {{.temperature = random.log_uniform(0.8, 1.2), .softness = 0.12, .base = 0.08},
            {.temperature = 0.04, .softness = 0.012, .base = 0.08},
            begin,
            end};
  }
  // Long routes want more heat and softness; a short anneal cannot recover from much heat.
  const double route_cities = cities_per_route(problem);
  const double granularity = granularity_of(problem);
  // Temperatures are in spacings: near 1 a step takes a detour freely, and above 3 routes melt.
  const double hottest = std::clamp(0.2 * std::sqrt(effort_of(problem, end - begin)), 0.5, 3.0);
  const double coolest = std::clamp(route_cities / 400, 0.15, hottest / 2);
  // Softness is a share of the tradable length, and a long route has more cities to trade.
  const double stiffest = std::clamp(route_cities / 1000, 0.01, 0.3);
  // Only a stiff objective shows which fits of short routes are lucky.
  const double give = has_short_routes(problem) ? 0.5 : 1;
  const AnnealingLevel first{
      .temperature = random.log_uniform(coolest, hottest),
      .softness = give * random.log_uniform(3 * stiffest, 1.5 + 12 * stiffest),
      .base = granularity * random.log_uniform(0.002 + 0.05 * stiffest, 0.04 + 0.3 * stiffest)};
  // Cold enough that only ties are still crossed, but still soft: the multipliers even out routes.
  const AnnealingLevel last{.temperature = granularity * random.log_uniform(0.015, 0.06),
                            .softness = give * give * std::min(0.06 * first.softness, 0.03),
                            .base = first.base};
  return {.first = first,
          .last = last,
          .begin = begin,
          .end = end,
          .evens_out = problem.surroundings() == nullptr};
}

Cooling reheat_cooling(const Problem& problem, double begin, double end, Random& random) {
  Cooling cooling = fresh_cooling(problem, begin, end, random);
  // Starting part of the way down keeps the parent's arrangement of routes.
  const double share_skipped = std::lerp(0.1, 0.5, random.uniform());
  cooling.first = cooling.at(std::lerp(begin, end, share_skipped));
  return cooling;
}

Cooling polish_cooling(double begin, double end, Random& random) {
  // Too cold to undo the anneal, and ending so stiff that only the longest route counts.
  const double base = random.log_uniform(0.001, 0.03);
  return {{.temperature = random.log_uniform(0.03, 0.4), .softness = 0.03, .base = base},
          {.temperature = 0.004, .softness = 0.0002, .base = base},
          begin,
          end};
}

Objective crossing_objective(const Problem& problem, const Solution& member, double progress) {
  if (const Surroundings* region = problem.surroundings()) {
    return Objective::fit(problem, member.lengths, region->softness, region->base);
  }
  const double granularity = granularity_of(problem);
  // Soft at first, so that a child may unbalance its routes for a shorter total.
  const double softness = 0.4 * granularity * granularity * std::pow(0.05, progress);
  return Objective::fit(member.lengths, softness * tradable_length(problem, member.lengths),
                        0.02 * granularity, member.multipliers);
}

double longest_after_polishing(const Problem& problem, const Solution& member,
                               const Solution& best) {
  if (problem.surroundings() != nullptr || problem.route_cost().balances() ||
      member.score.violation > 0) {
    return member.score.headline();
  }
  const double granularity = granularity_of(problem);
  const double softness = 0.03 * granularity * granularity * tradable_length(problem, best.lengths);
  return smooth_longest(problem, member.lengths, softness, 0.01 * granularity);
}

}  // namespace mtsp
