#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "model/solution.hpp"
#include "mtsp/model/result.hpp"

/// The three fixed-size records of an epoch: a plan from rank 0, a report from each island, and
/// rank 0's verdict on the reports.
namespace mtsp {

struct EpochPlan {
  /// Where the run stands.
  std::int64_t generation = 0;
  double seconds = 0;
  double longest = 0;
  /// When the search must end, which is before the time limit; see EpochPlanner.
  std::optional<double> last_second;
  /// Set if the epoch begins with an exchange: how many came before it.
  std::optional<std::int64_t> exchange;
  /// The epoch ends after this much work or this much time, whichever is set and comes first.
  std::optional<std::int64_t> generations;
  std::optional<double> duration;
};

struct IslandReport {
  /// Its seconds are left to rank 0, whose clock is the run's.
  IslandStatistics statistics;
  /// Of the best solution.
  double total = 0;
  double violation = 0;
  /// As many of Score::runners_up as fit, and their number.
  std::array<double, 15> runners_up{};
  int ranked = 0;
  /// Spent evolving in this epoch.
  double busy_seconds = 0;
  bool stop_requested = false;
  bool failed = false;

  [[nodiscard]] Score score() const {
    return {statistics.best, total, violation, {runners_up.begin(), runners_up.begin() + ranked}};
  }
};

struct Verdict {
  Stop stop = Stop::running;
  /// The island whose best solution rank 0 needs.
  std::optional<int> best_island;
  bool checkpoint = false;
  bool failed = false;
};

}  // namespace mtsp
