#include "cli/display/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "cli/display/console.hpp"
#include "io/result/description.hpp"
#include "io/result/plan.hpp"
#include "io/text/escape.hpp"
#include "io/text/text.hpp"
#include "io/text/units.hpp"
#include "model/routes.hpp"
#include "settings/names.hpp"
#include "settings/settings.hpp"

namespace mtsp::cli {
namespace {

std::string distance_rule(const Instance& instance) {
  if (instance.metric == Metric::matrix) {
    return "distances from a matrix";
  }
  if (instance.metric == Metric::great_circle) {
    return "great-circle distances in km";
  }
  const bool exact = instance.metric <= Metric::maximum && !instance.rounded;
  return fmt::format("{} distances, {}", spelling_of(instance.metric),
                     exact ? "exact" : "rounded as in TSPLIB");
}

std::string limits_text(const Limits& limits) {
  std::vector<std::string> parts;
  if (limits.seconds) {
    parts.push_back(fmt::format("time limit {} s", *limits.seconds));
  }
  if (limits.generations) {
    parts.push_back(count_text(*limits.generations, "generation"));
  }
  if (limits.patience) {
    parts.push_back(fmt::format("patience {}", *limits.patience));
  }
  if (limits.target) {
    parts.push_back(fmt::format("target {}", *limits.target));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// " (6 h 56 min)" if lengths are times.
std::string as_time(const Instance& instance, double length) {
  const std::string_view unit = known_unit_of_length(instance);
  return is_time_unit(unit) ? " (" + readable(length, unit) + ")" : "";
}

std::string depots_text(const Instance& instance, bool chosen) {
  const Fleet& fleet = instance.fleet;
  if (!fleet.has_start()) {
    return "No depot";
  }
  std::vector<std::string> depots;
  for (const int node : fleet.starts) {
    if (depots.empty() || depots.back() != instance.id(node)) {
      depots.push_back(instance.id(node));
    }
  }
  const bool is_first = !chosen && fleet.starts == std::vector{0};
  return fmt::format("Depot {}{}", input::excerpts(depots),
                     is_first ? " (the first stop; --depot chooses another)" : "");
}

std::string fleet_text(const Instance& instance, const Result& result) {
  const Fleet& fleet = instance.fleet;
  int employed = 0;
  for (int salesman = 0; salesman < std::ssize(result.routes); ++salesman) {
    employed += is_idle(fleet, salesman, result.routes[salesman]) ? 0 : 1;
  }
  const auto salesmen = fleet.fewest ? employed : fleet.salesmen;
  std::string text = salesmen == 0
                         ? "as few salesmen as will do"
                         : fmt::format("{} {}", salesmen, salesmen == 1 ? "salesman" : "salesmen");
  const auto add_if = [&](bool holds, const std::string& what) {
    text += holds ? ", " + what : "";
  };
  add_if(fleet.fewest && employed > 0 && result.feasible(), "the fewest found");
  add_if(fleet.starts.size() > 1, fleet.choose_depot ? "a choice of depots" : "a depot each");
  add_if(fleet.start_anywhere, "starting anywhere");
  add_if(fleet.no_depot, "loops without a depot");
  add_if(!fleet.ends.empty(), "ending elsewhere");
  add_if(fleet.open, "open routes");
  add_if(fleet.allow_idle, "idle allowed");
  add_if(!fleet.capacities.empty(), fleet.reload ? "capacities with reloads" : "capacities");
  add_if(!fleet.max_stops.empty() || !fleet.min_stops.empty(), "limits on stops");
  add_if(!fleet.pins.empty(), "pinned stops");
  add_if(fleet.max_length.has_value(), "routes up to " + length_text(fleet.max_length.value_or(0)));
  add_if(!fleet.open && !fleet.open_routes.empty(), "own open routes");
  add_if(!fleet.max_lengths.empty(), "own maximum lengths");
  add_if(!instance.windows.empty(), "windows");
  add_if(!fleet.shifts.empty(), "shifts");
  add_if(instance.has_clock() && fleet.objective == TimeObjective::finish, "finishing early");
  add_if(!instance.deliver_to.empty(), "pairs");
  add_if(!instance.skills.empty(), "skills");
  add_if(fleet.together, "stops at one place together");
  add_if(fleet.allow_unserved, "unserved stops allowed");
  add_if(fleet.tie_break == TieBreak::balance, "balanced");
  return text;
}

}  // namespace

std::string terms_line(const Instance& instance, bool chosen) {
  const std::string_view length = known_unit_of_length(instance);
  const std::string_view distance = unit_of_distance(instance);
  return fmt::format("{}; {} in {}{}{}", depots_text(instance, chosen),
                     is_time_unit(distance)                    ? "travel times"
                     : instance.metric == Metric::great_circle ? "straight-line distances"
                                                               : "distances",
                     distance,
                     !has_speed(instance.fleet) ? ""
                     : instance.fleet.speeds.size() > 1
                         ? ", divided by the " + speed_text(instance.fleet)
                         : fmt::format(", divided by the speed {:g}", instance.fleet.top_speed()),
                     has_service_times(instance) ? fmt::format("; service times and lengths in {}",
                                                               length.empty() ? "one unit" : length)
                     : is_time_unit(length)      ? fmt::format("; lengths in {}", length)
                                                 : "");
}

std::string problem_line(const Instance& instance, const Result& result) {
  return fmt::format("{}: {} nodes, {}; {}", single_line(instance.name), instance.size(),
                     fleet_text(instance, result), distance_rule(instance));
}

std::string run_line(const RunState& state) {
  const RunSummary& run = state.result.run;
  return fmt::format("{} {}, {} x {}, seed {}, {}", name_of(run.preset), name_of(run.algorithm),
                     count_text(run.ranks, "rank"), count_text(run.threads, "thread"), run.seed,
                     limits_text(effective_limits(state.settings)));
}

std::string result_lines(const Instance& instance, const Result& result) {
  const RunSummary& run = result.run;
  return fmt::format(
      "Longest route  {}{}\nTotal length   {}\nAmplitude      {}\nLower bound    {} ({})\n"
      "{}Unit           {}\nStop           {}, after {} and {}; best found at {}\n",
      length_text(result.longest()) + as_time(instance, result.longest()),
      result.optimal      ? " (optimal)"
      : result.feasible() ? ""
                          : " (not feasible)",
      length_text(result.total()), length_text(result.amplitude()), length_text(result.lower_bound),
      result.optimal ? "no gap: no solution is better"
                     : "gap: the longest route is " + gap_in_words(result.gap()) +
                           (instance.fleet.fewest ? " for these salesmen" : ""),
      instance.fleet.allow_unserved
          ? fmt::format("Unserved       {}\n", count_text(std::ssize(result.unserved), "stop"))
          : "",
      unit_of_length(instance), name_of(result.stop), duration_text(run.seconds),
      count_text(run.generations, "generation"), duration_text(run.seconds_to_best));
}

std::string route_lines(const Instance& instance, const Result& result, bool brief) {
  std::string text;
  const Fleet& fleet = instance.fleet;
  const RouteLegs no_legs;
  const Plan plan{instance, result, no_legs};
  const bool timed = plan.is_timed();
  for (int salesman = 0; salesman < std::ssize(result.routes); ++salesman) {
    const Route& route = result.routes[salesman];
    text += fmt::format("{}: {}, {}", single_line(route_title(fleet, salesman)),
                        length_text(route.length) + as_time(instance, route.length),
                        count_text(count_stops(fleet, salesman, route.nodes), "stop"));
    if (!fleet.capacities.empty()) {
      text += ", " + load_text(instance, salesman, plan.stops_of(salesman));
    }
    if (timed && !is_idle(fleet, salesman, route)) {
      text += ", from " + span_text(instance, plan.stops_of(salesman));
    }
    for (std::size_t place = 0; !brief && place < route.nodes.size(); ++place) {
      const std::string id = instance.id(route.nodes[place]);
      text += place == 0 ? ": " : " > ";
      text += instance.ids.empty() ? id : single_line(id);
    }
    text += '\n';
  }
  constexpr std::size_t most_in_brief = 10;
  const std::size_t listed = std::min(result.unserved.size(), brief ? most_in_brief : SIZE_MAX);
  for (const auto& [node, reason] : std::span(result.unserved).first(listed)) {
    text += single_line(fmt::format("Unserved {}: {}", instance.id(node), reason)) + '\n';
  }
  if (listed < result.unserved.size()) {
    text += fmt::format("Unserved: {} more\n", result.unserved.size() - listed);
  }
  return text;
}

}  // namespace mtsp::cli
