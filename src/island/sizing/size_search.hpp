#pragma once

#include <optional>
#include <vector>

#include "engines/state/run_state.hpp"
#include "island/run.hpp"
#include "island/sizing/crews.hpp"

namespace mtsp {

/// Decides which crews to probe for the least size that fits. It closes in by glances, and then
/// again by longer searches, among the sizes that came near. Under a limit on generations alone,
/// its choices follow from its state and from no clock.
class SizeSearch {
 public:
  /// Goes on from the job's sizing, or begins with its routes. The job must outlive this.
  explicit SizeSearch(const Job& job);

  [[nodiscard]] const SizingState& state() const { return state_; }
  /// The run's, across restarts.
  [[nodiscard]] double seconds() const;
  [[nodiscard]] bool has_found_fit() const { return least_that_fits() <= crews_.most(); }

  /// Makes `probe`, which holds the instance, the next search. False when the size is settled.
  /// A search takes `set_up_seconds` before it begins.
  bool next(Job& probe, double set_up_seconds);
  /// The result of that search.
  void record(Result result);

  /// Makes `state` that of a run which is about to search with the crew found.
  void settle(RunState& state) const;

 private:
  [[nodiscard]] SizeTrial& trial_of(int size);
  [[nodiscard]] const SizeTrial* find_trial(int size) const;
  void take_given_routes();
  void add_result(const Crew& crew, Result result);
  void forget_spent_routes();

  [[nodiscard]] double budget() const;
  [[nodiscard]] double seconds_left() const;
  /// One above the most if none does.
  [[nodiscard]] int least_that_fits() const;
  /// The greatest size below `fitting` that has failed; else one below the least.
  [[nodiscard]] int greatest_failure(int fitting, bool conclusive) const;
  [[nodiscard]] bool is_conclusive(const SizeTrial& trial) const;
  [[nodiscard]] int guess_above(int failing) const;
  [[nodiscard]] int size_between(int failing, int fitting) const;
  /// The plan of the least size that fits, with its smallest routes added to the others.
  [[nodiscard]] std::vector<Route> fit_reduced_to(int size) const;
  bool choose_size(double set_up_seconds);
  [[nodiscard]] Limits probe_limits(double seconds_spent) const;
  /// False if the crew provably cannot meet the limits.
  bool prepare(Job& probe);
  [[nodiscard]] bool proves_fewest(int size) const;

  const Job& stated_;
  const Fleet& fleet_;
  double max_length_;
  /// Whether a crew that is too small breaks rules, which does not tell by how much. Sizes then
  /// fall from the largest, each starting from the plan of the last that fits.
  bool descends_;
  Crews crews_;
  Limits limits_;
  double cities_;
  SizingState state_;
};

}  // namespace mtsp
