#include "solver/request.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <random>
#include <utility>

#include "io/result/initial_routes.hpp"
#include "io/result/result_json.hpp"
#include "io/result/write_result.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"
#include "model/random.hpp"
#include "model/routes.hpp"
#include "model/validation.hpp"
#include "options/fleet_options.hpp"
#include "options/repeat_command.hpp"
#include "options/speed.hpp"
#include "options/typed_options.hpp"

namespace mtsp {
namespace {

constexpr double example_seconds = 2;

std::string new_run_id() {
  std::random_device entropy;
  return fmt::format("{:08x}{:08x}", entropy(), entropy());
}

/// Cities scattered around a depot, for a first run without a file.
LoadedInstance example_instance() {
  constexpr int cities = 100;
  constexpr int salesmen = 4;
  constexpr int side = 1000;
  Random random;
  std::vector<Point> points{{side / 2.0, side / 2.0}};
  while (points.size() <= cities) {
    points.push_back({1.0 * random.below(side), 1.0 * random.below(side)});
  }
  Instance instance = Instance::from_points(points, salesmen);
  instance.name = "example";
  return {instance, salesmen};
}

void warn_of_marked_depots(const Arguments& arguments, const LoadedInstance& loaded) {
  const Instance& instance = loaded.instance;
  if (arguments.has("depot") || has_fleet_table(arguments) || instance.fleet.start_of(0) < 0 ||
      loaded.marked_depots.empty() || loaded.marked_depots == instance.fleet.starts) {
    return;
  }
  std::vector<std::string> ids;
  for (const int node : loaded.marked_depots) {
    if (ids.size() < 10) {
      ids.push_back(instance.id(node));
    }
  }
  arguments.warn(fmt::format(
      "routes start at the first stop, {}, but the file calls {} a depot; to start there, give {}",
      input::excerpt(instance.id(instance.fleet.starts[0])), input::excerpts(ids),
      arguments.spell("depot", fmt::format("{}", fmt::join(ids, ",")))));
}

void offer_depots_of_file(const Arguments& arguments, LoadedInstance& loaded) {
  std::vector<int>& depots = loaded.instance.fleet.starts;
  depots = loaded.marked_depots.empty() ? depots : loaded.marked_depots;
  std::ranges::sort(depots);
  depots.erase(std::unique(depots.begin(), depots.end()), depots.end());
  if (depots.size() < 2) {
    throw InputError(fmt::format("{} needs {} to list the depots to choose from",
                                 arguments.spell("choose-depot"), arguments.spell("depot")));
  }
}

/// The most to employ are those given or listed; under `fewest`, else those of the file; and else
/// as many as could ever be of use.
void leave_size_open(const Arguments& arguments, LoadedInstance& loaded) {
  Instance& instance = loaded.instance;
  Fleet& fleet = instance.fleet;
  fleet.fewest = true;
  const std::size_t listed = std::max(
      {fleet.choose_depot ? 0 : fleet.starts.size(), fleet.ends.size(), fleet.speeds.size(),
       fleet.capacities.size(), fleet.max_stops.size(), fleet.min_stops.size(), fleet.shifts.size(),
       fleet.max_lengths.size(), fleet.open_routes.size(), fleet.skills.size()});
  if (listed <= 1 && !has_fleet_table(arguments) && !arguments.has("salesmen")) {
    const int useful = std::clamp<int>(std::ssize(city_nodes(instance)), 1, max_salesmen);
    fleet.salesmen = arguments.has("fewest") ? loaded.salesmen.value_or(useful) : useful;
  }
}

void check_rules_apply(const Arguments& arguments, const Instance& instance) {
  const std::vector<Rule> rules = read_options(arguments, false).rules;
  const Fleet& fleet = instance.fleet;
  for (const auto& [rule, stated] :
       {std::pair(Rule::windows, instance.has_clock() || !fleet.max_lengths.empty()),
        std::pair(Rule::pairs, !instance.deliver_to.empty()),
        std::pair(Rule::skills, !instance.skills.empty()),
        std::pair(Rule::capacity, !fleet.capacities.empty())}) {
    if (stated || std::ranges::count(rules, rule) == 0) {
      continue;
    }
    if (rule == Rule::capacity) {
      arguments.refuse(
          "rules", "the instance states no capacity; give it with " + arguments.spell("capacity"));
    }
    arguments.warn(fmt::format("{} has no effect: the instance states none",
                               arguments.spell("rules", std::string(name_of(rule)))));
  }
  if (!instance.priority.empty() && !fleet.allow_unserved) {
    arguments.warn("the priority of stops has no effect without " +
                   arguments.spell("allow-unserved"));
  }
}

LoadedInstance load_stated(const Arguments& arguments, Statement& stated) {
  if (stated.instance) {
    apply_read_options(arguments, *stated.instance);
    return std::move(*stated.instance);
  }
  if (arguments.files.empty()) {
    LoadedInstance example = example_instance();
    example.instance.rounded = read_options(arguments, false).tsplib_rounding;
    return example;
  }
  const std::string& path = arguments.files.front();
  if (!arguments.held_files.contains(path) && looks_like_checkpoint(path)) {
    throw InputError(fmt::format("{} is no instance; to continue a run, use {}", path,
                                 arguments.spell("restart")));
  }
  return load_instance(path, arguments, false);
}

/// The step from named options to an Instance, for every front end.
Instance stated_instance(const Arguments& arguments, Statement& stated,
                         const std::optional<ResultFile>& initial) {
  LoadedInstance loaded = load_stated(arguments, stated);
  if (stated.settings) {
    return std::move(loaded.instance);
  }
  Fleet& fleet = loaded.instance.fleet;
  fleet.salesmen = initial                   ? initial->salesmen
                   : !stated.initial.empty() ? static_cast<int>(stated.initial.size())
                                             : loaded.salesmen.value_or(0);
  if (arguments.is_on("choose-depot") && !arguments.has("depot")) {
    offer_depots_of_file(arguments, loaded);
  }
  // A file's vehicles may be more than are needed, but a number that is asked for is meant.
  if (arguments.has("salesmen") || has_fleet_table(arguments) || asks_for_fewest(arguments)) {
    fleet.allow_idle = false;
  }
  apply_fleet_options(arguments, loaded.instance, loaded.capacities);
  if (asks_for_fewest(arguments)) {
    leave_size_open(arguments, loaded);
  }
  check_rules_apply(arguments, loaded.instance);
  if (has_fleet_table(arguments) && fleet.capacities.empty() && !loaded.instance.demand.empty()) {
    arguments.warn(fmt::format(
        "the demands are not honoured: the fleet states no capacity, and {} is not given",
        arguments.spell("capacity")));
  }
  if (fleet.salesmen == 0 && !arguments.has("salesmen")) {
    throw InputError(
        fmt::format("{} does not say how many salesmen there are; give {}{}",
                    stated.instance ? "the instance" : arguments.files.front(),
                    arguments.spell("salesmen", "N"),
                    loaded.instance.has_clock() ? " or " + arguments.spell("fewest") : ""));
  }
  warn_of_marked_depots(arguments, loaded);
  check_unit_of_windows(arguments, loaded);
  warn_of_doubtful_speed(arguments, loaded.instance);
  return std::move(loaded.instance);
}

void check_instance(const Arguments& arguments, Instance& instance) {
  const OptionNamer name = [&](std::string_view option) { return arguments.spell(option); };
  try {
    validate_instance(instance, name);
  } catch (const InputError&) {
    // Once more, so that the message counts nodes as the users of keywords do: from 0.
    if (arguments.spelling == Spelling::keywords && instance.ids.empty()) {
      for (int node = 0; node < instance.size(); ++node) {
        instance.ids.push_back(std::to_string(node));
      }
      validate_instance(instance, name);
    }
    throw;
  }
}

/// Routes that lack cities give only their pins, and no start.
void keep_salesmen(const Arguments& arguments, std::optional<ResultFile> file,
                   std::vector<Route>& routes, Instance& instance) {
  if (file) {
    for (Route& route : file->result.routes) {
      route.length = 0;
    }
    const StandaloneResult earlier = standalone_result(*file);
    pin_as_before(arguments, earlier.instance, earlier.result.routes, instance);
  } else if (routes.empty()) {
    arguments.refuse("keep", "needs " + arguments.spell("initial"));
  } else {
    pin_as_before(arguments, instance, routes, instance);
    routes.resize(find_route_fault(instance, routes) ? 0 : routes.size());
  }
  check_instance(arguments, instance);
}

void begin_run(const Arguments& arguments, Statement stated, Request& request) {
  RunState& state = request.job.state;
  state.run_id = new_run_id();
  state.settings = with_options(arguments, stated.settings.value_or(Settings{}));
  if (arguments.spelling == Spelling::flags) {
    state.result.run.command = problem_command(arguments);
  }
  request.is_example = !stated.instance && arguments.files.empty();
  if (request.is_example && state.settings.limits == Limits{}) {
    state.settings.limits.seconds = example_seconds;
  }
  const std::optional<ResultFile> initial = read_initial(arguments, request.options);
  Instance& instance = request.job.instance = stated_instance(arguments, stated, initial);
  check_instance(arguments, instance);
  state.result.routes = std::move(stated.initial);
  if (request.options.keep) {
    keep_salesmen(arguments, initial, state.result.routes, instance);
  }
  if (initial) {
    InitialRoutes start = initial_routes(
        *initial, instance, [&](std::string_view name) { return arguments.spell(name); });
    for (const std::string& warning : start.warnings) {
      arguments.warn(warning);
    }
    state.result.routes = std::move(start.routes);
  }
}

/// The checkpoint to go on from, if any.
std::string restart_path(const RunOptions& options) {
  if (!options.restart.empty()) {
    return options.restart;
  }
  return options.resume && checkpoint_run_id(options.checkpoint) ? options.checkpoint : "";
}

void check_options_agree(const Arguments& arguments, const RunOptions& options) {
  if (options.runs > 1 && (!options.checkpoint.empty() || !options.trace.empty())) {
    arguments.refuse("runs", "a checkpoint or a trace is of one run; use a job for each seed");
  }
  if (options.checkpoint.empty() && (options.checkpoint_seconds || options.resume)) {
    arguments.refuse(options.checkpoint_seconds ? "checkpoint-every" : "resume",
                     "needs " + arguments.spell("checkpoint", "FILE"));
  }
}

}  // namespace

std::optional<ResultFile> read_initial(const Arguments& arguments, const RunOptions& options) {
  if (options.initial.empty()) {
    return std::nullopt;
  }
  const auto held = arguments.held_files.find(options.initial);
  return held != arguments.held_files.end() ? parse_result_file(held->second, held->first)
                                            : read_result_file(options.initial);
}

Request read_request(const Arguments& arguments, Statement stated) {
  Request request;
  RunOptions& options = request.options = run_options(arguments, stated.options);
  if (options.checkpoint.empty()) {
    options.checkpoint = options.restart;
  }
  check_options_agree(arguments, options);
  // Before any trial write, which would disturb a run that is using the same files.
  if (!options.checkpoint.empty()) {
    request.claim = std::make_unique<CheckpointClaim>(options.checkpoint);
  }
  for (const std::string& output : options.outputs) {
    check_output_path(output);
  }
  if (const std::string path = restart_path(options); path.empty()) {
    begin_run(arguments, std::move(stated), request);
  } else {
    continue_run(arguments, std::move(stated), path, request);
  }
  RunState& state = request.job.state;
  warn_of_unused_parameters(arguments, state.settings.preset);
  if (options.checkpoint_seconds) {
    state.checkpoint_seconds = options.checkpoint_seconds;
  }
  check_run_paths(arguments, request);
  state.outputs = relative_to_checkpoint(options.outputs, options.checkpoint);
  if (arguments.has("stall-timeout")) {
    state.stall_seconds = options.stall_seconds;
  }
  state.trace.clear();
  if (!options.trace.empty()) {
    state.trace = relative_to_checkpoint({options.trace}, options.checkpoint).front();
    request.trace.emplace(options.trace, request.saved.has_value(), arguments.on_warning);
  }
  return request;
}

}  // namespace mtsp
