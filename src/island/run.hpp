#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "engines/state/compressed_snapshot.hpp"
#include "engines/state/run_state.hpp"
#include "island/ranks/world.hpp"
#include "mtsp/island/progress.hpp"
#include "mtsp/island/run_error.hpp"
#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"
#include "settings/option.hpp"

namespace mtsp {

class Engine;
struct EngineSetup;

/// A search that only tries a fleet for the run that it is part of. It is not tidied, and it is
/// saved at its end only if a signal ends it.
struct Probe {
  /// It ends once the lower bound is above this.
  double futile_length = 0;
  std::chrono::steady_clock::time_point checkpoint_due{};
};

struct Job {
  Instance instance;
  /// A checkpoint's state, perhaps with other limits or threads; or a new one with the settings.
  /// To start from an earlier solution, put it in `state.result.routes`. The run id, the options
  /// that it remembers and `state.result.run.command` come back unchanged.
  RunState state;
  /// The time limit counts from here.
  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
  std::optional<Probe> probe{};
};

/// Gives the snapshot of one island.
using IslandSource = std::function<CompressedSnapshot(int island)>;

/// For a run whose ranks can no longer end together: ends any writing of a checkpoint, and gives
/// the best result that rank 0 holds. Only for use while the run's own thread is held in a wait.
using Salvage = std::function<Result()>;

/// Any but name_option may be empty. It, stop_requested and make_engine are called on every rank,
/// the others on rank 0 only.
struct RunHooks {
  /// Once, when the job has passed every check. The state has the limits in force, and its
  /// `result.run` the ranks and threads.
  std::function<void(const RunState&)> on_start;
  std::function<void(const std::string&)> on_warning;
  /// After set-up and after every epoch, so up to hundreds of times a second.
  std::function<void(const Progress&)> on_progress;
  /// Whether that hook needs the routes, which must be fetched from the best island.
  bool routes_in_progress = false;
  /// The result so far, every few seconds while it improves; and the final one, just before the
  /// last checkpoint.
  std::function<void(const Result&)> on_result;
  /// Polled on every rank after every epoch. True on any rank stops the run with Stop::signal.
  std::function<bool()> stop_requested;
  /// After set-up, at the state's interval and at the end. It asks for the state's islands once
  /// each, in order. If it throws, the run warns and goes on. It runs on a thread of its own,
  /// beside the other hooks, and must let through what its source throws.
  std::function<void(const RunState&, const IslandSource&)> write_checkpoint;
  /// With the run's Salvage once there is a result, and with an empty one when that expires.
  std::function<void(Salvage)> on_salvageable;
  /// The saved islands, needed when the job's `state.islands` is above 0.
  IslandSource read_island;
  /// Builds each rank's engine in place of the one that the settings name.
  std::function<std::unique_ptr<Engine>(const EngineSetup&)> make_engine;
  /// Whether to warn of how the run is set up, which its first search has done for the others.
  bool advises = true;
  /// How errors and warnings spell the options that they advise changing.
  OptionNamer name_option = plain_name;
  /// Whether the result has its routes on ranks other than 0. The same on all.
  bool routes_on_every_rank = true;
  /// Whether the tuned preset solves a job of few cities exactly, in place of searching.
  bool solves_exactly = true;
};

/// Validates and solves rank 0's job; the other ranks pass an empty one. Every rank gets the
/// result, but only rank 0 its history.
///
/// InputError and RunError, also from the hooks, are thrown on every rank alike. Any other
/// exception may have left the other ranks waiting.
Result run_islands(const World& world, const Job& root_job, const RunHooks& hooks);

}  // namespace mtsp
