#include "island/run_record.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "bound/exact/optimal_routes.hpp"
#include "bound/least_salesmen.hpp"
#include "island/clock.hpp"
#include "island/history.hpp"
#include "island/summary.hpp"
#include "model/missing_links.hpp"
#include "model/routes.hpp"
#include "model/violations.hpp"
#include "mtsp/model/error.hpp"
#include "search/tidy.hpp"
#include "settings/settings.hpp"

namespace mtsp {
namespace {

/// The bound's share of a core in a run's first second, and later for each of up to two workers.
constexpr double early_bound_share = 0.01;
constexpr double bound_share_per_worker = 0.03;

/// A repeatable run waits for this much of the bound, so a restart soon has the same one. The clock
/// adds more only in a long run, which leaves the whole result of a short one repeatable.
constexpr double bound_seconds_per_generation = early_bound_share * 0.005;
constexpr double most_repeatable_bound_seconds = 0.05;
constexpr double seconds_of_long_run = 3;

double shortest_unlinked_length(const Instance& instance) {
  const MissingLinks missing = find_missing_links(instance);
  return missing.any ? std::min(missing.threshold, missing.penalty) / instance.fleet.top_speed()
                     : INFINITY;
}

/// Allows for adding the same legs in another order.
bool reaches(double length, double goal) { return length <= goal * (1 + 1e-12); }

/// The bound is a long sum of its own.
bool proves_optimal(double bound, double length) { return length <= bound * (1 + 1e-9); }

void refuse_if_too_few(const Instance& instance) {
  const int salesmen = instance.fleet.salesmen;
  std::vector<int> apart =
      instance.has_clock() ? least_salesmen(instance).apart : std::vector<int>{};
  if (std::ssize(apart) <= salesmen) {
    return;
  }
  constexpr std::size_t most_named = 8;
  std::vector<std::string> ids(std::min(apart.size(), most_named));
  std::transform(apart.begin(), apart.begin() + std::ssize(ids), ids.begin(),
                 [&](int city) { return instance.id(city); });
  throw InputError(fmt::format(
      "the windows need at least {} salesmen, not {}: no two of the stops {}{} can share a route",
      apart.size(), salesmen, fmt::join(ids, ", "),
      ids.size() < apart.size() ? fmt::format(" and {} more", apart.size() - ids.size()) : ""));
}

}  // namespace

RunRecord::RunRecord(const EngineSetup& setup, const Job& job)
    : problem_(setup.problem),
      state_(job.state),
      probe_(job.probe),
      limits_(effective_limits(state_.settings)),
      planner_(state_.settings, search_limits(setup)),
      started_(job.started),
      seconds_before_(state_.result.run.seconds),
      unlinked_length_(shortest_unlinked_length(problem_.instance())),
      bound_(std::in_place, problem_),
      impossible_cities_(bound_->impossible_cities()),
      proved_(state_.result.lower_bound),
      bound_share_(bound_share_per_worker * std::min(2, setup.islands * setup.threads)),
      repeatable_bound_(state_.result.stop == Stop::optimal ? state_.result.lower_bound : 0) {
  Result& result = state_.result;
  result.stop = Stop::running;
  describe_run(state_, setup.islands, setup.threads);
  state_.islands = setup.islands;
  pace_bound();
  refuse_if_too_long();
  if (!probe_ && result.routes.empty()) {
    refuse_if_too_few(problem_.instance());
  }
  if (!result.routes.empty()) {
    keep(from_routes(problem_, result.routes));
  }
}

void RunRecord::refuse_if_too_long() const {
  const Result& result = state_.result;
  if (const Fleet& fleet = problem_.instance().fleet;
      !fleet.allow_unserved && !fits_length(fleet, result.lower_bound * (1 - 1e-9))) {
    throw InputError(
        fmt::format("no solution keeps to the maximum length of {:.10g}: with {} salesmen, some "
                    "route is at least {:.10g} long",
                    fleet.max_length.value_or(0), fleet.salesmen, result.lower_bound));
  }
}

void RunRecord::solve_exactly() {
  const std::vector<Route> routes = optimal_routes(problem_.instance(), limits_.seconds);
  exact_ = !routes.empty();
  if (exact_) {
    offer(from_routes(problem_, routes));
    raise_bound(std::ranges::max(routes, {}, &Route::length).length);
    refuse_if_too_long();
  }
}

void RunRecord::pace_bound() {
  const RunSummary& run = state_.result.run;
  const double seconds = run.seconds - seconds_before_;
  if (planner_.repeatable()) {
    const double counted = bound_seconds_per_generation * static_cast<double>(run.generations);
    repeatable_bound_ = std::max(repeatable_bound_,
                                 bound_->settled(std::min(counted, most_repeatable_bound_seconds)));
  }
  // A probe's bound steers the run, so it must repeat too.
  if (probe_ && planner_.repeatable()) {
    raise_bound(repeatable_bound_);
    return;
  }
  if (!planner_.repeatable() || seconds > seconds_of_long_run) {
    bound_->allow(early_bound_share * std::min(seconds, 1.0) +
                  bound_share_ * std::max(seconds - 1, 0.0));
  }
  raise_bound(bound_->latest());
}

void RunRecord::raise_bound(double bound) {
  if (bound > proved_ && !state_.result.optimal) {
    proved_ = bound;
    note_if_optimal();
  }
}

bool RunRecord::bound_holds() const {
  return !problem_.instance().fleet.allow_unserved ||
         (kept_ && state_.result.feasible() &&
          std::ssize(state_.result.unserved) == impossible_cities_);
}

double RunRecord::deciding_bound() const {
  return planner_.repeatable() ? repeatable_bound_ : proved_;
}

bool RunRecord::has_no_rival(double longest) const {
  return state_.employed.empty() ||
         (state_.rival_bound > 0 && proves_optimal(state_.rival_bound, longest));
}

void RunRecord::note_if_optimal() {
  Result& result = state_.result;
  result.lower_bound = bound_holds() ? proved_ : 0;
  const bool at_bound = kept_ && result.feasible() && bound_holds() &&
                        proves_optimal(result.lower_bound, result.longest());
  result.optimal = at_bound && has_no_rival(result.longest());
  if (at_bound) {
    result.lower_bound = proved_ = result.longest();
  }
}

Score RunRecord::leading() const {
  constexpr double none = std::numeric_limits<double>::infinity();
  Score leading =
      std::min(searched_.value_or(Score{none, 0, none}), kept_.value_or(Score{none, 0, none}));
  leading.total = 0;
  return leading;
}

bool RunRecord::is_sound(const Score& score) const {
  return score.violation == 0 && score.longest < unlinked_length_ &&
         fits_length(problem_.instance().fleet, score.longest);
}

Progress RunRecord::progress() const {
  const Result& result = state_.result;
  return {leading().longest, result.lower_bound, result.run.generations, result.run.seconds,
          limits_};
}

void RunRecord::read_clock() {
  state_.result.run.seconds = seconds_before_ + seconds_since(started_);
}

double RunRecord::seconds_left() const {
  return planner_.limits().seconds.value_or(INFINITY) - state_.result.run.seconds;
}

EpochPlan RunRecord::plan_epoch(double closing_seconds) {
  planner_.reserve_for_closing(closing_seconds);
  read_clock();
  epoch_began_ = state_.result.run.seconds;
  return planner_.plan(state_.result.run, state_.counters);
}

void RunRecord::note_search(std::span<const IslandReport> reports) {
  RunSummary& run = state_.result.run;
  RunCounters& counters = state_.counters;
  Score best = std::ranges::min(reports, {}, &IslandReport::score).score();
  best.total = 0;
  // At a restart only the longest route is known of what was searched before.
  const bool gained =
      searched_ ? best.better_than(*searched_)
                : !counters.searched_longest || !reaches(*counters.searched_longest, best.longest);
  if (gained) {
    if (counters.epochs == 0 || best.better_than(leading())) {
      run.seconds_to_best = run.seconds;
    }
    counters.searched_longest = best.longest;
    counters.generation_of_best = planner_.boundary_from(run.generations);
  }
  if (gained || !searched_) {
    searched_ = best;
  }
}

void RunRecord::record(std::span<const IslandReport> reports) {
  read_clock();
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
  pace_bound();

  note_search(reports);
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
  if (exact_ && state_.result.optimal) {
    return Stop::optimal;
  }
  const Progress now = progress();
  const bool out_of_generations = limits_.generations && now.generations >= *limits_.generations;
  // A run extended from the middle of an epoch looks at its routes no sooner than any other would.
  if (out_of_generations || planner_.boundary_from(now.generations) == now.generations) {
    const bool sound = is_sound(leading());
    const bool leaves_out = problem_.instance().fleet.allow_unserved;
    const bool proved =
        (sound && has_no_rival(now.longest) && proves_optimal(deciding_bound(), now.longest)) ||
        (leaves_out && state_.result.optimal && !planner_.repeatable());
    // A bound says nothing of the next longest routes.
    if (proved && !problem_.route_cost().balances()) {
      return Stop::optimal;
    }
    if (probe_ && !leaves_out && !proves_optimal(probe_->futile_length, deciding_bound())) {
      return Stop::patience;
    }
    if (sound && limits_.target && reaches(now.longest, *limits_.target)) {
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
  return seconds_left() <= 0 ? Stop::time_limit : Stop::running;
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
  note_violations(problem_.instance(), result, result.longest() >= unlinked_length_);
  note_if_optimal();
}

std::optional<double> RunRecord::seconds_to_tidy(Stop stop) {
  constexpr double seconds_after_signal = 0.05;
  // Tidying looks at the clock only now and then.
  constexpr double safe_share = 0.8;
  const double wanted = tidying_seconds(problem_);
  if (stop == Stop::signal) {
    return std::min(wanted, seconds_after_signal);
  }
  if (!limits_.seconds || (planner_.repeatable() && stop != Stop::time_limit)) {
    return std::nullopt;
  }
  read_clock();
  const double reserve = tidying_reserve(problem_, limits_);
  const double left = seconds_left() + reserve;
  if (left > 2 * wanted) {
    return std::nullopt;
  }
  // Even a run that is late keeps some of what was set aside.
  return std::max(safe_share * std::min(left, wanted), reserve / 4);
}

void RunRecord::finish(Stop stop, const Solution& best, bool tidies) {
  const std::optional<double> seconds = seconds_to_tidy(stop);
  Solution tidied = tidies && !exact_ && seconds != 0.0 ? tidy(problem_, best, seconds) : best;
  // The longest route of a repeatable run must be the search's own. An extended run, which may
  // tidy with less luck, could otherwise be either exact or no worse, but not both.
  if (planner_.repeatable() && !reaches(best.score.longest, tidied.score.longest)) {
    tidied = best;
  }
  const double longest_before = progress().longest;
  if (would_improve(tidied.score) ||
      (planner_.repeatable() && !exact_ &&
       !leading().better_than(
           {tidied.score.longest, 0, tidied.score.violation, tidied.score.runners_up}))) {
    keep(tidied);
  }
  const bool hurried = stop == Stop::signal || stop == Stop::time_limit;
  if (!probe_) {
    raise_bound(hurried ? bound_->latest() : bound_->after_first_round());
  }
  // Its thread would compete with the last writing.
  bound_.reset();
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
