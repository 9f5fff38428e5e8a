#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "engines/tuned/round_plan.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/annealer.hpp"
#include "search/pool/route_pool.hpp"

namespace mtsp {

/// All that a Worker needs to go on.
struct WorkerState {
  enum class Stage : std::int32_t { between_rounds, annealing, crossing, polishing };

  Random random;
  /// Where the Meter stood after the last work.
  double clock = 0;
  RoundPlan plan;
  Stage stage = Stage::between_rounds;

  Solution best;
  /// The best of the last round, which this round's members descend from; none after a fresh start.
  std::vector<Solution> elites;
  std::vector<Solution> members;
  /// The latest migrants, which give legs to members.
  std::vector<Solution> immigrants;
  /// The solution under `cooling`, then the best that this anneal has met; or neither.
  std::vector<Solution> annealing;
  Cooling cooling;
  /// Kept through fresh starts, so that separate lines of descent can share routes.
  RoutePool pool;

  /// The Score::headline() of the best elite when the round began.
  double longest_before = INFINITY;
  /// The member to cross next, or the number of polishes done.
  std::int32_t turn = 0;
  /// Of the pass over the members that is under way.
  double pass_begin = 0;
  std::int64_t pass_differences = 0;
  std::int32_t pass_improvements = 0;
  std::int32_t idle_passes = 0;
  std::int32_t cycles_per_child = 1;

  /// Everything but the solutions and the pool.
  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& random& clock& plan& stage& cooling& longest_before& turn& pass_begin&
        pass_differences& pass_improvements& idle_passes& cycles_per_child;
  }
};

}  // namespace mtsp
