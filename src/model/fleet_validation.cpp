#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>
#include <unordered_set>
#include <utility>

#include "model/limits.hpp"
#include "model/validation.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

void check_loops(const Instance& instance, const OptionNamer& name) {
  const Fleet& fleet = instance.fleet;
  const auto refuse_if = [&](bool given, std::string_view what, std::string_view reason) {
    if (given && fleet.no_depot) {
      throw InputError(
          fmt::format("{} cannot be combined with {}: {}", name("no-depot"), what, reason));
    }
  };
  constexpr std::string_view no_clock = "a loop has no first stop, and so no clock";
  refuse_if(!instance.windows.empty(), "windows", no_clock);
  refuse_if(!fleet.shifts.empty(), "shifts", no_clock);
  refuse_if(!instance.deliver_to.empty(), "pairs", "a loop has no first stop, and so no order");
  refuse_if(std::ranges::count(fleet.open_routes, 0) < std::ssize(fleet.open_routes),
            "a salesman's open route", "a loop ends where it began");
}

void check_combination(const Fleet& fleet, const OptionNamer& name) {
  const auto refuse_if = [&](bool both, std::string_view one, std::string_view other,
                             std::string_view reason) {
    if (both) {
      throw InputError(
          fmt::format("{} cannot be combined with {}: {}", name(one), name(other), reason));
    }
  };
  const auto require_if = [&](bool lacks, std::string_view one, std::string_view other) {
    if (lacks) {
      throw InputError(fmt::format("{} needs {}", name(one), name(other)));
    }
  };
  if (fleet.open && !fleet.ends.empty()) {
    throw InputError("open routes end at their last city, so they cannot also be given an end");
  }
  constexpr std::string_view loop = "a loop ends where it began";
  constexpr std::string_view no_start = "its routes have no start";
  refuse_if(fleet.no_depot && fleet.start_anywhere, "no-depot", "start-anywhere", loop);
  refuse_if(fleet.no_depot && fleet.open, "no-depot", "open", loop);
  refuse_if(fleet.no_depot && !fleet.ends.empty(), "no-depot", "end", loop);
  const std::string_view startless = fleet.no_depot ? "no-depot" : "start-anywhere";
  refuse_if(!fleet.has_start() && fleet.choose_depot, startless, "choose-depot", no_start);
  refuse_if(!fleet.has_start() && fleet.reload, startless, "reload", no_start);
  require_if(fleet.reload && fleet.capacities.empty(), "reload", "capacity");
  if (fleet.tie_break != TieBreak::total && fleet.tie_break != TieBreak::balance) {
    throw InputError(name("tie-break") + " must be total or balance");
  }
  if (fleet.objective != TimeObjective::duration && fleet.objective != TimeObjective::finish) {
    throw InputError(name("objective") + " must be duration or finish");
  }
}

void check_count(const Fleet& fleet, std::size_t count, std::string_view what) {
  if (count != 1 && count != static_cast<std::size_t>(fleet.salesmen)) {
    throw InputError(fmt::format("{} {} for {} salesmen; give one for all, or one each", count,
                                 what, fleet.salesmen));
  }
}

void check_nodes(const Instance& instance, const std::vector<int>& nodes, std::string_view what) {
  for (const int node : nodes) {
    if (node < 0 || node >= instance.size()) {
      throw InputError(fmt::format("the {} {} is not a node; they run from 0 to {}", what, node,
                                   instance.size() - 1));
    }
  }
}

void check_terminals(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  if (fleet.has_start()) {
    if (!fleet.choose_depot || fleet.starts.empty()) {
      check_count(fleet, fleet.starts.size(), "depots");
    }
    check_nodes(instance, fleet.starts, "depot");
  }
  if (!fleet.ends.empty()) {
    check_count(fleet, fleet.ends.size(), "ends");
    check_nodes(instance, fleet.ends, "end");
  }
}

void check_lists(const Fleet& fleet, const OptionNamer& name) {
  const auto check = [&](const auto& list, std::string_view option, double least, double most) {
    if (!list.empty()) {
      check_count(fleet, list.size(), "values of " + name(option));
    }
    for (const auto value : list) {
      if (!(value >= least && value <= most)) {
        throw InputError(fmt::format("{} is {}; it must be {}", name(option), value,
                                     std::isinf(most)
                                         ? fmt::format("{} or more", least)
                                         : fmt::format("from {:g} to {:g}", least, most)));
      }
    }
  };
  if (!(fleet.speed >= 1e-12 && fleet.speed <= 1e12)) {
    throw InputError(fmt::format("the speed is {}; it must be from 1e-12 to 1e12", fleet.speed));
  }
  check(fleet.speeds, "speed", 1e-12, 1e12);
  check(fleet.max_stops, "max-stops", 0, INFINITY);
  check(fleet.min_stops, "min-stops", 0, INFINITY);
  check(fleet.capacities, "capacity", 0, INFINITY);
  check(std::vector(fleet.max_length ? 1 : 0, fleet.max_length.value_or(0)), "max-length", 0,
        1e300);
  check(fleet.max_lengths, "max-length", 0, INFINITY);
  for (const auto& [count, what] : {std::pair(fleet.shifts.size(), "shifts"),
                                    std::pair(fleet.open_routes.size(), "values of open_routes"),
                                    std::pair(fleet.skills.size(), "lists of skills")}) {
    if (count > 0) {
      check_count(fleet, count, what);
    }
  }
}

void check_names(const Fleet& fleet) {
  if (!fleet.names.empty() && std::ssize(fleet.names) != fleet.salesmen) {
    throw InputError(fmt::format("{} names for {} salesmen", fleet.names.size(), fleet.salesmen));
  }
  std::unordered_set<std::string_view> seen;
  for (const std::string& own : fleet.names) {
    if (!seen.insert(own).second) {
      throw InputError(fmt::format("the name {} is given to two salesmen", own));
    }
  }
}

void check_stops(const Instance& instance, const OptionNamer& name) {
  const Fleet& fleet = instance.fleet;
  for (int node = 0; node < std::ssize(fleet.pins); ++node) {
    if (fleet.pins[node] < -1 || fleet.pins[node] >= fleet.salesmen) {
      throw InputError(fmt::format("stop {} is pinned to salesman {}, but there are only {}",
                                   instance.id(node), fleet.pins[node] + 1L, fleet.salesmen));
    }
  }
  if (fleet.capacities.empty()) {
    return;
  }
  if (instance.demand.empty()) {
    throw InputError(name("capacity") +
                     " needs the stops' demands: a demand column, or a DEMAND_SECTION");
  }
  for (int node = 0; node < instance.size(); ++node) {
    if (!(instance.demand[node] >= 0 && instance.demand[node] <= max_coordinate)) {
      throw InputError(fmt::format("stop {} has the demand {}; with {} it must be from 0 to {:g}",
                                   instance.id(node), instance.demand[node], name("capacity"),
                                   max_coordinate));
    }
  }
}

}  // namespace

void validate_fleet(const Instance& instance, const OptionNamer& name) {
  const Fleet& fleet = instance.fleet;
  if (fleet.salesmen < 1 || fleet.salesmen > max_salesmen) {
    throw InputError(fmt::format("the number of salesmen is {}; it must be from 1 to {}",
                                 fleet.salesmen, max_salesmen));
  }
  check_combination(fleet, name);
  check_loops(instance, name);
  check_terminals(instance);
  check_lists(fleet, name);
  check_names(fleet);
  check_stops(instance, name);
}

}  // namespace mtsp
