#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engines/engine.hpp"
#include "engines/tuned/cooperation/pass_schedule.hpp"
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

/// What the leaders of all hosts hold alike.
struct SharedState {
  Solution current;
  Solution best;
  PassSchedule schedule;
  BalancePlan balance;
  /// The routes that this pass was partitioned by, if it was.
  Solution pass_start;

  /// All but `best`, and the routes and prices of `current`. The order is that of every layout.
  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& current.multipliers& schedule.round& schedule.pass_index& schedule
        .passes_begun& balance& pass_start& schedule.usage& schedule.workers& schedule
        .first_slot& schedule.last_slot& schedule.batch_end& schedule.pass_end& schedule
        .round_end& schedule.round_pace;
  }
};

/// What an island's crew must know besides the RegionBoard.
struct Briefing {
  PassSchedule schedule;
  Score best;
  /// Of the current solution.
  double longest = 0;

  // While a batch is under way.
  BalancePlan balance{};
  std::vector<double> multipliers{};
  LimitPrices prices{};
  std::vector<int> idle_routes{};
  /// Region r has the board's cities from region_offsets[r] up to region_offsets[r + 1].
  std::vector<int> region_offsets{};

  /// By thread, once before a recombining pass: what all workers have found in its region.
  std::vector<std::vector<Solution>> found{};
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

/// A crew between two epochs.
struct CrewState {
  PassSchedule schedule;
  /// Empty if the island or its threads have changed since.
  std::vector<ThreadState> threads;
  /// By thread.
  std::vector<std::optional<RegionSearch::Saved>> searches;
};

struct CooperationState {
  /// On island 0, which alone saves the solution.
  std::optional<SharedState> shared;
  CrewState crew;
};

IslandSnapshot save_cooperation(const EngineSetup& setup, const SharedState* shared,
                                const CrewState& crew);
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
std::string encode(const Briefing& briefing);
std::string encode(const PassSchedule& schedule);
std::string encode(const Solution& solution);
SharedState decode_shared_state(const Problem& problem, const std::string& message);
Contribution decode_contribution(const std::string& message);
Briefing decode_briefing(const std::string& message);
Solution decode_solution(const Problem& problem, const std::string& message);

}  // namespace mtsp
