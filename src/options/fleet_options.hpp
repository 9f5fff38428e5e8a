#pragma once

#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"
#include "options/arguments.hpp"

// The step from the options of a fleet to its values. Each function throws InputError for a bad
// one, naming the option, or the file and the line.

namespace mtsp {

/// Changes the fleet as far as options are given. A list of several values implies as many
/// salesmen. `file_capacities` are those that the instance's file states.
void apply_fleet_options(const Arguments& arguments, Instance& instance,
                         const std::vector<double>& file_capacities = {});

/// Whether a file or a sheet lists the salesmen.
bool has_fleet_table(const Arguments& arguments);

/// Whether the options leave it to the solver how many salesmen to employ.
bool asks_for_fewest(const Arguments& arguments);

/// The parts of apply_fleet_options() for the options `fleet` and `pin`.
void apply_fleet_file(const Arguments& arguments, Instance& instance);
void apply_pins(const Arguments& arguments, Instance& instance);

/// Pins each city that is in `routes` of `earlier`, and has no pin yet, to its salesman there: the
/// one of that name, or else of that number.
void pin_as_before(const Arguments& arguments, const Instance& earlier,
                   const std::vector<Route>& routes, Instance& instance);

}  // namespace mtsp
