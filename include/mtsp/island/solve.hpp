#pragma once

#include <functional>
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

struct SolveOptions {
  ProgressCallback on_progress{};
  /// Advice that the program would print, such as that threads are bound to too few CPUs.
  std::function<void(const std::string&)> on_warning{};
  /// Routes to start from. The result is never worse.
  std::vector<Route> initial{};
};

/// Solves on one island, with threads; MPI need not have been started. It never prints, exits or
/// installs a signal handler.
///
/// Throws InputError if the instance, settings or initial routes are wrong or need more memory than
/// is free, and RunError if the search or a callback fails.
Result solve(const Instance& instance, const Settings& settings, const SolveOptions& options);

inline Result solve(const Instance& instance, const Settings& settings = {},
                    const ProgressCallback& on_progress = {}) {
  return solve(instance, settings, SolveOptions{on_progress});
}

}  // namespace mtsp
