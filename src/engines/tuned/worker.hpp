#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "engines/tuned/eax/edge_assembly.hpp"
#include "engines/tuned/solution_builder.hpp"
#include "engines/tuned/worker_state.hpp"
#include "search/annealer.hpp"

namespace mtsp {

/// One thread's population. It goes through rounds of three stages: build and anneal members,
/// cross them until they have nothing left to give each other, and polish the best.
class Worker {
 public:
  Worker(const Problem& problem, const SolutionBuilder& builder, int most_members,
         WorkerState state);

  /// Works until the meter shows `until`. The run ends at `horizon`, if that is known.
  void work(Meter& meter, double until, std::optional<double> horizon);

  /// Shortens the routes of the solution that it anneals.
  void descend(Meter& meter);
  /// Spends the round on crossing these solutions, which need not be evaluated, and its best elite.
  void recombine(std::vector<Solution> members, double now);

  [[nodiscard]] const WorkerState& state() const { return state_; }
  /// Hands over what anneals have finished since the last call.
  std::vector<Solution> take_finished() { return std::exchange(finished_, {}); }

  /// Up to `count` solutions that would be of use to another worker now.
  std::vector<Solution> emigrants(int count);
  /// Returns false for a solution that is here already.
  bool accept(const Solution& migrant);

 private:
  using Stage = WorkerState::Stage;

  void begin_round(double now, std::optional<double> horizon);
  /// Drops copies from sorted solutions, and all but as many as a round has elites.
  void keep_best(std::vector<Solution>& solutions) const;
  void begin_member(Meter& meter);
  [[nodiscard]] const Solution* draw_parent();
  void anneal_member(double until, Meter& meter);
  void begin_crossing(double now);
  void cross(Meter& meter);
  void end_pass(double now);
  void begin_polishing();
  void polish(double until, Meter& meter);
  /// Replaces the first member by pooled routes that beat the best solution, if it finds any.
  void combine_routes(Meter& meter);
  /// Returns whether the anneal has ended.
  bool anneal(double until, Meter& meter);
  void note(const Solution& solution);
  EdgeAssembly& edge_assembly();

  const Problem& problem_;
  const SolutionBuilder& builder_;
  int most_members_;
  bool regroups_;
  bool pools_routes_;
  WorkerState state_;
  std::vector<Solution> finished_;
  Annealer annealer_;
  /// Built on first use: huge instances never get a population.
  std::optional<EdgeAssembly> edge_assembly_;
};

}  // namespace mtsp
