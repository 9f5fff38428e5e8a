#include <fmt/core.h>

#include <utility>

#include "cli/commands/request.hpp"
#include "cli/display/console.hpp"
#include "cli/options/typed_options.hpp"
#include "io/result/initial_routes.hpp"
#include "io/result/result_json.hpp"
#include "io/result/write_result.hpp"
#include "settings/settings.hpp"

namespace mtsp::cli {
namespace {

[[noreturn]] void refuse_change(const Arguments& arguments, const std::string& name,
                                const std::string& saved) {
  arguments.refuse(name,
                   fmt::format("the checkpoint has {}, and a restart cannot change that", saved));
}

void check_same_settings(const Arguments& arguments, const Settings& saved, const Settings& given) {
  const auto compare = [&](const Option& option, const auto& before, const auto& now) {
    if (before != now && !option.may_change_on_restart && has_effect(option, saved.preset)) {
      const std::string text = value_text(option, before);
      refuse_change(arguments, option.name, text.empty() ? "the default" : text);
    }
  };
  for_each_setting(compare, saved, given);
}

void check_same_fleet(const Arguments& arguments, Instance& instance) {
  const Fleet saved = instance.fleet;
  apply_fleet_options(arguments, instance);
  const Fleet given = std::exchange(instance.fleet, saved);
  const auto compare = [&](const Option& option, const auto& before, const auto& now) {
    if (before != now && arguments.has(option.name)) {
      const std::string text = value_text(option, before);
      refuse_change(arguments, option.name,
                    text.empty() ? fmt::format("other {}s", option.name) : text);
    }
  };
  for_each_fleet_option(compare, saved, given);
}

void check_same_rounding(const Arguments& arguments, const Instance& saved) {
  const bool can_round = saved.metric <= Metric::maximum;
  if (can_round && read_options(arguments, saved.rounded).tsplib_rounding != saved.rounded) {
    refuse_change(arguments, "rounding", saved.rounded ? "tsplib" : "exact");
  }
}

void check_same_file(const Arguments& arguments, const Instance& saved) {
  const std::string& path = arguments.files.front();
  Instance given = load_instance(path, arguments, saved.rounded).instance;
  given.name = saved.name;
  given.fleet = saved.fleet;
  // An earlier version may not have taken the column of names for one.
  if (saved.ids.empty()) {
    given.ids.clear();
  }
  if (given != saved) {
    throw InputError(
        fmt::format("the instance {} is not the checkpoint's, {}; leave it out", path, saved.name));
  }
}

/// A job script passes --initial at every start, and the run then holds that solution or a better.
void check_initial_is_held(const Arguments& arguments, const Request& request) {
  const Job& job = request.job;
  Result initial;
  initial.routes = initial_routes(read_result_file(request.options.initial), job.instance).routes;
  for (Route& route : initial.routes) {
    route.length = job.instance.route_length(route.nodes);
  }
  if (initial.longest() < job.state.result.longest() * (1 - 1e-9)) {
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
  check_same_rounding(arguments, job.instance);
  if (!arguments.files.empty()) {
    check_same_file(arguments, job.instance);
  }
  if (!request.options.initial.empty()) {
    check_initial_is_held(arguments, request);
  }
  if (request.options.outputs.empty()) {
    request.options.outputs = saved_outputs(job.state, path);
  }
}

}  // namespace mtsp::cli
