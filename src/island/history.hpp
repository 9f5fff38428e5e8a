#pragma once

#include <span>
#include <vector>

#include "engines/state/run_state.hpp"

namespace mtsp {

/// Counts an epoch, and adds its `rows`, one per island from island 0, if it falls on the history's
/// stride. A full history drops every other epoch and doubles its stride.
void record_epoch(std::span<const IslandStatistics> rows, std::vector<IslandStatistics>& history,
                  RunCounters& counters);

}  // namespace mtsp
