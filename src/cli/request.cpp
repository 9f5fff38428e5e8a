#include "cli/request.hpp"

#include <fmt/core.h>

#include <random>

#include "cli/instance_options.hpp"
#include "cli/repeat_command.hpp"
#include "cli/restart.hpp"
#include "cli/run_paths.hpp"
#include "cli/settings_options.hpp"
#include "io/result/result_json.hpp"
#include "io/result/write_result.hpp"
#include "model/routes.hpp"

namespace mtsp::cli {
namespace {

constexpr double example_seconds = 2;

std::string new_run_id() {
  std::random_device entropy;
  return fmt::format("{:08x}{:08x}", entropy(), entropy());
}

Instance stated_instance(const Arguments& arguments, const std::optional<ResultFile>& initial) {
  if (arguments.files.empty()) {
    Instance example = example_instance();
    example.rounded = wants_rounding(arguments, false);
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
  if (arguments.has("initial")) {
    initial = read_result_file(arguments.text("initial"));
  }
  const Instance& instance = request.job.instance = stated_instance(arguments, initial);
  instance.validate();
  if (initial) {
    state.result.routes = result_on(*initial, instance).routes;
    if (const auto fault = find_route_fault(instance, state.result.routes)) {
      throw InputError(fmt::format("{} does not solve this problem: {}", initial->path, *fault));
    }
  }
}

/// The checkpoint to go on from, if any.
std::string restart_path(const Arguments& arguments) {
  const std::string checkpoint = arguments.text("checkpoint");
  if (arguments.has("restart")) {
    return arguments.text("restart");
  }
  return arguments.flag("resume") && checkpoint_run_id(checkpoint) ? checkpoint : "";
}

void read_repetition(const Arguments& arguments, Request& request) {
  arguments.read("runs", request.runs);
  if (request.runs < 1) {
    arguments.refuse("runs", "must be 1 or more");
  }
  if (request.runs > 1 && (!request.checkpoint.empty() || !request.trace.empty())) {
    arguments.refuse("runs", "a checkpoint or a trace is of one run; use a job for each seed");
  }
  for (const char* name : {"checkpoint-every", "resume"}) {
    if (arguments.has(name) && arguments.text(name) != "false" && request.checkpoint.empty()) {
      arguments.refuse(name, "needs --checkpoint FILE");
    }
  }
}

}  // namespace

Request read_request(const Arguments& arguments) {
  Request request;
  request.quiet = arguments.flag("quiet");
  request.trace = arguments.text("trace");
  request.checkpoint = arguments.text(arguments.has("checkpoint") ? "checkpoint" : "restart");
  request.outputs = arguments.texts("output");
  read_repetition(arguments, request);
  for (const std::string& output : request.outputs) {
    check_output_path(output);
  }
  if (const std::string path = restart_path(arguments); path.empty()) {
    begin_run(arguments, request);
  } else {
    continue_run(arguments, path, request);
  }
  RunState& state = request.job.state;
  warn_of_idle_parameters(arguments, state.settings);
  arguments.read("checkpoint-every", state.checkpoint_seconds);
  if (!(state.checkpoint_seconds.value_or(0) >= 0 && state.checkpoint_seconds.value_or(0) <= 1e9)) {
    arguments.refuse("checkpoint-every", "must be from 0 to 1e9");
  }
  check_run_paths(arguments, request);
  state.outputs = relative_to_checkpoint(request.outputs, request.checkpoint);
  return request;
}

}  // namespace mtsp::cli
