#pragma once

#include "mtsp/model/instance.hpp"
#include "mtsp/model/settings.hpp"

namespace mtsp {

/// The peak of a run's memory in bytes, by who holds it, fitted to `bench/cluster/run`. The paper
/// preset's populations come on top.
struct MemoryEstimate {
  /// `threads` are those of each rank.
  static MemoryEstimate of(const Instance& instance, const Settings& settings, int ranks,
                           int threads);

  /// On rank 0, which has it already.
  double instance = 0;
  /// On rank 0 besides: the lower bound, results and checkpoints.
  double root = 0;
  /// Once for each host that has shared memory, and else on each rank: what all can read, and what
  /// the leader keeps to itself.
  double shared = 0;
  double leader = 0;
  double each_rank = 0;
};

}  // namespace mtsp
