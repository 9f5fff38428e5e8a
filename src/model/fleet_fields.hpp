#pragma once

namespace mtsp {

/// The members of a Fleet from `speeds` to `names`, but for `pins`. Pickles fix this list.
template <class Visit>
void for_each_fleet_limit(Visit visit, auto&... fleet) {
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

/// The members from `shifts` on.
template <class Visit>
void for_each_fleet_rule(Visit visit, auto&... fleet) {
  visit("shifts", fleet.shifts...);
  visit("max_lengths", fleet.max_lengths...);
  visit("open_routes", fleet.open_routes...);
  visit("skills", fleet.skills...);
  visit("objective", fleet.objective...);
  visit("allow_unserved", fleet.allow_unserved...);
  visit("together", fleet.together...);
}

/// Calls `visit(name, field...)` for the members of both lists, with that field of each fleet.
/// Messages between ranks, checkpoints and results all follow this.
template <class Visit>
void for_each_fleet_field(Visit visit, auto&... fleet) {
  for_each_fleet_limit(visit, fleet...);
  for_each_fleet_rule(visit, fleet...);
}

}  // namespace mtsp
