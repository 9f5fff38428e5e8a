#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engines/engine.hpp"
#include "engines/tuned/cooperation/cooperation_state.hpp"
#include "engines/tuned/cooperation/region_board.hpp"
#include "search/decomposition/partition.hpp"
#include "search/fleet/anchors.hpp"

namespace mtsp {

/// A leader's part: it holds the one solution, posts its regions, and merges what all workers have
/// found in them. The leaders of all hosts do so alike.
class SharedSolution {
 public:
  /// `setup` and `board` must outlive it.
  SharedSolution(const EngineSetup& setup, RegionBoard& board, SharedState state);

  /// Unless one is under way or the run is all but over. Returns whether it has.
  bool begin_batch(double now, std::optional<double> horizon, double merge_interval);
  /// Every island's contribution, in order.
  void merge(std::span<const std::string> contributions);

  [[nodiscard]] const SharedState& state() const { return state_; }
  [[nodiscard]] Briefing brief(int island) const;

 private:
  [[nodiscard]] const RegionPass& pass() const { return state_.schedule.pass(); }
  [[nodiscard]] Random random(PassSchedule::Purpose purpose) const {
    return state_.schedule.random(setup_.settings.seed, purpose);
  }

  void post_routes();
  void post_regions();
  [[nodiscard]] std::vector<RegionChanges> collect(std::span<const std::string> contributions);
  void exchange_tails(std::span<const RegionChanges> regions);
  void end_pass();

  const EngineSetup& setup_;
  RegionBoard& board_;
  SharedState state_;

  Partition partition_;
  std::optional<Anchors> anchors_;
  /// See Briefing.
  std::vector<int> region_offsets_;
  /// By worker, from an evolving pass until the recombining one begins: the region that it had.
  std::vector<int> evolved_region_;
  std::map<int, std::vector<Solution>> found_in_region_;
  /// Kept for its memory.
  FlatRoutes measured_;
};

}  // namespace mtsp
