#include <fmt/format.h>

#include <cmath>
#include <optional>

#include "cli/commands/commands.hpp"
#include "cli/display/console.hpp"
#include "cli/display/summary.hpp"
#include "io/result/result_json.hpp"
#include "io/text/escape.hpp"
#include "island/summary.hpp"
#include "model/routes.hpp"
#include "model/validation.hpp"
#include "options/fleet_options.hpp"
#include "options/typed_options.hpp"
#include "solver/earlier_rules.hpp"

namespace mtsp::cli {
namespace {

using Fault = std::optional<std::string>;

/// Relative; it allows for sums taken in another order.
constexpr double tolerance = 1e-9;

/// `scale` is the size of the sums behind the figure.
bool agrees(double stated, double recomputed, double scale) {
  return stated == recomputed ||
         (std::isfinite(scale) && std::abs(stated - recomputed) <= tolerance * scale) ||
         (!std::isfinite(stated) && !std::isfinite(recomputed));
}

/// Recomputes the lengths of `result`, and compares each figure that the file states.
Fault find_wrong_figure(const ResultFile& file, const Instance& instance, Result& result) {
  Fault fault;
  const auto compare = [&](const std::string& what, std::optional<double> stated, double real,
                           double scale) {
    if (!fault && stated && !std::isnan(*stated) && !agrees(*stated, real, scale)) {
      fault = fmt::format("{} is stated as {}, but is {}", what, *stated, real);
    }
  };
  const std::vector<Route> stated = result.routes;
  measure_routes(instance, result.routes);
  for (std::size_t index = 0; index < stated.size(); ++index) {
    const Route& route = stated[index];
    const Route& real = result.routes[index];
    compare(fmt::format("the length of route {}", index + 1), route.length, real.length,
            real.length);
    if (!instance.has_clock() || route.arrivals.empty()) {
      continue;
    }
    compare(fmt::format("the departure of route {}", index + 1), route.departure, real.departure,
            real.departure);
    for (std::size_t stop = 0; stop < route.nodes.size(); ++stop) {
      const std::string where =
          fmt::format("route {} at {}", index + 1, instance.id(route.nodes[stop]));
      const double scale = real.arrivals[stop] + real.waits[stop];
      compare("the arrival of " + where, route.arrivals[stop], real.arrivals[stop], scale);
      compare("the wait of " + where, route.waits[stop], real.waits[stop], scale);
    }
  }
  compare("the longest route", file.longest, result.longest(), result.longest());
  compare("the total", file.total, result.total(), result.total());
  compare("the amplitude", file.amplitude, result.amplitude(), result.longest());
  compare("the number of nodes", file.nodes, instance.size(), 0);
  compare("the number of salesmen", file.salesmen, static_cast<double>(result.routes.size()), 0);
  return fault;
}

/// `listed` are the stops that the file says it leaves out.
Fault find_wrong_unserved(const Instance& instance, const std::vector<UnservedStop>& listed,
                          const Result& result) {
  std::vector<int> balance(instance.size());
  for (const UnservedStop& stop : listed) {
    ++balance[stop.node];
  }
  for (const UnservedStop& stop : result.unserved) {
    if (--balance[stop.node] < 0) {
      return fmt::format("no route visits {}, but it is not listed as unserved",
                         instance.id(stop.node));
    }
  }
  for (const UnservedStop& stop : listed) {
    if (balance[stop.node] > 0) {
      return fmt::format("{} is wrongly listed as unserved", instance.id(stop.node));
    }
  }
  return std::nullopt;
}

/// Holds the claims of quality to the recomputed lengths. A file without a lower bound has 0.
Fault find_wrong_claim(const ResultFile& file, const Result& result) {
  const double longest = result.longest();
  if (result.lower_bound > longest * (1 + tolerance)) {
    return fmt::format("the lower bound, {}, is above the longest route", result.lower_bound);
  }
  if (result.optimal && longest > result.lower_bound * (1 + tolerance)) {
    return fmt::format(
        "it is stated to be optimal, but the longest route, {}, is above the lower bound, {}",
        longest, result.lower_bound);
  }
  if (file.gap && !agrees(*file.gap, result.gap(), 1 + result.gap())) {
    return fmt::format("the gap is stated as {}, but is {}", *file.gap, result.gap());
  }
  return std::nullopt;
}

Fault find_fault(const Arguments& arguments, const ResultFile& file, LoadedInstance& loaded,
                 Result& result) {
  Instance& instance = loaded.instance;
  try {
    adopt_fleet(file, instance);
    result = result_on(file, instance);
  } catch (const UnknownNode& error) {
    return error.what();
  }
  apply_fleet_options(arguments, instance, loaded.capacities);
  instance.clock_times = instance.clock_times || file.drawing.clock_times;
  instance.fleet.fewest = instance.fleet.fewest && !arguments.has("salesmen");
  try {
    validate_instance(instance, flag_name);
  } catch (const InputError& error) {
    return error.what();
  }
  if (Fault fault = find_route_fault(instance, result.routes)) {
    return fault;
  }
  if (Fault fault = find_wrong_figure(file, instance, result)) {
    return fault;
  }
  const std::vector<UnservedStop> listed = result.unserved;
  note_violations(instance, result);
  if (Fault fault = file.unserved ? find_wrong_unserved(instance, listed, result) : Fault()) {
    return fault;
  }
  if (const auto& violations = result.violations; !violations.empty()) {
    return violations.front() +
           (violations.size() > 1 ? fmt::format("; and {} more", violations.size() - 1) : "");
  }
  return find_wrong_claim(file, result);
}

}  // namespace

ExitCode verify_command(const Arguments& arguments) {
  const ResultFile file = read_result_file(arguments.files[1]);
  Instance earlier = file.drawing;
  earlier.fleet = file.fleet ? file.fleet->rest : Fleet{};
  LoadedInstance loaded = load_instance(arguments.files[0], with_rules_of(earlier, arguments),
                                        file.rounded.value_or(false),
                                        file.fleet && !file.fleet->rest.capacities.empty());
  const Instance& instance = loaded.instance;
  Result result;
  if (const Fault fault = find_fault(arguments, file, loaded, result)) {
    print(fmt::format("Invalid: {}\n", single_line(*fault)));
    return failed;
  }
  print(fmt::format(
      "Valid: longest route {}, total {}{}\n{}\n", length_text(result.longest()),
      length_text(result.total()),
      result.unserved.empty() ? "" : fmt::format(", {} unserved", result.unserved.size()),
      problem_line(instance, result)));
  return finished;
}

}  // namespace mtsp::cli
