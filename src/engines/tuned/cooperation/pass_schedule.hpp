#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "engines/tuned/cooperation/pass_plan.hpp"
#include "model/problem.hpp"
#include "model/random.hpp"

namespace mtsp {

/// Apart from the streams of populations and of migration.
inline constexpr std::uint64_t cooperation_streams = std::uint64_t{1} << 62U;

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

/// Where the search of one solution stands, and when its batch, pass and round are to end.
struct PassSchedule {
  enum Purpose : std::uint64_t { for_partition, for_tails, for_limits, for_anchors };

  CooperativeRound round;
  /// The pass under way or next, within the round.
  std::int32_t pass_index = 0;
  /// Passes begun since the run began. It picks the partition and the random streams.
  std::int64_t passes_begun = 0;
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

  [[nodiscard]] bool between_rounds() const { return pass_index >= std::ssize(round.passes); }
  [[nodiscard]] const RegionPass& pass() const { return round.passes[pass_index]; }
  [[nodiscard]] bool batch_under_way() const { return last_slot > first_slot; }
  [[nodiscard]] int slots() const { return std::max(pass().regions / workers, 1); }
  [[nodiscard]] bool recombines_next() const {
    return pass().kind == RegionPass::Kind::evolve && pass().regions < workers;
  }
  /// The regions of one slot lie far apart, so that their changes seldom clash.
  [[nodiscard]] int region_of(int worker, int slot) const {
    return (worker * slots() + slot) % pass().regions;
  }
  /// New for each pass and `purpose`.
  [[nodiscard]] Random random(std::uint64_t seed, Purpose purpose) const {
    return Random(seed + purpose, cooperation_streams + passes_begun);
  }
  /// How long before the end of a run its last batch ends, so that it is still merged.
  [[nodiscard]] double closing_seconds(const Problem& problem) const;

  /// Returns false if `horizon`, the end of the run, is too near.
  bool begin_round(const Problem& problem, double border_share, double now,
                   std::optional<double> horizon);
  /// It ends at a multiple of `merge_interval`, unless that is 0. Returns whether it begins a pass
  /// with a partition of its own.
  bool begin_batch(const Problem& problem, double now, double merge_interval);
  [[nodiscard]] bool batch_ends_pass() const { return last_slot >= slots(); }
  void end_batch();
  void abandon_round();

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& round& pass_index& passes_begun& usage& workers& first_slot& last_slot& batch_end&
        pass_end& round_end& round_pace;
  }

 private:
  [[nodiscard]] double effort_left_in_round() const;
  void skip_overdue_passes(double now);
};

}  // namespace mtsp
