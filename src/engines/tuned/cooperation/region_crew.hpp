#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engines/engine.hpp"
#include "engines/tuned/cooperation/cooperation_state.hpp"
#include "engines/tuned/cooperation/region_board.hpp"

namespace mtsp {

/// One island's threads, which cut their regions from the board and search them. Nothing here
/// takes time or memory for the cities outside those regions.
class RegionCrew {
 public:
  /// `setup` and `board` must outlive it.
  RegionCrew(const EngineSetup& setup, const RegionBoard& board);

  /// The board must show what the briefing speaks of.
  void follow(Briefing briefing);
  /// The next follow() takes this work up, if its briefing has the same schedule.
  void restore(CrewState saved) { saved_ = std::move(saved); }
  [[nodiscard]] CrewState save() const;

  /// See Cooperation::work().
  void work(const Meter& meter, double now, double until, std::optional<double> horizon,
            bool counts);
  [[nodiscard]] bool batch_done() const;
  [[nodiscard]] Contribution contribution() const;

  [[nodiscard]] const Briefing& briefing() const { return briefing_; }

 private:
  [[nodiscard]] const PassSchedule& schedule() const { return briefing_.schedule; }
  [[nodiscard]] const RegionPass& pass() const { return schedule().pass(); }
  [[nodiscard]] int worker_of(int thread) const { return setup_.island * setup_.threads + thread; }

  [[nodiscard]] std::unique_ptr<Region> cut_region(int index) const;
  void work_on_thread(int thread, Meter meter, double until, double run_end);
  [[nodiscard]] RegionOutcome outcome_of(const RegionSearch& search, int region) const;
  void resume(CrewState saved);
  void resume_search(int thread, RegionSearch::Saved saved);

  const EngineSetup& setup_;
  const RegionBoard& board_;
  Briefing briefing_;
  std::optional<CrewState> saved_;

  // By thread.
  std::vector<ThreadState> threads_;
  std::vector<std::unique_ptr<RegionSearch>> searches_;
  /// In this batch.
  std::vector<CpuUsage> usage_;
};

}  // namespace mtsp
