#include "cli/commands/request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "cli/display/console.hpp"
#include "cli/display/summary.hpp"
#include "cli/options/repeat_command.hpp"
#include "cli/options/speed.hpp"
#include "cli/options/typed_options.hpp"
#include "io/result/initial_routes.hpp"
#include "io/result/result_json.hpp"
#include "io/result/write_result.hpp"
#include "io/text/text.hpp"
#include "model/random.hpp"
#include "model/routes.hpp"

namespace mtsp::cli {
namespace {

constexpr double example_seconds = 2;

std::string new_run_id() {
  std::random_device entropy;
  return fmt::format("{:08x}{:08x}", entropy(), entropy());
}

/// Cities scattered around a depot, for a first run without a file.
Instance example_instance() {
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
  return instance;
}

void warn_of_marked_depots(const Arguments& arguments, const LoadedInstance& loaded) {
  const Instance& instance = loaded.instance;
  if (arguments.has("depot") || loaded.marked_depots.empty() ||
      loaded.marked_depots == instance.fleet.starts) {
    return;
  }
  std::vector<std::string> ids;
  for (const int node : loaded.marked_depots) {
    if (ids.size() < 10) {
      ids.push_back(instance.id(node));
    }
  }
  warn(
      fmt::format("routes start at the first stop, {}, but the file calls {} a depot; to start "
                  "there, give --depot {}",
                  input::excerpt(instance.id(instance.fleet.starts[0])), input::excerpts(ids),
                  shell_word(fmt::format("{}", fmt::join(ids, ",")))));
}

Instance stated_instance(const Arguments& arguments, const std::optional<ResultFile>& initial) {
  if (arguments.files.empty()) {
    Instance example = example_instance();
    example.rounded = read_options(arguments, false).tsplib_rounding;
    apply_fleet_options(arguments, example);
    return example;
  }
  const std::string& path = arguments.files.front();
  if (looks_like_checkpoint(path)) {
    throw InputError(fmt::format("{} is no instance; to continue a run, use --restart", path));
  }
  LoadedInstance loaded = load_instance(path, arguments, false);
  Fleet& fleet = loaded.instance.fleet;
  fleet.salesmen = initial ? initial->salesmen : loaded.salesmen.value_or(0);
  apply_fleet_options(arguments, loaded.instance);
  if (fleet.salesmen == 0 && !arguments.has("salesmen")) {
    throw InputError(fmt::format("{} does not say how many salesmen there are; give -m N", path));
  }
  warn_of_marked_depots(arguments, loaded);
  warn_of_doubtful_speed(arguments, loaded.instance);
  return std::move(loaded.instance);
}

void begin_run(const Arguments& arguments, Request& request) {
  RunState& state = request.job.state;
  state.run_id = new_run_id();
  state.settings = with_options(arguments, {});
  state.result.run.command = problem_command(arguments);
  request.is_example = arguments.files.empty();
  if (request.is_example && state.settings.limits == Limits{}) {
    state.settings.limits.seconds = example_seconds;
  }
  std::optional<ResultFile> initial;
  if (!request.options.initial.empty()) {
    initial = read_result_file(request.options.initial);
  }
  const Instance& instance = request.job.instance = stated_instance(arguments, initial);
  validate_instance(instance, flag_name("allow-idle"));
  if (!request.is_example && !request.options.quiet) {
    note(terms_line(instance, arguments.has("depot")));
  }
  if (initial) {
    InitialRoutes start = initial_routes(*initial, instance);
    std::ranges::for_each(start.warnings, warn);
    state.result.routes = std::move(start.routes);
  }
}

/// The checkpoint to go on from, if any.
std::string restart_path(const ProgramOptions& options) {
  if (!options.restart.empty()) {
    return options.restart;
  }
  return options.resume && checkpoint_run_id(options.checkpoint) ? options.checkpoint : "";
}

void check_options_agree(const Arguments& arguments, const ProgramOptions& options) {
  if (options.runs > 1 && (!options.checkpoint.empty() || !options.trace.empty())) {
    arguments.refuse("runs", "a checkpoint or a trace is of one run; use a job for each seed");
  }
  if (options.checkpoint.empty() && (options.checkpoint_seconds || options.resume)) {
    arguments.refuse(options.checkpoint_seconds ? "checkpoint-every" : "resume",
                     "needs --checkpoint FILE");
  }
}

}  // namespace

Request read_request(const Arguments& arguments) {
  Request request;
  ProgramOptions& options = request.options = program_options(arguments);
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
    begin_run(arguments, request);
  } else {
    continue_run(arguments, path, request);
  }
  RunState& state = request.job.state;
  warn_of_unused_parameters(arguments, state.settings.preset);
  if (options.checkpoint_seconds) {
    state.checkpoint_seconds = options.checkpoint_seconds;
  }
  check_run_paths(arguments, request);
  state.outputs = relative_to_checkpoint(options.outputs, options.checkpoint);
  return request;
}

}  // namespace mtsp::cli
