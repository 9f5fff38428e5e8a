#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engines/engine.hpp"
#include "engines/tuned/cooperation/pass_plan.hpp"
#include "engines/tuned/cooperation/region_search.hpp"
#include "search/decomposition/balance.hpp"

namespace mtsp {

/// What one worker has found in one region.
struct RegionOutcome {
  RegionChanges changes;
  /// In the region's terms, if a recombining pass is to follow.
  Solution solution;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& changes& solution;
  }
};

/// Workers that share cores get less done in a second, and are given fewer members and passes.
struct CpuUsage {
  double cpu_seconds = 0;
  double wall_seconds = 0;

  void add(const CpuUsage& other) {
    cpu_seconds += other.cpu_seconds;
    wall_seconds += other.wall_seconds;
  }
  [[nodiscard]] double share() const {
    return wall_seconds > 0 ? std::clamp(cpu_seconds / wall_seconds, 0.01, 1.0) : 1;
  }

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& cpu_seconds& wall_seconds;
  }
};

/// What cooperating islands all hold alike.
struct SharedState {
  Solution current;
  Solution best;
  CooperativeRound round;
  /// The pass under way or next, within the round.
  std::int32_t pass = 0;
  /// Passes begun since the run began. It picks the partition and the random streams.
  std::int64_t passes_begun = 0;
  BalancePlan balance;
  /// The routes that this pass was partitioned by, if it was.
  Solution pass_start;

  /// Of all workers, with recent batches counting most.
  CpuUsage usage;
  /// All threads of all islands; the round is planned for them.
  std::int32_t workers = 0;

  /// In each slot of a pass, every worker visits one region. A batch is the slots between two
  /// merges: from `first_slot` up to `last_slot`, which is no greater if none is under way.
  std::int32_t first_slot = 0;
  std::int32_t last_slot = 0;
  double batch_end = 0;
  double pass_end = 0;
  double round_end = 0;
  /// The seconds that were planned for each unit of effort.
  double round_pace = 0;

  /// Everything but the routes.
  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& current.multipliers& round& pass& passes_begun& balance& pass_start& usage& workers&
        first_slot& last_slot& batch_end& pass_end& round_end& round_pace;
  }
};

/// One thread's part of the batch under way.
struct ThreadState {
  /// The slot that it works on.
  std::int32_t slot = 0;
  /// Where its Meter stood after the last work.
  double clock = 0;
  std::vector<RegionOutcome> outcomes{};
  /// For a recombining pass: what all workers have found in this thread's region.
  std::vector<Solution> found{};
};

/// An island between two epochs.
struct CooperationState {
  SharedState shared;
  /// Empty if the island or its threads have changed since.
  std::vector<ThreadState> threads;
  /// By thread.
  std::vector<std::optional<RegionSearch::Saved>> searches;
};

IslandSnapshot save_cooperation(const EngineSetup& setup, const CooperationState& state);
/// Nothing if the snapshot is of another engine or version.
std::optional<CooperationState> load_cooperation(const EngineSetup& setup,
                                                 const IslandSnapshot& snapshot);

/// What an island has to give when it has done its part of a batch.
struct Contribution {
  std::vector<RegionOutcome> outcomes;
  CpuUsage usage;
};

// Messages between islands.
std::string encode(const SharedState& state);
std::string encode(const Contribution& contribution);
SharedState decode_shared_state(const Problem& problem, const std::string& message);
Contribution decode_contribution(const std::string& message);

}  // namespace mtsp
