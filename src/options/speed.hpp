#pragma once

#include <string_view>

#include "mtsp/model/instance.hpp"
#include "options/arguments.hpp"

namespace mtsp {

/// The unit that ends a speed such as 30km/h; empty if none does.
std::string_view speed_unit_in(std::string_view text);

/// Reads a speed into the instance's units; `usual_unit` stands in if it states none. Distances of
/// unknown unit are then taken to be in the speed's, and times in minutes.
Complaint parse_speed(std::string_view text, std::string_view usual_unit, DecimalMark mark,
                      Instance& instance, double& speed);

/// From the option. In a list such as 30,50km/h, the unit holds for all.
void apply_speeds(const Arguments& arguments, Instance& instance);

/// Throws InputError if windows are times and lengths are not. Warns of plain numbers that look
/// like hours of the day.
void check_unit_of_windows(const Arguments& arguments, const LoadedInstance& loaded);

/// Warns where travel and service times are probably in different units.
void warn_of_doubtful_speed(const Arguments& arguments, const Instance& instance);

}  // namespace mtsp
