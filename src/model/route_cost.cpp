#include "model/route_cost.hpp"

#include <utility>

#include "model/problem.hpp"
#include "model/reach.hpp"

namespace mtsp {

RouteCost::RouteCost(const Problem& problem)
    : allow_idle_(problem.allow_idle()),
      balances_(problem.instance().fleet.tie_break == TieBreak::balance && problem.salesmen() > 1) {
  read_fleet(problem);
  rules_ = Rules::of(problem, *this);
  if (rules_ != nullptr && plain()) {
    read_fleet(problem);
  }
}

void RouteCost::read_fleet(const Problem& problem) {
  const Instance& instance = problem.instance();
  const Fleet& fleet = instance.fleet;
  const int cities = problem.cities();
  double demand = 0;
  std::vector<RouteTotals> visits;
  std::vector<int> owners;
  visits.reserve(cities);
  for (int city = 0; city < cities; ++city) {
    const int node = problem.instance_node(city);
    const bool loads =
        !fleet.capacities.empty() && (instance.deliver_to.empty() || instance.deliver_to[node] < 0);
    visits.push_back({.service = instance.service.empty() ? 0 : instance.service[node],
                      .load = loads ? instance.demand[node] : 0,
                      .stops = 1});
    demand += visits.back().load;
    if (!fleet.pins.empty()) {
      owners.push_back(fleet.pins[node]);
    }
  }
  visits_ = std::move(visits);
  owners_ = std::move(owners);
  mean_demand_ = demand > 0 ? demand / cities : 1;
  const double top_speed = fleet.top_speed();
  for (int index = 0; index < fleet.salesmen; ++index) {
    const Salesman& own = salesmen_.emplace_back(
        Salesman{top_speed / fleet.speed_of(index), fleet.capacity_of(index) * (1 + load_tolerance),
                 std::max<double>(fleet.min_stops_of(index), 1), 1.0 * fleet.max_stops_of(index)});
    reloads_ = reloads_ || own.capacity < demand || own.max_stops < cities;
  }
  reloads_ =
      fleet.reload && (reloads_ || !instance.deliver_to.empty() || may_have_shortcuts(instance));
  classify(fleet.no_depot || fleet.choose_depot);
}

void RouteCost::spread(const Problem& problem, const WorkShare& share) {
  // Bound by position, so that a new member does not compile until it is spread too.
  auto& [rules, salesmen, visits, owners, cities, mean_demand, per_demand, largest_minimum,
         allow_idle, paced, reloads, must_reload, interlocks, balances, has_ceilings,
         has_grounded] = *this;
  bool has_rules = rules != nullptr;
  share.spread(has_rules, salesmen, visits, owners, cities, mean_demand, per_demand,
               largest_minimum, allow_idle, paced, reloads, must_reload, interlocks, balances,
               has_ceilings, has_grounded);
  if (has_rules && !share.is_root()) {
    rules = Rules::of(problem, *this);
  }
}

RouteCost RouteCost::restricted_to(std::span<const int> cities, std::span<const int> salesmen,
                                   std::vector<Salesman> limits) const {
  RouteCost part;
  if (plain()) {
    return part;
  }
  part.salesmen_ = std::move(limits);
  for (const int salesman : salesmen.subspan(part.salesmen_.size())) {
    part.salesmen_.push_back(salesmen_[salesman]);
  }
  std::vector<RouteTotals> visits;
  std::vector<int> owners;
  visits.reserve(cities.size());
  for (const int city : cities) {
    visits.push_back(visits_[city]);
    if (has_pins()) {
      const auto own = owner(city) < 0 ? salesmen.end() : std::ranges::find(salesmen, owner(city));
      owners.push_back(own == salesmen.end() ? -1 : static_cast<int>(own - salesmen.begin()));
    }
  }
  part.visits_ = std::move(visits);
  part.owners_ = std::move(owners);
  part.mean_demand_ = mean_demand_;
  part.allow_idle_ = allow_idle_;
  part.reloads_ = reloads_;
  part.rules_ = rules_ != nullptr ? rules_->restricted_to(cities, salesmen) : nullptr;
  part.classify(false);
  return part;
}

std::vector<double> RouteCost::lengths(std::span<const RouteTotals> totals) const {
  std::vector<double> all(totals.size());
  for (int salesman = 0; salesman < std::ssize(totals); ++salesman) {
    all[salesman] = length(salesman, totals[salesman]);
  }
  return all;
}

void RouteCost::classify(bool roams) {
  RouteTotals all;
  for (const RouteTotals& visit : visits_) {
    all += visit;
  }
  per_demand_ = 1 / mean_demand_;
  double room = 0;
  double seats = 0;
  for (const Salesman& own : salesmen_) {
    room += own.max_stops > 0 ? own.capacity : 0;
    seats += own.max_stops;
    paced_ = paced_ || own.pace != 1;
    has_ceilings_ = has_ceilings_ || own.capacity < all.load || own.max_stops < all.stops;
    has_grounded_ = has_grounded_ || own.max_stops == 0;
    largest_minimum_ = std::max(largest_minimum_, own.min_stops);
  }
  must_reload_ = reloads_ && all.load > room;
  constexpr double mostly = 0.8;
  constexpr double many_cities = 300;
  const bool full = has_ceilings_ && (all.load > mostly * room || all.stops > mostly * seats);
  interlocks_ = (paced_ || full) && !must_reload_ && all.stops >= many_cities;
  if (std::ranges::all_of(owners_, [](int owner) { return owner < 0; })) {
    owners_ = std::vector<int>();
  }
  if (!paced_ && !has_pins() && !has_ceilings_ && largest_minimum_ == 1 && !reloads_ &&
      !balances_ && !roams && rules_ == nullptr) {
    salesmen_ = std::vector<Salesman>();
    visits_ = std::vector<RouteTotals>();
  }
  cities_ = static_cast<int>(visits_.size());
}

}  // namespace mtsp
