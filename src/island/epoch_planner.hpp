#pragma once

#include <cstdint>
#include <optional>

#include "engines/engine.hpp"
#include "engines/state/run_state.hpp"
#include "island/protocol.hpp"

namespace mtsp {

/// The last moments of a timed run, which it keeps for tidying.
double tidying_reserve(const Problem& problem, const Limits& limits);

/// The limits of the search, which leave those moments out.
Limits search_limits(const EngineSetup& setup);

/// Cuts a run into epochs. With limited generations they end at fixed generation numbers, so a run
/// is the same wherever it was stopped and restarted. Otherwise they are slices of wall time, so no
/// rank waits for a slower one.
class EpochPlanner {
 public:
  EpochPlanner(const Settings& settings, const Limits& limits);

  [[nodiscard]] const Limits& limits() const { return limits_; }

  /// Whether the routes depend on no clock.
  [[nodiscard]] bool repeatable() const { return limits_.generations.has_value(); }

  /// The first generation from this one on at which an uninterrupted run ends an epoch.
  [[nodiscard]] std::int64_t boundary_from(std::int64_t generation) const;

  /// The seconds that the mean rank spent not evolving in the last epoch.
  void note_overhead(double seconds);

  /// The run's last step, such as writing its files, may take this long. The search ends earlier by
  /// as much of that as a time limit does not tolerate, but by half of it at most.
  void reserve_for_closing(double seconds);

  /// The next epoch of `run`. Counts its exchange, if it has one.
  EpochPlan plan(const RunSummary& run, RunCounters& counters) const;

 private:
  [[nodiscard]] bool exchange_due(std::int64_t generation, const RunCounters& counters) const;

  Limits limits_;
  std::int64_t generations_per_epoch_;
  /// 0 to exchange in every slice.
  std::int64_t migration_interval_;
  double overhead_ = 0;
  double reserved_ = 0;
};

}  // namespace mtsp
