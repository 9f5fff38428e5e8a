#pragma once

#include <functional>
#include <string>

#include "mtsp/io/write_result.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {

/// Reads a result JSON, or the best result of a checkpoint with its whole instance. The run may
/// still be going on. Throws InputError, naming the file and the cause.
///
/// `on_warning` hears if a checkpoint is damaged, so that the one before it was read.
StandaloneResult read_result(const std::string& path,
                             const std::function<void(const std::string&)>& on_warning = {});

}  // namespace mtsp
