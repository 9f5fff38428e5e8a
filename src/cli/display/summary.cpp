#include "cli/display/summary.hpp"

#include <fmt/format.h>

#include <vector>

#include "cli/display/console.hpp"
#include "io/result/description.hpp"
#include "io/text/escape.hpp"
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

}  // namespace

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
      "Longest route  {}{}\nTotal length   {}\nAmplitude      {}\nLower bound    {} (gap {})\n"
      "Unit           {}\nStop           {}, after {} and {}; best found at {}\n",
      length_text(result.longest()), result.optimal ? " (optimal)" : "",
      length_text(result.total()), length_text(result.amplitude()), length_text(result.lower_bound),
      percent_text(result.gap()), unit_of_length(instance), name_of(result.stop),
      duration_text(run.seconds), count_text(run.generations, "generation"),
      duration_text(run.seconds_to_best));
}

std::string route_lines(const Instance& instance, const Result& result, bool brief) {
  std::string text;
  int number = 0;
  for (const Route& route : result.routes) {
    const auto stops = std::ssize(route.nodes) - (instance.fleet.open ? 1 : 2);
    text += fmt::format("Route {}: {}, {}", ++number, length_text(route.length),
                        count_text(stops, "stop"));
    for (std::size_t place = 0; !brief && place < route.nodes.size(); ++place) {
      text += (place == 0 ? ": " : " > ") + single_line(instance.id(route.nodes[place]));
    }
    text += '\n';
  }
  return text;
}

}  // namespace mtsp::cli
