#pragma once

#include "mtsp/model/instance.hpp"
#include "options/arguments.hpp"

namespace mtsp {

/// If --speed has a unit, as in 30km/h, sets the speed in the instance's units and returns true.
/// Distances of unknown unit are taken to be in the speed's, and times in minutes.
bool apply_speed_with_unit(const Arguments& arguments, Instance& instance);

/// Warns where travel and service times are probably in different units.
void warn_of_doubtful_speed(const Arguments& arguments, const Instance& instance);

}  // namespace mtsp
