#include "island/run_record.hpp"

#include <algorithm>
#include <chrono>
#include <limits>
#include <utility>

#include "bound/lower_bound.hpp"
#include "island/history.hpp"
#include "model/missing_links.hpp"
#include "mtsp/model/version.hpp"
#include "search/tidy.hpp"
#include "settings/settings.hpp"

namespace mtsp {
namespace {

/// A larger instance gets its bound while the search runs.
constexpr int most_cities_bounded_first = 7000;

/// Allows for adding the same legs in another order.
bool reaches(double length, double goal) { return length <= goal * (1 + 1e-12); }

/// The bound is a long sum of its own.
bool proves_optimal(double bound, double length) { return length <= bound * (1 + 1e-9); }

/// Fixed under a limit on generations, or a longer budget could prove an optimum sooner and so end
/// with other routes.
double seconds_for_bound(const Limits& limits) {
  return limits.seconds && !limits.generations ? std::min(0.01 * *limits.seconds, 0.5) : 0.05;
}

}  // namespace

RunRecord::RunRecord(const EngineSetup& setup, RunState state, Clock::time_point started)
    : problem_(setup.problem),
      state_(std::move(state)),
      limits_(effective_limits(state_.settings)),
      planner_(state_.settings),
      started_(started),
      seconds_before_(state_.result.run.seconds) {
  Settings in_force = state_.settings;
  in_force.limits = limits_;
  in_force.threads = setup.threads;
  Result& result = state_.result;
  result.stop = Stop::running;
  result.run.algorithm = in_force.algorithm;
  result.run.preset = in_force.preset;
  result.run.seed = in_force.seed;
  result.run.ranks = setup.islands;
  result.run.threads = setup.threads;
  result.run.version = version();
  result.run.settings = describe(in_force);
  state_.islands = setup.islands;
  if (problem_.cities() > most_cities_bounded_first) {
    background_bound_.emplace(problem_, seconds_for_bound(limits_));
    raise_bound(quick_lower_bound(problem_));
  } else {
    raise_bound(lower_bound(problem_, seconds_for_bound(limits_)));
  }
  if (!result.routes.empty()) {
    keep(from_routes(problem_, result.routes));
  }
}

void RunRecord::raise_bound(double bound) {
  Result& result = state_.result;
  if (bound > result.lower_bound && !result.optimal) {
    result.lower_bound = bound;
    note_if_optimal();
  }
}

void RunRecord::note_if_optimal() {
  Result& result = state_.result;
  result.optimal = kept_ && proves_optimal(result.lower_bound, result.longest());
  if (result.optimal) {
    result.lower_bound = result.longest();
  }
}

Progress RunRecord::progress() const {
  constexpr double none = std::numeric_limits<double>::infinity();
  const Result& result = state_.result;
  return {std::min(state_.counters.searched_longest.value_or(none), kept_ ? kept_->longest : none),
          result.lower_bound, result.run.generations, result.run.seconds, limits_};
}

void RunRecord::read_clock() {
  state_.result.run.seconds =
      seconds_before_ + std::chrono::duration<double>(Clock::now() - started_).count();
}

EpochPlan RunRecord::plan_epoch() {
  read_clock();
  epoch_began_ = state_.result.run.seconds;
  return planner_.plan(state_.result.run, state_.counters);
}

void RunRecord::record(std::span<const IslandReport> reports) {
  read_clock();
  // A repeatable run must not end sooner because that thread was quicker.
  if (background_bound_ && !planner_.repeatable()) {
    raise_bound(background_bound_->take_if_found());
  }
  RunSummary& run = state_.result.run;
  RunCounters& counters = state_.counters;
  latest_.clear();
  counters.migrants_accepted.clear();
  double busy_seconds = 0;
  for (const IslandReport& report : reports) {
    latest_.push_back(report.statistics);
    latest_.back().seconds = run.seconds;
    counters.migrants_accepted.push_back(report.statistics.migrants_accepted);
    busy_seconds += report.busy_seconds / static_cast<double>(reports.size());
  }
  run.generations = std::ranges::min(latest_, {}, &IslandStatistics::generation).generation;

  const double longest = std::ranges::min(latest_, {}, &IslandStatistics::best).best;
  if (!counters.searched_longest || !reaches(*counters.searched_longest, longest)) {
    if (counters.epochs == 0 || !reaches(progress().longest, longest)) {
      run.seconds_to_best = run.seconds;
    }
    counters.searched_longest = longest;
    counters.generation_of_best = planner_.boundary_from(run.generations);
  }
  if (epoch_began_) {
    const double overhead = std::max(run.seconds - *epoch_began_ - busy_seconds, 0.0);
    run.communication_seconds += overhead;
    planner_.note_overhead(overhead);
  }
  if (epoch_began_ || counters.epochs == 0) {
    record_epoch(latest_, state_.result.history, counters);
  }
}

Stop RunRecord::limit_met() const {
  const Progress now = progress();
  const bool out_of_generations = limits_.generations && now.generations >= *limits_.generations;
  // A run extended from the middle of an epoch looks at its routes no sooner than any other would.
  if (out_of_generations || planner_.boundary_from(now.generations) == now.generations) {
    if (proves_optimal(now.lower_bound, now.longest)) {
      return Stop::optimal;
    }
    if (limits_.target && reaches(now.longest, *limits_.target)) {
      return Stop::target;
    }
    if (out_of_generations) {
      return Stop::generations;
    }
    if (limits_.patience &&
        now.generations - state_.counters.generation_of_best >= *limits_.patience) {
      return Stop::patience;
    }
  }
  return limits_.seconds && now.seconds >= *limits_.seconds ? Stop::time_limit : Stop::running;
}

bool RunRecord::would_improve(const Score& score) const {
  return !kept_ || score.better_than(*kept_);
}

void RunRecord::offer(const Solution& solution) {
  if (would_improve(solution.score)) {
    keep(solution);
  }
}

void RunRecord::keep(const Solution& solution) {
  kept_ = solution.score;
  Result& result = state_.result;
  result.routes = to_routes(problem_, solution);
  result.missing_links = count_missing_links(problem_.instance(), result.routes);
  note_if_optimal();
}

void RunRecord::finish(Stop stop, const Solution& best) {
  Solution tidied = tidy(problem_, best);
  // The longest route of a repeatable run must be the search's own. An extended run, which may
  // tidy with less luck, could otherwise be either exact or no worse, but not both.
  if (planner_.repeatable() && !reaches(best.score.longest, tidied.score.longest)) {
    tidied = best;
  }
  const double longest_before = progress().longest;
  if (would_improve(tidied.score) ||
      (planner_.repeatable() && reaches(tidied.score.longest, longest_before))) {
    keep(tidied);
  }
  if (background_bound_) {
    const bool hurried = stop == Stop::signal || stop == Stop::time_limit;
    raise_bound(hurried ? background_bound_->take_if_found() : background_bound_->take());
  }
  read_clock();
  if (!reaches(longest_before, tidied.score.longest)) {
    state_.result.run.seconds_to_best = state_.result.run.seconds;
  }
  state_.result.stop = stop;
}

Result RunRecord::result() const {
  Result result = state_.result;
  if (result.history.empty() || result.history.back() != latest_.back()) {
    result.history.insert(result.history.end(), latest_.begin(), latest_.end());
  }
  return result;
}

}  // namespace mtsp
