#include "engines/tuned/round_plan.hpp"

#include <algorithm>
#include <cmath>

#include "engines/tuned/regrouping.hpp"
#include "search/pool/route_pool.hpp"
#include "search/shape.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

double grown(const Problem& problem, double seconds, double now) {
  const double first = tuning::first_population_effort / effort_of(problem, 1);
  return seconds > 0 ? std::min(3 * seconds, std::max(seconds, now) + 2 * first) : first;
}

/// Small and clustered instances gain most from many arrangements, and large ones from
/// well-annealed ones.
double effort_per_start(const Problem& problem, const Solution& best, double round_effort) {
  return (crosses_empty_land(problem, best) ? 1.5 : 5) * std::sqrt(problem.nodes()) *
         std::pow(round_effort / 1000, 0.45);
}

/// Crossing does little for routes that reload, interlock or have rules, so their time goes to long
/// anneals.
void divide_among_anneals(double effort, int most_members, RoundPlan& plan) {
  plan.members = static_cast<int>(std::clamp<double>(0.06 * std::sqrt(effort), 1, most_members));
  plan.starts = (plan.members + 1) / 2;
  plan.annealing_end = plan.crossing_end = std::lerp(plan.begin, plan.end, 0.82);
  plan.multistart_end = std::lerp(plan.begin, plan.annealing_end, plan.members > 1 ? 0.55 : 1);
}

void divide_time(const Problem& problem, const Solution& best, int most_members, bool first,
                 RoundPlan& plan) {
  const double seconds = plan.end - plan.begin;
  const double reserved = plan.covering_seconds(problem) +
                          (gains_from_regrouping(problem) ? tuning::regrouping_share * seconds : 0);
  const double evolving = seconds - reserved;
  const double effort = effort_of(problem, evolving);
  const Rules* rules = problem.route_cost().rules();
  // One line of descent learns best which requests are hard to place.
  const bool incomplete = rules != nullptr && !rules->allow_unserved() && best.score.violation > 0;
  if (effort < tuning::least_effort_for_population || most_members == 1 || incomplete) {
    plan.members = 1;
    plan.starts = first ? 1 : 0;
    plan.multistart_end = plan.annealing_end = plan.crossing_end =
        plan.end - reserved - seconds * tuning::polishing_share / 2;
    return;
  }
  if (rules != nullptr) {
    divide_among_anneals(effort / tuning::slowness_under_rules, most_members, plan);
    return;
  }
  if (problem.route_cost().must_reload() || problem.route_cost().interlocks()) {
    divide_among_anneals(effort, most_members, plan);
    return;
  }
  plan.members = static_cast<int>(std::min<double>(0.5 * std::sqrt(effort), most_members));
  // Crossing gains inside long routes. The lucky fits of short ones are found by stiff polishes.
  const bool short_routes = has_short_routes(problem);
  const double emphasis = short_routes                                     ? 0.4
                          : problem.cities() >= 300.0 * problem.salesmen() ? 1.3
                                                                           : 1;
  const double crossing_share =
      emphasis * std::min(tuning::most_crossing_share,
                          tuning::crossing_effort_per_member * plan.members / effort);
  plan.crossing_end =
      plan.end - reserved - evolving * (short_routes ? 2 : 1) * tuning::polishing_share;
  plan.annealing_end = plan.crossing_end - evolving * crossing_share;
  const double multistart = (plan.annealing_end - plan.begin) * tuning::multistart_share;
  plan.multistart_end = plan.begin + multistart;
  const double starts = effort_of(problem, multistart) / effort_per_start(problem, best, effort);
  plan.starts = static_cast<int>(std::clamp(std::round(starts), 1.0, 0.7 * plan.members));
}

}  // namespace

RoundPlan RoundPlan::next(const Problem& problem, const Solution& best, int most_members,
                          double now, std::optional<double> horizon) const {
  RoundPlan plan;
  plan.natural_seconds = grown(problem, natural_seconds, now);
  double seconds = plan.natural_seconds;
  if (horizon && *horizon > now) {
    const double left = *horizon - now;
    double planned = seconds;
    double later = grown(problem, seconds, now + planned);
    plan.last = planned + later > left;
    while (planned + later <= left) {
      planned += later;
      later = grown(problem, later, now + planned);
    }
    seconds *= left / planned;
  }
  plan.begin = now;
  plan.end = now + seconds;
  divide_time(problem, best, most_members, natural_seconds == 0, plan);
  return plan;
}

RoundPlan RoundPlan::for_region(const Problem& problem, int most_members, double begin,
                                double end) {
  const double seconds = end - begin;
  const double effort = effort_of(problem, seconds);
  RoundPlan plan;
  plan.members = static_cast<int>(std::clamp<double>(0.8 * std::sqrt(effort), 1, most_members));
  plan.begin = plan.multistart_end = begin;
  plan.end = end;
  // Other passes polish, and members that are rebuilt have more to give each other.
  plan.crossing_end = end - 0.02 * seconds;
  plan.annealing_end = plan.crossing_end - (plan.members > 1 ? 0.4 * seconds : 0);
  plan.last = true;
  return plan;
}

double RoundPlan::polishing_seconds() const {
  return std::min(end - crossing_end, tuning::polishing_share * (end - begin));
}

double RoundPlan::covering_seconds(const Problem& problem) const {
  constexpr double share = 0.05;
  // It is done in one go, and a run must be able to stop.
  constexpr double most_seconds = 0.1;
  return gains_from_route_pool(problem) ? std::min(share * (end - begin), most_seconds) : 0;
}

bool RoundPlan::was_long_enough(const Problem& problem, Random& random) const {
  constexpr double lowest_bar = 500;
  const double highest_bar = std::max(lowest_bar, effort_of(problem, end) / 10);
  return effort_of(problem, natural_seconds) >= random.log_uniform(lowest_bar, highest_bar);
}

}  // namespace mtsp
