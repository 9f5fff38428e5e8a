#pragma once

#include "cli/arguments.hpp"
#include "mtsp/model/settings.hpp"

namespace mtsp::cli {

/// `settings`, changed as far as options are given. Throws InputError unless they are valid.
Settings with_options(const Arguments& arguments, Settings settings);

/// Warns of each parameter that is given but belongs to the other preset.
void warn_of_idle_parameters(const Arguments& arguments, Settings settings);

}  // namespace mtsp::cli
