#include "model/employment.hpp"

#include <algorithm>
#include <cstddef>

#include "model/routes.hpp"

namespace mtsp {

Fleet first_salesmen(Fleet fleet, int count) {
  const auto shorten = [&](auto&... lists) {
    (lists.resize(std::min<std::size_t>(lists.size(), count)), ...);
  };
  shorten(fleet.ends, fleet.speeds, fleet.max_stops, fleet.min_stops, fleet.capacities, fleet.names,
          fleet.shifts, fleet.max_lengths, fleet.open_routes, fleet.skills);
  if (!fleet.choose_depot) {
    shorten(fleet.starts);
  }
  fleet.salesmen = count;
  return fleet;
}

Fleet employing(const Fleet& fleet, const std::vector<int>& employed) {
  const bool alike = are_alike(fleet);
  Fleet settled = alike ? first_salesmen(fleet, static_cast<int>(employed.size())) : fleet;
  settled.fewest = false;
  if (!alike) {
    settled.allow_idle = true;
    settled.max_stops.assign(fleet.salesmen, 0);
    for (const int salesman : employed) {
      settled.max_stops[salesman] = fleet.max_stops_of(salesman);
    }
  }
  return settled;
}

}  // namespace mtsp
