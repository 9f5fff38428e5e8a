#pragma once

#include <string>

#include "mtsp/io/read_instance.hpp"
#include "options/arguments.hpp"

// Where options stop being text. Each function throws InputError for a bad value, naming the
// option, or the run file and the line.

namespace mtsp {

/// `options`, changed as far as any are given.
RunOptions run_options(const Arguments& arguments, RunOptions options = {});

/// `settings`, changed as far as options are given.
Settings with_options(const Arguments& arguments, Settings settings);

/// Warns of each parameter that is given but belongs to the other preset.
void warn_of_unused_parameters(const Arguments& arguments, Preset preset);

/// `rounded` holds unless --rounding is given.
ReadOptions read_options(const Arguments& arguments, bool rounded);

/// Reads the file as read_options() say, and passes on how it was read and its warnings.
/// `has_capacities`: the fleet has some, whatever the options say.
LoadedInstance load_instance(const std::string& path, const Arguments& arguments, bool rounded,
                             bool has_capacities = false);

/// For an instance that is in memory already: rounds it, or gives it roads, as read_options() say.
void apply_read_options(const Arguments& arguments, LoadedInstance& loaded);

}  // namespace mtsp
