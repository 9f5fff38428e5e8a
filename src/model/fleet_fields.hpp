#pragma once

namespace mtsp {

/// Calls `visit(name, field...)` for the members of a Fleet from `speeds` on, but for `pins`, with
/// that field of each fleet. Messages between ranks, checkpoints and results all follow this.
template <class Visit>
void for_each_fleet_field(Visit visit, auto&... fleet) {
  visit("speeds", fleet.speeds...);
  visit("max_stops", fleet.max_stops...);
  visit("min_stops", fleet.min_stops...);
  visit("capacities", fleet.capacities...);
  visit("reload", fleet.reload...);
  visit("start_anywhere", fleet.start_anywhere...);
  visit("no_depot", fleet.no_depot...);
  visit("choose_depot", fleet.choose_depot...);
  visit("max_length", fleet.max_length...);
  visit("fewest", fleet.fewest...);
  visit("tie_break", fleet.tie_break...);
  visit("names", fleet.names...);
}

}  // namespace mtsp
