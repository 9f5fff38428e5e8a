#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "mtsp/island/progress.hpp"
#include "mtsp/island/run_error.hpp"
#include "mtsp/model/error.hpp"
#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"
#include "mtsp/model/settings.hpp"

namespace mtsp {

/// Called on the calling thread after every epoch, so it should be quick. Returning false ends the
/// run soon after, with the best routes so far and Stop::signal.
using ProgressCallback = std::function<bool(const Progress&)>;

/// What a run writes as it goes, like the program's options of these names. A path is empty for no
/// such file.
struct RunFiles {
  /// Results, in the formats of write_result().
  std::vector<std::string> outputs{};
  std::string checkpoint{};
  /// Between checkpoints; unset for a minute or more.
  std::optional<double> checkpoint_seconds{};
  /// Go on from the checkpoint if there is one. Only limits and threads may differ from its own.
  bool resume = false;
  /// Replace another run's checkpoint.
  bool overwrite = false;
  /// A CSV file with a row for each improvement.
  std::string trace{};
};

struct SolveOptions {
  ProgressCallback on_progress{};
  /// Advice that the program would print, such as that threads are bound to too few CPUs.
  std::function<void(const std::string&)> on_warning{};
  /// Routes to start from. The result is never worse.
  std::vector<Route> initial{};
  RunFiles files{};
  /// Each city of `initial` stays with its salesman. Those routes may then lack cities.
  bool keep = false;
};

/// Solves on one island, with threads; MPI need not have been started. It never prints, exits or
/// installs a signal handler.
///
/// Throws InputError if the instance, settings, initial routes or files are wrong or need more
/// memory than is free, RunError if the search or a callback fails, and OutputError, with the
/// result, if a last write does.
Result solve(const Instance& instance, const Settings& settings, const SolveOptions& options);

inline Result solve(const Instance& instance, const Settings& settings = {},
                    const ProgressCallback& on_progress = {}) {
  return solve(instance, settings, SolveOptions{on_progress});
}

/// Goes on from a checkpoint, with its instance and settings, as solve() would have. `limits`
/// replace its own, and count from the run's first start. The run is saved to the same file and
/// writes the same outputs, unless `options.files` names others.
Result restart(const std::string& checkpoint, const std::optional<Limits>& limits = {},
               const SolveOptions& options = {});

}  // namespace mtsp
