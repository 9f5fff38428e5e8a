#include "model/route_cost.hpp"

#include "model/reach.hpp"

namespace mtsp {

RouteCost::RouteCost(const Instance& instance, std::span<const int> cities)
    : allow_idle_(instance.fleet.allow_idle) {
  const Fleet& fleet = instance.fleet;
  const auto demand_of = [&](int node) {
    return fleet.capacities.empty() ? 0 : instance.demand[node];
  };
  double demand = 0;
  bool pinned = false;
  for (const int node : cities) {
    demand += demand_of(node);
    pinned = pinned || (!fleet.pins.empty() && fleet.pins[node] >= 0);
  }
  const auto count = static_cast<double>(cities.size());
  mean_demand_ = demand > 0 ? demand / count : 1;
  per_demand_ = 1 / mean_demand_;

  const double top_speed = fleet.top_speed();
  bool paced = false;
  double room = 0;
  double seats = 0;
  for (int index = 0; index < fleet.salesmen; ++index) {
    const Salesman& own = salesmen_.emplace_back(
        Salesman{top_speed / fleet.speed_of(index), fleet.capacity_of(index) * (1 + load_tolerance),
                 std::max<double>(fleet.min_stops_of(index), 1), 1.0 * fleet.max_stops_of(index)});
    room += own.max_stops > 0 ? own.capacity : 0;
    seats += own.max_stops;
    paced = paced || own.pace != 1;
    has_ceilings_ = has_ceilings_ || own.capacity < demand || own.max_stops < count;
    has_grounded_ = has_grounded_ || own.max_stops == 0;
    largest_minimum_ = std::max(largest_minimum_, own.min_stops);
  }
  reloads_ = fleet.reload && (has_ceilings_ || may_have_shortcuts(instance));
  must_reload_ = reloads_ && demand > room;
  constexpr double mostly = 0.8;
  constexpr double many_cities = 300;
  const bool full = has_ceilings_ && (demand > mostly * room || count > mostly * seats);
  interlocks_ = (paced || full) && !must_reload_ && count >= many_cities;
  balances_ = fleet.tie_break == TieBreak::balance && fleet.salesmen > 1;
  if (!paced && !pinned && !has_ceilings_ && largest_minimum_ == 1 && !reloads_ && !balances_ &&
      !fleet.no_depot && !fleet.choose_depot) {
    salesmen_ = {};
    return;
  }
  cities_ = static_cast<int>(cities.size());
  for (const int node : cities) {
    visits_.push_back({.service = instance.service.empty() ? 0 : instance.service[node],
                       .load = demand_of(node),
                       .stops = 1});
    if (pinned) {
      owners_.push_back(fleet.pins[node]);
    }
  }
}

}  // namespace mtsp
