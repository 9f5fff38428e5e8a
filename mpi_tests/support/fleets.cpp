#include "support/fleets.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/routes.hpp"
#include "support/brute_force.hpp"

namespace mtsp::test {
namespace {

/// Capacities are `share` of an even part of the demand, or up to half as much again.
void add_capacities(double share, Random& random, Instance& instance) {
  instance.demand.assign(instance.size(), 0);
  double total = 0;
  for (const int city : city_nodes(instance)) {
    total += instance.demand[city] = 1 + random.below(9);
  }
  Fleet& fleet = instance.fleet;
  fleet.capacities.resize(fleet.salesmen);
  for (double& capacity : fleet.capacities) {
    capacity = std::ceil(share * total / fleet.salesmen * (1 + 0.5 * random.uniform()));
  }
}

void add_max_length(Random& random, Instance& instance) {
  Instance looser = instance;
  looser.fleet.allow_idle = looser.fleet.allow_idle || looser.fleet.fewest;
  looser.fleet.fewest = false;
  const double longest = brute_force(looser).longest;
  const double slack =
      instance.fleet.fewest ? 1.0001 + random.uniform() : 0.97 + 0.1 * random.uniform();
  instance.fleet.max_length = std::isfinite(longest) ? longest * slack : 1000;
}

}  // namespace

void add_option(FleetOption option, Random& random, Instance& instance) {
  Fleet& fleet = instance.fleet;
  const std::vector<int> cities = city_nodes(instance);
  const int even = static_cast<int>(cities.size()) / fleet.salesmen;
  const auto each = [&](auto& list, auto draw) {
    list.resize(fleet.salesmen);
    std::ranges::generate(list, draw);
  };
  switch (option) {
    case FleetOption::start_anywhere:
      fleet.start_anywhere = true;
      break;
    case FleetOption::no_depot:
      fleet.no_depot = true;
      fleet.open = false;
      fleet.ends.clear();
      break;
    case FleetOption::choose_depot:
      fleet.choose_depot = true;
      fleet.starts.push_back(cities.back());
      break;
    case FleetOption::speeds:
      each(fleet.speeds, [&] { return 0.5 + 2 * random.uniform(); });
      break;
    case FleetOption::max_stops:
      each(fleet.max_stops, [&] { return even + random.below(3); });
      break;
    case FleetOption::min_stops:
      each(fleet.min_stops, [&] { return even + 1 - random.below(3); });
      break;
    case FleetOption::capacity:
      add_capacities(0.95, random, instance);
      break;
    case FleetOption::reload:
      add_capacities(0.55, random, instance);
      fleet.capacities.back() = std::max(fleet.capacities.back(), 9.0);
      fleet.reload = true;
      break;
    case FleetOption::pins:
      fleet.pins.assign(instance.size(), -1);
      for (const int city : cities) {
        fleet.pins[city] = random.chance(0.3) ? random.below(fleet.salesmen) : -1;
      }
      break;
    case FleetOption::balance:
      fleet.tie_break = TieBreak::balance;
      break;
    case FleetOption::fewest:
      fleet.fewest = true;
      [[fallthrough]];
    case FleetOption::max_length:
      add_max_length(random, instance);
      break;
  }
}

}  // namespace mtsp::test
