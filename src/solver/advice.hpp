#pragma once

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"
#include "mtsp/model/settings.hpp"
#include "options/arguments.hpp"

namespace mtsp {

/// Tells the user what they would not expect of a finished run: limits that it breaks, missing
/// links, a target that it did not reach, and routes that are very uneven.
void advise_on(const Arguments& arguments, const Instance& instance, const Settings& settings,
               const Result& result);

}  // namespace mtsp
