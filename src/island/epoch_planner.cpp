#include "island/epoch_planner.hpp"

#include <algorithm>

#include "search/tidy.hpp"
#include "settings/settings.hpp"

namespace mtsp {
namespace {

constexpr std::int64_t usual_migration_interval = 10;
constexpr std::int64_t tuned_generations_per_epoch = 10;

/// Slices start short, so that an easy target is noticed at once.
constexpr double shortest_slice = 0.002;
constexpr double slice_per_second_run = 0.125;
constexpr double usual_slice = 0.05;
/// They grow past the usual to keep overhead at this share, but signals must still be answered.
constexpr double overhead_share = 0.01;
constexpr double longest_slice = 0.7;

/// How far a counted epoch may run past the time limit, since one cut short restarts inexactly.
constexpr double grace_seconds = 0.3;

/// How long after its limit a run may still be writing.
constexpr double tolerated_closing_seconds = 0.1;

/// Of a time limit.
constexpr double most_tidying_share = 0.04;

std::int64_t round_up(std::int64_t value, std::int64_t step) {
  return (value + step - 1) / step * step;
}

}  // namespace

double tidying_reserve(const Problem& problem, const Limits& limits) {
  return limits.seconds && !limits.generations
             ? std::min(most_tidying_share * *limits.seconds, tidying_seconds(problem))
             : 0;
}

Limits search_limits(const EngineSetup& setup) {
  Limits limits = effective_limits(setup.settings);
  if (limits.seconds) {
    *limits.seconds -= tidying_reserve(setup.problem, limits);
  }
  return limits;
}

EpochPlanner::EpochPlanner(const Settings& settings, const Limits& limits) : limits_(limits) {
  const bool tuned = settings.preset == Preset::tuned;
  generations_per_epoch_ = tuned && repeatable() ? tuned_generations_per_epoch : 1;
  migration_interval_ =
      settings.migration_interval.value_or(tuned && !repeatable() ? 0 : usual_migration_interval);
}

std::int64_t EpochPlanner::boundary_from(std::int64_t generation) const {
  return repeatable() ? std::min(round_up(generation, generations_per_epoch_),
                                 round_up(generation, migration_interval_))
                      : generation;
}

void EpochPlanner::note_overhead(double seconds) {
  constexpr double smoothing = 0.2;
  overhead_ += smoothing * (seconds - overhead_);
}

void EpochPlanner::reserve_for_closing(double seconds) {
  if (limits_.seconds) {
    const double whole = *limits_.seconds + reserved_;
    reserved_ = std::max(reserved_, std::min(seconds - tolerated_closing_seconds, whole / 2));
    limits_.seconds = whole - reserved_;
  }
}

bool EpochPlanner::exchange_due(std::int64_t generation, const RunCounters& counters) const {
  const std::int64_t since = generation - counters.generation_of_exchange;
  return repeatable() ? since > 0 && generation % migration_interval_ == 0
                      : since >= migration_interval_;
}

EpochPlan EpochPlanner::plan(const RunSummary& run, RunCounters& counters) const {
  EpochPlan plan;
  plan.generation = run.generations;
  plan.seconds = run.seconds;
  plan.last_second = limits_.seconds;
  plan.longest = counters.searched_longest.value_or(0);
  if (exchange_due(run.generations, counters)) {
    plan.exchange = counters.exchanges++;
    counters.generation_of_exchange = run.generations;
  }
  if (limits_.generations) {
    plan.generations =
        std::min(boundary_from(run.generations + 1), *limits_.generations) - run.generations;
    if (limits_.seconds) {
      plan.duration = *limits_.seconds - run.seconds + grace_seconds;
    }
    return plan;
  }
  const double grown = std::clamp(overhead_ / overhead_share, usual_slice, longest_slice);
  const double slice = std::clamp(run.seconds * slice_per_second_run, shortest_slice, grown);
  plan.duration = limits_.seconds ? std::min(slice, *limits_.seconds - run.seconds) : slice;
  return plan;
}

}  // namespace mtsp
