#include "gahc/tuned/round_plan.hpp"

#include <algorithm>
#include <cmath>

namespace mtsp {
namespace {

/// Effort is time per city, in microseconds: about one annealing step.
double effort_of(const Problem& problem, double seconds) { return seconds * 1e6 / problem.nodes(); }

double grown(const Problem& problem, double seconds, double now) {
  const double cap = std::max(5000 * 1e-6 * problem.nodes(), now / 10);
  return seconds > 0 ? std::min(seconds * 3, cap) : 100 * 1e-6 * problem.nodes();
}

double log_uniform(double low, double high, Random& random) {
  return low * std::pow(high / low, random.uniform());
}

double route_span(const Problem& problem, const Solution& solution) {
  return std::max(solution.score.total / problem.salesmen() / problem.spacing(), 1.0);
}

}  // namespace

RoundPlan RoundPlan::next(const Problem& problem, int most_members, double now,
                          std::optional<double> horizon) const {
  RoundPlan plan;
  plan.natural_seconds = grown(problem, natural_seconds, now);
  double seconds = plan.natural_seconds;
  if (horizon && *horizon > now) {
    constexpr int rounds_foreseen = 20;
    const double left = *horizon - now;
    double planned = seconds;
    int rounds = 1;
    for (double later = seconds; rounds < rounds_foreseen; ++rounds) {
      later = grown(problem, later, now + planned);
      if (planned + later > left) {
        seconds *= left / planned;
        break;
      }
      planned += later;
    }
    plan.last = rounds == 1;
  }
  const double effort = effort_of(problem, seconds);
  plan.members =
      static_cast<int>(std::clamp(0.3 * std::pow(effort, 0.5), 1.0, double(most_members)));
  if (effort < 300)
    plan.members = 1;
  plan.begin = now;
  plan.end = now + seconds;
  plan.crossing_end = plan.end - seconds * (plan.members > 1 ? 0.15 : 0.05);
  plan.raising_end = plan.crossing_end -
                     seconds * (plan.members > 1 ? std::min(0.4, 30 * plan.members / effort) : 0);
  return plan;
}

Cooling fresh_cooling(const Problem& problem, const Solution& start, double begin, double end,
                      Random& random) {
  const double spread = 1.5;
  return {{2.5 * log_uniform(1 / spread, spread, random),
           0.2 * route_span(problem, start) * log_uniform(1 / spread, spread, random), 0.1},
          {0.06, 1, 0.1},
          begin,
          end};
}

Cooling reheat_cooling(const Problem& problem, const Solution& start, double begin, double end,
                       Random& random) {
  Cooling cooling = fresh_cooling(problem, start, begin, end, random);
  const double cooled = 0.1 + (0.5 - 0.1) * random.uniform();
  cooling.first = cooling.at(begin + cooled * (end - begin));
  return cooling;
}

Cooling polish_cooling(const Problem&, const Solution&, double begin, double end, Random& random) {
  const double base = log_uniform(0.003, 0.1, random);
  return {{log_uniform(0.08, 0.4, random), 3, 0.1}, {0.02, 0.03, base}, begin, end};
}

Objective crossing_objective(const Problem& problem, const Solution& member, double progress) {
  const double first = 0.3 * route_span(problem, member);
  return Objective::fit(member.lengths, problem.spacing() * first * std::pow(0.05, progress), 0.1);
}

}  // namespace mtsp
