#pragma once

#include <utility>
#include <vector>

#include "island/run.hpp"

namespace mtsp::test {

/// As solve(), but even a job of few cities is left to the search.
inline Result search(const Instance& instance, const Settings& settings,
                     std::vector<Route> initial = {}) {
  Job job{instance, {}};
  job.state.settings = settings;
  job.state.result.routes = std::move(initial);
  RunHooks hooks;
  hooks.solves_exactly = false;
  return run_islands(World(), job, hooks);
}

}  // namespace mtsp::test
