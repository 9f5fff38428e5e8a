#pragma once

#include <string>
#include <vector>

#include "island/run.hpp"

// Results are written more often than checkpoints, so a killed run leaves better routes in its
// result files than in its checkpoint. A restart takes them up, so as not to write worse ones.

namespace mtsp {

inline bool can_be_read_back(const std::string& output) { return output.ends_with(".json"); }

/// Where a run keeps a copy of its result, if none of its `outputs` can be read back; else empty.
std::string spare_result_path(const std::vector<std::string>& outputs,
                              const std::string& checkpoint);

/// Gives a saved job the best routes among those `outputs` that its run wrote after `checkpoint`.
/// A file that cannot be used is passed over.
void take_newer_result(std::vector<std::string> outputs, const std::string& checkpoint, Job& job);

}  // namespace mtsp
