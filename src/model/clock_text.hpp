#pragma once

#include <string>

#include "mtsp/model/instance.hpp"

namespace mtsp {

/// A moment for people. With Instance::clock_times it is "9:05", or "1:30 +1" on the next day, to
/// the nearest minute or, if `exact`, with any seconds. Otherwise it is the number.
std::string clock_text(const Instance& instance, double time, bool exact = true);

/// "9:00–12:30", "from 9:00", "by 12:30", or nothing for a window without limits.
std::string window_text(const Instance& instance, const Window& window);

/// The length of a unit of Instance::units.time; 0 unless times are shown as on a clock.
double clock_seconds(const Instance& instance);

}  // namespace mtsp
