#include "engines/tuned/cooperation/pass_schedule.hpp"

#include <cmath>
#include <span>

#include "search/tuning.hpp"

namespace mtsp {
namespace {

/// The workers wait this long while a batch is merged and the next one prepared.
double merge_seconds(const Problem& problem, const CpuUsage& usage) {
  constexpr double seconds_per_city = 0.06e-6;
  return seconds_per_city * problem.nodes() / usage.share();
}

}  // namespace

double PassSchedule::closing_seconds(const Problem& problem) const {
  return 1e-3 + merge_seconds(problem, usage);
}

bool PassSchedule::begin_round(const Problem& problem, double border_share, double now,
                               std::optional<double> horizon) {
  if (horizon && *horizon - now < 2 * closing_seconds(problem)) {
    return false;
  }
  round_pace = 1e-6 * problem.nodes() / (workers * usage.share());
  std::optional<double> effort_left;
  if (horizon) {
    effort_left = (*horizon - now - closing_seconds(problem)) / round_pace;
  }
  round = round.next(problem, workers, border_share, effort_left);
  pass_index = 0;
  round_end = now + round_pace * effort_left_in_round();
  return true;
}

double PassSchedule::effort_left_in_round() const {
  double effort = 0;
  for (const RegionPass& later : std::span(round.passes).subspan(pass_index)) {
    effort += later.effort;
  }
  return effort;
}

/// Passes can outlast their plan, and a round that ended while still hot would be lost.
void PassSchedule::skip_overdue_passes(double now) {
  const auto anneals = [&](std::size_t index) {
    return index < round.passes.size() && round.passes[index].kind == RegionPass::Kind::anneal;
  };
  while (anneals(pass_index) && anneals(pass_index + 1) &&
         round_end - now < round_pace * (effort_left_in_round() - pass().effort)) {
    ++pass_index;
  }
}

bool PassSchedule::begin_batch(const Problem& problem, double now, double merge_interval) {
  bool draws = false;
  if (first_slot == 0) {
    skip_overdue_passes(now);
    pass_end = now + std::max(round_end - now, 0.0) * pass().effort / effort_left_in_round();
    // Recombining needs the regions that were evolved, under the same objective.
    draws =
        pass().kind != RegionPass::Kind::recombine && pass().kind != RegionPass::Kind::long_legs;
    passes_begun += draws ? 1 : 0;
  }
  const int slots_left = slots() - first_slot;
  const double seconds_left = std::max(pass_end - now, 1e-9);
  const double shortest =
      std::max(tuning::merges_per_batch * merge_seconds(problem, usage), merge_interval);
  // Exchanging tails between batches would outdate the balance plan.
  const int most_batches = pass().tail_softness > 0 ? 1 : slots_left;
  const int batches =
      static_cast<int>(std::clamp<double>(seconds_left / shortest, 1, most_batches));
  const int count = (slots_left + batches - 1) / batches;
  last_slot = first_slot + count;
  batch_end = now + seconds_left * count / slots_left;
  if (merge_interval > 0) {
    const double intervals = std::max(std::round((batch_end - now) / merge_interval), 1.0);
    // A hair early, so that rounding cannot put it off by an interval.
    batch_end = now + (intervals - 1e-3) * merge_interval;
  }
  return draws;
}

void PassSchedule::end_batch() {
  if (batch_ends_pass()) {
    last_slot = 0;
    ++pass_index;
  }
  first_slot = last_slot;
}

void PassSchedule::abandon_round() {
  if (!between_rounds()) {
    round = round.abandoned();
    pass_index = 0;
  }
  first_slot = last_slot = 0;
}

}  // namespace mtsp
