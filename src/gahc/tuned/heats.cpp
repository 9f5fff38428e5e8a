#include "gahc/tuned/heats.hpp"

#include <algorithm>
#include <cmath>

#include "gahc/tuned/round_plan.hpp"

namespace mtsp {

Cooling fresh_cooling(const Problem& problem, double begin, double end, Random& random) {
  // Long routes want more heat and softness; a short anneal cannot recover from much heat.
  const double route_cities = static_cast<double>(problem.cities()) / problem.salesmen();
  const double hottest = std::clamp(0.4 * std::sqrt(effort_of(problem, end - begin)), 1.0, 6.0);
  const double coolest = std::clamp(route_cities / 200, 0.3, hottest / 2);
  const double stiffest = std::clamp(route_cities / 1000, 0.01, 0.3);
  const Heat first{.temperature = random.log_uniform(coolest, hottest),
                   .softness = random.log_uniform(stiffest, 0.5 + 4 * stiffest),
                   .base = random.log_uniform(0.002 + 0.05 * stiffest, 0.04 + 0.3 * stiffest)};
  const Heat last{.temperature = random.log_uniform(0.015, 0.06),
                  .softness = std::min(first.softness / 50, 0.01),
                  .base = first.base};
  return {first, last, begin, end};
}

Cooling reheat_cooling(const Problem& problem, double begin, double end, Random& random) {
  Cooling cooling = fresh_cooling(problem, begin, end, random);
  const double share_skipped = std::lerp(0.1, 0.5, random.uniform());
  cooling.first = cooling.at(std::lerp(begin, end, share_skipped));
  return cooling;
}

Cooling polish_cooling(double begin, double end, Random& random) {
  const double base = random.log_uniform(0.001, 0.03);
  return {{.temperature = random.log_uniform(0.03, 0.4), .softness = 0.03, .base = base},
          {.temperature = 0.004, .softness = 0.0002, .base = base},
          begin,
          end};
}

Objective crossing_objective(const Problem& problem, const Solution& member, double progress) {
  const double softness = 0.4 * std::pow(0.05, progress);
  return Objective::fit(member.lengths, softness * room_to_trade(problem, member.lengths), 0.02);
}

}  // namespace mtsp
