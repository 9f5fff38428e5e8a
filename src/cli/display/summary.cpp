#include "cli/display/summary.hpp"

#include <fmt/format.h>

#include <vector>

#include "cli/display/console.hpp"
#include "io/result/description.hpp"
#include "io/text/escape.hpp"
#include "io/text/text.hpp"
#include "io/text/units.hpp"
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

}  // namespace

std::string terms_line(const Instance& instance, bool chosen) {
  std::vector<std::string> depots;
  for (const int node : instance.fleet.starts) {
    if (depots.empty() || depots.back() != instance.id(node)) {
      depots.push_back(instance.id(node));
    }
  }
  const bool is_first = !chosen && instance.fleet.starts == std::vector{0};
  const std::string_view length = known_unit_of_length(instance);
  const std::string_view distance = unit_of_distance(instance);
  return fmt::format(
      "Depot {}{}; {} in {}{}{}", input::excerpts(depots),
      is_first ? " (the first stop; --depot chooses another)" : "",
      is_time_unit(distance)                    ? "travel times"
      : instance.metric == Metric::great_circle ? "straight-line distances"
                                                : "distances",
      distance,
      instance.fleet.speed == 1 ? ""
                                : fmt::format(", divided by the speed {:g}", instance.fleet.speed),
      has_service_times(instance)
          ? fmt::format("; service times and lengths in {}", length.empty() ? "one unit" : length)
      : is_time_unit(length) ? fmt::format("; lengths in {}", length)
                             : "");
}

std::string problem_line(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  return fmt::format("{}: {} nodes, {} {}{}{}{}{}; {}", single_line(instance.name), instance.size(),
                     fleet.salesmen, fleet.salesmen == 1 ? "salesman" : "salesmen",
                     fleet.starts.size() > 1 ? ", a depot each" : "",
                     fleet.ends.empty() ? "" : ", ending elsewhere",
                     fleet.open ? ", open routes" : "", fleet.allow_idle ? ", idle allowed" : "",
                     distance_rule(instance));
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
      "Unit           {}\nStop           {}, after {} and {}; best found at {}\n",
      length_text(result.longest()) + as_time(instance, result.longest()),
      result.optimal ? " (optimal)" : "", length_text(result.total()),
      length_text(result.amplitude()), length_text(result.lower_bound),
      result.optimal ? "no gap: no solution is better"
                     : "gap: the longest route is " + gap_in_words(result.gap()),
      unit_of_length(instance), name_of(result.stop), duration_text(run.seconds),
      count_text(run.generations, "generation"), duration_text(run.seconds_to_best));
}

std::string route_lines(const Instance& instance, const Result& result, bool brief) {
  std::string text;
  int number = 0;
  for (const Route& route : result.routes) {
    const auto stops = std::ssize(route.nodes) - (instance.fleet.open ? 1 : 2);
    text += fmt::format("Route {}: {}, {}", ++number,
                        length_text(route.length) + as_time(instance, route.length),
                        count_text(stops, "stop"));
    for (std::size_t place = 0; !brief && place < route.nodes.size(); ++place) {
      text += (place == 0 ? ": " : " > ") + single_line(instance.id(route.nodes[place]));
    }
    text += '\n';
  }
  return text;
}

}  // namespace mtsp::cli
