#include "solver/advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "io/result/description.hpp"
#include "io/text/escape.hpp"
#include "io/text/text.hpp"
#include "model/missing_links.hpp"
#include "model/reach.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

/// The first few of a list.
std::string some_of(std::span<const std::string> items, std::string_view separator) {
  const std::size_t shown = std::min<std::size_t>(items.size(), 5);
  return single_line(fmt::format(
      "{}{}", fmt::join(items.first(shown), separator),
      shown < items.size() ? fmt::format("{}and {} more", separator, items.size() - shown) : ""));
}

std::string missing_links_text(const Instance& instance, const Result& result) {
  std::vector<std::string> ids;
  for (const int city : unreachable_cities(instance)) {
    ids.push_back(instance.id(city));
  }
  std::vector<std::string> legs;
  for (const auto& [from, to] : missing_links_of(instance, result.routes)) {
    legs.push_back(fmt::format("{} > {}", instance.id(from), instance.id(to)));
  }
  return fmt::format(
      "no solution was found that avoids every missing link; these routes use {}: {}{}",
      result.missing_links, some_of(legs, ", "),
      ids.empty() ? "" : fmt::format(". No route can reach and leave {}", input::excerpts(ids)));
}

void note_if_uneven(const Arguments& arguments, const Instance& instance, const Result& result) {
  const Fleet& fleet = instance.fleet;
  std::vector<double> lengths;
  for (int salesman = 0; salesman < std::ssize(result.routes); ++salesman) {
    const Route& route = result.routes[salesman];
    if (!fleet.fewest || !is_idle(fleet, salesman, route)) {
      lengths.push_back(route.length);
    }
  }
  std::ranges::sort(lengths, std::greater{});
  // With two routes, the least total is the shortest second route.
  if (fleet.tie_break != TieBreak::total || lengths.size() < 3 ||
      !(lengths[1] - lengths.back() > 0.25 * lengths[0])) {
    return;
  }
  const std::vector<double> visits = shortest_visits(instance);
  const auto farthest = std::ranges::max_element(visits);
  const std::string_view unit = known_unit_of_length(instance);
  arguments.note(fmt::format(
      "The routes are uneven: {}, so the others, from {} to {}, are only kept short in total. {} "
      "levels them.",
      *farthest > 0.95 * lengths[0]
          ? fmt::format("the trip to {} sets the longest",
                        input::excerpt(instance.id(static_cast<int>(farthest - visits.begin()))))
          : "no way was found to shorten the longest",
      readable(lengths.back(), unit), readable(lengths[1], unit),
      arguments.spell("tie-break", "balance")));
}

}  // namespace

void advise_on(const Arguments& arguments, const Instance& instance, const Settings& settings,
               const Result& result) {
  // Missing links, the last violation, have a warning of their own.
  if (std::ssize(result.violations) > (result.missing_links > 0 ? 1 : 0)) {
    arguments.warn("no solution was found that meets every limit; in this best attempt, " +
                   some_of(result.violations, "; ") +
                   (has_rules(instance) && !instance.fleet.allow_unserved
                        ? fmt::format(". Give it more time or salesmen, or {}",
                                      arguments.spell("allow-unserved"))
                        : ""));
  }
  if (result.missing_links > 0) {
    arguments.warn(missing_links_text(instance, result));
  }
  const std::optional<double>& target = settings.limits.target;
  if (target && result.longest() > *target * (1 + 1e-12)) {
    arguments.warn(
        fmt::format("{} {:.10g} was not reached: the longest route is {:.10g}{}",
                    arguments.spell("target"), *target, result.longest(),
                    result.lower_bound > *target
                        ? fmt::format(", and none can be below {:.10g}", result.lower_bound)
                        : ""));
  }
  if (result.feasible() && result.stop != Stop::signal && settings.preset == Preset::tuned) {
    note_if_uneven(arguments, instance, result);
  }
}

}  // namespace mtsp
