#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engines/engine.hpp"
#include "engines/tuned/cooperation/cooperation_state.hpp"
#include "search/decomposition/partition.hpp"
#include "search/fleet/anchors.hpp"

namespace mtsp {

/// One island's part in the search of one solution by all threads of all islands. Every island
/// holds that solution and makes the same plans for it. Its threads search their regions, and after
/// each batch all islands merge what all have found.
class Cooperation {
 public:
  Cooperation(const EngineSetup& setup, Solution start);
  Cooperation(const EngineSetup& setup, CooperationState saved);

  /// Works until the meter shows `until`, or this island's part of the batch is done. The meter
  /// shows `now` on every island, give or take their delays. A batch ends at a multiple of
  /// `merge_interval`, unless that is 0.
  void work(const Meter& meter, double now, double until, std::optional<double> horizon,
            double merge_interval);

  /// Whether this island has done its part of the batch.
  [[nodiscard]] bool batch_done() const;
  [[nodiscard]] std::string contribution() const;
  /// Every island's contribution, in order.
  void merge(std::span<const std::string> contributions);

  [[nodiscard]] const SharedState& shared() const { return shared_; }
  /// Goes on from another island's state. Work under way is kept if the state is the same.
  void adopt(SharedState state);
  /// Goes on from `solution`, and drops the batch under way.
  void replace_solution(const Solution& solution);
  [[nodiscard]] CooperationState save() const;

  [[nodiscard]] bool between_rounds() const {
    return shared_.pass >= std::ssize(shared_.round.passes);
  }

 private:
  [[nodiscard]] const RegionPass& pass() const { return shared_.round.passes[shared_.pass]; }
  [[nodiscard]] bool batch_under_way() const { return shared_.last_slot > shared_.first_slot; }
  [[nodiscard]] int slots() const { return std::max(pass().regions / shared_.workers, 1); }
  [[nodiscard]] bool recombines_next() const {
    return pass().kind == RegionPass::Kind::evolve && pass().regions < shared_.workers;
  }
  /// The problem that regions are cut from.
  [[nodiscard]] const Problem& searched() const {
    return anchors_ ? anchors_->problem() : setup_.problem;
  }
  /// The same on every island, and new for each pass and `purpose`.
  [[nodiscard]] Random pass_random(std::uint64_t purpose) const;
  [[nodiscard]] int region_of(int thread, int slot) const;
  [[nodiscard]] double seconds_for(double effort) const;

  /// How long before the end of a run its last batch ends, so that it is still merged.
  [[nodiscard]] double closing_seconds() const;

  void begin_round(double now, std::optional<double> horizon);
  [[nodiscard]] double effort_left_in_round() const;
  void skip_overdue_passes(double now);
  void begin_pass(double now);
  void begin_batch(double now, double merge_interval);
  void exchange_tails(std::span<const RegionChanges> regions);
  void end_batch();
  void abandon_round();
  void drop_own_work();
  /// Rebuilds what follows from the shared state.
  void resume_pass();
  void draw_partition();
  void load_routes();

  [[nodiscard]] std::unique_ptr<Region> cut_region(int index) const;
  void work_on_thread(int thread, Meter meter, double until, double run_end);
  [[nodiscard]] std::vector<LegSwap> leg_swaps_of(const RegionSearch& search) const;
  void resume_search(int thread, RegionSearch::Saved saved);

  EngineSetup setup_;
  SharedState shared_;
  std::vector<ThreadState> threads_;
  std::vector<std::unique_ptr<RegionSearch>> searches_;

  // These follow from the shared state while a batch is under way.
  Partition partition_;
  std::optional<Anchors> anchors_;
  FlatRoutes routes_;
  std::vector<int> idle_routes_;

  /// By thread, in this batch.
  std::vector<CpuUsage> usage_;
};

}  // namespace mtsp
