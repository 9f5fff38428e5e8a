#pragma once

#include <string>

#include "cli/arguments.hpp"
#include "io/instance/read_instance.hpp"

namespace mtsp::cli {

/// Reads the file as the options say, and prints its warnings. `rounded` holds unless --rounding is
/// given.
LoadedInstance load_instance(const std::string& path, const Arguments& arguments, bool rounded);

/// Changes the fleet as far as options are given. Throws InputError for an unknown node.
void apply_fleet_options(const Arguments& arguments, Instance& instance);

bool wants_rounding(const Arguments& arguments, bool otherwise);

/// Cities scattered around a depot, for a first run without a file.
Instance example_instance();

}  // namespace mtsp::cli
