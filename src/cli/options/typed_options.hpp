#pragma once

#include <string>

#include "cli/options/arguments.hpp"
#include "io/instance/read_instance.hpp"

// Where options stop being text. Each function throws InputError for a bad value, naming the flag,
// or the run file and the line.

namespace mtsp::cli {

ProgramOptions program_options(const Arguments& arguments);

/// `settings`, changed as far as options are given.
Settings with_options(const Arguments& arguments, Settings settings);

/// Warns of each parameter that is given but belongs to the other preset.
void warn_of_unused_parameters(const Arguments& arguments, Preset preset);

/// `rounded` holds unless --rounding is given.
ReadOptions read_options(const Arguments& arguments, bool rounded);

/// Reads the file as read_options() say, and prints how it was read and its warnings.
LoadedInstance load_instance(const std::string& path, const Arguments& arguments, bool rounded);

/// Changes the fleet as far as options are given. Several depots or ends imply as many salesmen.
void apply_fleet_options(const Arguments& arguments, Instance& instance);

}  // namespace mtsp::cli
