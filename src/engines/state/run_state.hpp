#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engines/state/sizing_state.hpp"
#include "mtsp/model/result.hpp"
#include "mtsp/model/settings.hpp"

namespace mtsp {

/// Where the epoch loop stands, beyond the generations and seconds of the RunSummary.
struct RunCounters {
  std::int64_t epochs = 0;
  /// The history holds every epoch whose number is a multiple of this.
  std::int64_t history_stride = 1;
  /// The search's own longest route, before tidying, and when it last got shorter.
  std::optional<double> searched_longest;
  std::int64_t generation_of_best = 0;
  /// When the islands last exchanged solutions, and how often they have.
  std::int64_t generation_of_exchange = 0;
  std::int64_t exchanges = 0;
  /// One per island.
  std::vector<std::int64_t> migrants_accepted;

  bool operator==(const RunCounters&) const = default;
};

/// All of a run but its instance and its islands' snapshots. A new run sets only the settings and
/// what its caller wants back at a restart.
struct RunState {
  /// Tells this run's checkpoints from another's.
  std::string run_id;
  Settings settings;
  /// How many snapshots go with this state; 0 for a run that has not begun.
  int islands = 0;
  /// So far. The routes are the best known, and the search never returns worse ones.
  Result result;
  RunCounters counters;

  /// Seconds between checkpoints; unset for a minute, or up to ten if they are slow to write.
  std::optional<double> checkpoint_seconds;
  /// The result files that the program writes.
  std::vector<std::string> outputs;

  /// Under Fleet::fewest: the salesmen of the search, and whether it has done looking for fewer.
  std::vector<int> employed{};
  bool employed_settled = false;
  /// Until it has.
  std::optional<SizingState> sizing{};
  /// Once it has: no other choice of salesmen beats a plan whose longest route is this short. It is
  /// 0 unless fewer salesmen are proved too few.
  double rival_bound = 0;

  /// The options of these names; empty where none was given.
  std::string trace{};
  std::optional<double> stall_seconds{};
};

/// The routes in each solution of the state's islands, or 0 if it has no solution.
inline int routes_searched(const RunState& state) {
  const RunState& search = state.sizing && state.sizing->probe ? *state.sizing->probe : state;
  return static_cast<int>(search.result.routes.size());
}

/// All but routes, the history and the sizing's probe, as a cereal JSON archive.
std::string save_run_state(const RunState& state);

/// Throws InputError unless `text` is such an archive, with valid values. A setting that it
/// lacks keeps its default.
RunState load_run_state(const std::string& text);

}  // namespace mtsp
