#pragma once

#include <optional>
#include <span>
#include <string>

#include "engines/engine.hpp"
#include "engines/tuned/cooperation/cooperation_state.hpp"
#include "engines/tuned/cooperation/region_board.hpp"
#include "engines/tuned/cooperation/region_crew.hpp"
#include "engines/tuned/cooperation/shared_solution.hpp"

namespace mtsp {

/// One island's part in the search of one solution by all threads of all islands. Every island has
/// a crew that searches regions. One that leads also holds the solution, and briefs the others of
/// its host after prepare() and after merge().
class Cooperation {
 public:
  /// It is idle until it has a solution or, if it does not lead, a briefing.
  explicit Cooperation(const EngineSetup& setup);

  /// Goes on from `solution`, and drops the batch under way.
  void replace_solution(const Solution& solution);
  /// Goes on from island 0's state.
  void adopt(SharedState state);
  /// On a new one. Any island but 0 takes its work up again at adopt() or follow().
  void restore(CooperationState saved);
  [[nodiscard]] IslandSnapshot snapshot() const;

  /// Begins a batch if none is under way. It ends at a multiple of `merge_interval`, unless that
  /// is 0.
  void prepare(double now, std::optional<double> horizon, double merge_interval);
  /// Prepares, and works until the meter shows `until` or this island's part of the batch is done.
  /// The meter shows `now` on every island, give or take their delays.
  void work(const Meter& meter, double now, double until, std::optional<double> horizon,
            double merge_interval);
  /// Whether this island has done its part of the batch.
  [[nodiscard]] bool batch_done() const { return crew_.batch_done(); }
  [[nodiscard]] std::string contribution() const { return encode(crew_.contribution()); }
  /// Every island's contribution, in order.
  void merge(std::span<const std::string> contributions);

  [[nodiscard]] Briefing brief(int island) const { return solution_->brief(island); }
  void follow(Briefing briefing);

  [[nodiscard]] bool holds_solution() const { return solution_.has_value(); }
  /// If it does.
  [[nodiscard]] const SharedState& shared() const { return solution_->state(); }
  /// If it does not, only the score.
  [[nodiscard]] const Solution& best() const { return solution_ ? shared().best : best_score_; }
  [[nodiscard]] const Briefing& briefing() const { return crew_.briefing(); }

 private:
  EngineSetup setup_;
  RegionBoard board_;
  RegionCrew crew_;
  std::optional<SharedSolution> solution_;
  Solution best_score_;
};

}  // namespace mtsp
