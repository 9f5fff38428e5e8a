#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bound/paced_bound.hpp"
#include "engines/engine.hpp"
#include "engines/state/run_state.hpp"
#include "island/epoch_planner.hpp"
#include "island/protocol.hpp"
#include "island/run.hpp"
#include "model/problem.hpp"
#include "mtsp/island/progress.hpp"

namespace mtsp {

/// Rank 0's account of a run: its clock, statistics and best solution, and whether it is over.
class RunRecord {
 public:
  /// Takes over a new or a saved state, and begins the search for a lower bound.
  RunRecord(const EngineSetup& setup, const Job& job);

  /// Before the first epoch. If optimal_routes() has an answer, the run ends with it.
  void solve_exactly();

  [[nodiscard]] const RunState& state() const { return state_; }
  [[nodiscard]] Progress progress() const;

  /// Until the search must end; infinite without a time limit.
  [[nodiscard]] double seconds_left() const;

  /// `closing_seconds` is what the run will need after its search and tidying.
  EpochPlan plan_epoch(double closing_seconds);
  /// One report per island: after set-up, and then after each planned epoch.
  void record(std::span<const IslandReport> reports);
  /// The first limit that the run has met, or Stop::running.
  [[nodiscard]] Stop limit_met() const;

  /// Whether a solution of this score would improve the state's routes.
  [[nodiscard]] bool would_improve(const Score& score) const;
  void offer(const Solution& solution);
  /// Ends the run with the islands' best solution. Tidying it changes no island, so the search can
  /// go on from a checkpoint as if it had never ended.
  void finish(Stop stop, const Solution& best, bool tidies);

  /// The state's result, with the latest epoch in its history.
  [[nodiscard]] Result result() const;

 private:
  void read_clock();
  /// Unset if tidying need not watch the clock.
  std::optional<double> seconds_to_tidy(Stop stop);
  void pace_bound();
  void refuse_if_too_long() const;
  void raise_bound(double bound);
  /// Under Fleet::allow_unserved, only once the kept routes serve all that can be served.
  [[nodiscard]] bool bound_holds() const;
  /// The bound by which the run may end.
  [[nodiscard]] double deciding_bound() const;
  /// Whether no other choice of salesmen could beat a plan of this length.
  [[nodiscard]] bool has_no_rival(double longest) const;
  void note_if_optimal();
  void note_search(std::span<const IslandReport> reports);
  /// The better of what the islands hold and what is kept.
  [[nodiscard]] Score leading() const;
  /// Whether a solution of this score keeps every limit, and takes no missing link.
  [[nodiscard]] bool is_sound(const Score& score) const;
  void keep(const Solution& solution);

  const Problem& problem_;
  RunState state_;
  std::optional<Probe> probe_;
  Limits limits_;
  EpochPlanner planner_;
  Clock::time_point started_;
  double seconds_before_;
  std::optional<double> epoch_began_;
  /// Of the state's routes.
  std::optional<Score> kept_;
  /// Of the islands' best solution, without its total.
  std::optional<Score> searched_;
  /// A route this long may take a missing link.
  double unlinked_length_;
  std::vector<IslandStatistics> latest_;
  /// Until the run has finished.
  std::optional<PacedBound> bound_;
  int impossible_cities_;
  /// The best that it has found, which the result shows if bound_holds().
  double proved_;
  /// The share of a core that the bound may take.
  double bound_share_;
  /// What alone may end a repeatable run: a bound that follows from its generation.
  double repeatable_bound_;
  /// Whether the state's routes are best under the tie-break too.
  bool exact_ = false;
};

}  // namespace mtsp
