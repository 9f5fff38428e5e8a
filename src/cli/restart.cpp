#include "cli/restart.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/console.hpp"
#include "cli/instance_options.hpp"
#include "cli/run_paths.hpp"
#include "cli/settings_options.hpp"
#include "io/result/result_json.hpp"
#include "io/result/write_result.hpp"
#include "model/routes.hpp"
#include "settings/settings_description.hpp"

namespace mtsp::cli {
namespace {

[[noreturn]] void refuse_change(const Arguments& arguments, const std::string& name,
                                const std::string& saved) {
  arguments.refuse(name,
                   fmt::format("the checkpoint has {}, and a restart cannot change that", saved));
}

void check_same_settings(const Arguments& arguments, const Settings& saved, Settings given) {
  given.limits = saved.limits;
  given.threads = saved.threads;
  const auto before = describe(saved);
  for (const auto& [name, value] : describe(given)) {
    const auto old = std::ranges::find(before, name, &decltype(before)::value_type::first);
    if (old == before.end() || old->second != value) {
      refuse_change(arguments, name, old == before.end() ? "the default" : old->second);
    }
  }
}

void check_same_fleet(const Arguments& arguments, Instance& instance) {
  const Fleet saved = instance.fleet;
  apply_fleet_options(arguments, instance);
  const Fleet given = std::exchange(instance.fleet, saved);
  const auto require = [&](const char* name, bool same, const std::string& value) {
    if (!same && arguments.has(name)) {
      refuse_change(arguments, name, value);
    }
  };
  require("salesmen", given.salesmen == saved.salesmen, std::to_string(saved.salesmen));
  require("depot", given.starts == saved.starts, "other depots");
  require("end", given.ends == saved.ends, "other ends");
  require("open", given.open == saved.open, saved.open ? "open routes" : "closed routes");
  require("allow-idle", given.allow_idle == saved.allow_idle, saved.allow_idle ? "true" : "false");
  require("speed", given.speed == saved.speed, fmt::format("{}", saved.speed));
  const bool can_round = instance.metric <= Metric::maximum;
  require("rounding", !can_round || wants_rounding(arguments, false) == instance.rounded,
          instance.rounded ? "tsplib" : "exact");
}

void check_same_file(const Arguments& arguments, const Instance& saved) {
  const std::string& path = arguments.files.front();
  Instance given = load_instance(path, arguments, saved.rounded).instance;
  given.name = saved.name;
  given.fleet = saved.fleet;
  if (given != saved) {
    throw InputError(
        fmt::format("the instance {} is not the checkpoint's, {}; leave it out", path, saved.name));
  }
}

/// A job script passes --initial at every start, and the run then holds that solution or a better.
void check_initial_is_held(const Arguments& arguments, const Job& job) {
  Result initial = result_on(read_result_file(arguments.text("initial")), job.instance);
  const bool solves = !find_route_fault(job.instance, initial.routes);
  for (Route& route : initial.routes) {
    route.length = solves ? job.instance.route_length(route.nodes) : 0;
  }
  if (!solves || initial.longest() < job.state.result.longest() * (1 - 1e-9)) {
    arguments.refuse("initial", "a restart goes on from the checkpoint's own solutions");
  }
}

std::vector<std::string> saved_outputs(const RunState& state, const std::string& checkpoint) {
  std::vector<std::string> outputs;
  for (const std::string& relative : state.outputs) {
    try {
      const std::string path = beside_checkpoint(relative, checkpoint);
      check_output_path(path);
      outputs.push_back(path);
    } catch (const InputError& error) {
      warn(fmt::format("{}; name another result file with -o", error.what()));
    }
  }
  return outputs;
}

}  // namespace

CheckpointReader open_checkpoint(const std::string& path) {
  CheckpointReader checkpoint(path);
  if (!checkpoint.warning().empty()) {
    warn(checkpoint.warning());
  }
  return checkpoint;
}

void continue_run(const Arguments& arguments, const std::string& path, Request& request) {
  const CheckpointReader& saved = request.saved.emplace(open_checkpoint(path));
  Job& job = request.job;
  job.instance = saved.instance();
  job.state = saved.state();
  job.state.settings = with_options(arguments, saved.state().settings);
  check_same_settings(arguments, saved.state().settings, job.state.settings);
  check_same_fleet(arguments, job.instance);
  if (!arguments.files.empty()) {
    check_same_file(arguments, job.instance);
  }
  if (arguments.has("initial")) {
    check_initial_is_held(arguments, job);
  }
  if (request.outputs.empty()) {
    request.outputs = saved_outputs(job.state, path);
  }
}

}  // namespace mtsp::cli
