#include <fmt/format.h>

#include <fstream>
#include <utility>

#include "io/result/initial_routes.hpp"
#include "io/result/result_json.hpp"
#include "io/result/write_result.hpp"
#include "io/table/windows.hpp"
#include "model/routes.hpp"
#include "model/unserved.hpp"
#include "model/violations.hpp"
#include "options/fleet_options.hpp"
#include "options/typed_options.hpp"
#include "settings/settings.hpp"
#include "solver/earlier_rules.hpp"
#include "solver/newer_result.hpp"
#include "solver/request.hpp"

namespace mtsp {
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
  if (saved.fewest && arguments.has("salesmen") && !arguments.has("fewest")) {
    refuse_change(arguments, "salesmen",
                  saved.max_length ? "as few as meet " + arguments.spell("max-length")
                                   : "as few as keep its rules");
  }
  const auto compare = [&](const Option& option, const auto& before, const auto& now) {
    if (before != now && arguments.has(option.name)) {
      const std::string text = value_text(option, before);
      refuse_change(arguments, option.name,
                    text.empty()
                        ? (option.kind == Option::nodes ? fmt::format("other {}s", option.name)
                                                        : "another value")
                        : text);
    }
  };
  for_each_fleet_option(compare, saved, given);
  if (given != saved) {
    refuse_change(arguments, arguments.has("fleet") ? "fleet" : "speed", "other salesmen");
  }
}

void check_same_rounding(const Arguments& arguments, const Instance& saved) {
  const bool can_round = saved.metric <= Metric::maximum;
  if (can_round && read_options(arguments, saved.rounded).tsplib_rounding != saved.rounded) {
    refuse_change(arguments, "rounding", saved.rounded ? "tsplib" : "exact");
  }
}

void check_same_stops(Instance given, const std::string& name, const Instance& saved) {
  given.name = saved.name;
  given.fleet = saved.fleet;
  given.priority = given.priority.empty() ? saved.priority : given.priority;
  // Shifts may have brought the clock.
  given.clock_times = saved.clock_times;
  given.units = saved.units;
  input::align_windows_with_night(given);
  // An earlier version may not have taken the column of names for one.
  if (saved.ids.empty()) {
    given.ids.clear();
  }
  if (given != saved) {
    throw InputError(
        fmt::format("the instance {} is not the checkpoint's, {}; leave it out", name, saved.name));
  }
}

void check_same_instance(const Arguments& arguments, Statement& stated, const Instance& saved) {
  if (stated.instance) {
    apply_read_options(arguments, *stated.instance);
    Instance& given = stated.instance->instance;
    given.fleet.pins = stated.options.keep ? saved.fleet.pins : given.fleet.pins;
    if (stated.settings && given.fleet != saved.fleet) {
      throw InputError("the checkpoint has another fleet, and a restart cannot change that");
    }
    check_same_stops(std::move(given), "given", saved);
  } else if (!arguments.files.empty()) {
    const std::string& path = arguments.files.front();
    check_same_stops(load_instance(path, with_rules_of(saved, arguments), saved.rounded,
                                   !saved.fleet.capacities.empty())
                         .instance,
                     path, saved);
  }
}

/// A job script passes its initial routes at every start, and the run then holds them or better.
void check_initial_is_held(const Arguments& arguments, std::vector<Route> routes, const Job& job) {
  if (const auto fault = find_route_fault(job.instance, routes)) {
    throw InputError("the initial solution does not fit the instance: " + *fault);
  }
  Result initial;
  initial.routes = std::move(routes);
  measure_routes(job.instance, initial.routes);
  const bool serves_all = find_unserved(job.instance, initial.routes).empty();
  if (!job.instance.fleet.fewest && serves_all &&
      find_violations(job.instance, initial.routes).empty() &&
      initial.longest() < job.state.result.longest() * (1 - 1e-9)) {
    arguments.refuse("initial", "a restart goes on from the checkpoint's own solutions");
  }
}

std::vector<std::string> saved_outputs(const Arguments& arguments, const RunState& state,
                                       const std::string& checkpoint) {
  std::vector<std::string> outputs;
  for (const std::string& relative : state.outputs) {
    try {
      const std::string path = beside_checkpoint(relative, checkpoint);
      check_output_path(path);
      outputs.push_back(path);
    } catch (const InputError& error) {
      arguments.warn(fmt::format("{}; name another result file with {}", error.what(),
                                 arguments.spell("output", "FILE")));
    }
  }
  return outputs;
}

/// What the run was last started with holds unless it is given anew.
void recall_options(const Arguments& arguments, const std::string& checkpoint, Request& request) {
  const RunState& state = request.job.state;
  RunOptions& options = request.options;
  if (options.outputs.empty()) {
    options.outputs = saved_outputs(arguments, state, checkpoint);
  }
  if (!arguments.has("stall-timeout")) {
    options.stall_seconds = state.stall_seconds.value_or(options.stall_seconds);
  }
  if (options.trace.empty() && !state.trace.empty()) {
    const std::string trace = beside_checkpoint(state.trace, checkpoint);
    if (std::ofstream(trace, std::ios::app)) {
      options.trace = trace;
    } else {
      arguments.warn(fmt::format("cannot write {}; name another trace with {}", trace,
                                 arguments.spell("trace", "FILE")));
    }
  }
}

}  // namespace

void continue_run(const Arguments& arguments, Statement stated, const std::string& path,
                  Request& request) {
  const CheckpointReader& saved =
      request.saved.emplace(open_checkpoint(path, arguments.on_warning));
  request.continued = saved.path();
  Job& job = request.job;
  job.instance = saved.instance();
  job.state = saved.state();
  Settings settings = stated.settings.value_or(saved.state().settings);
  settings.limits = stated.limits.value_or(settings.limits);
  job.state.settings = with_options(arguments, settings);
  check_same_settings(arguments, saved.state().settings, job.state.settings);
  check_same_fleet(arguments, job.instance);
  check_same_rounding(arguments, job.instance);
  check_same_instance(arguments, stated, job.instance);
  std::vector<std::string> results = request.options.outputs;
  for (const std::string& relative : job.state.outputs) {
    results.push_back(beside_checkpoint(relative, path));
  }
  take_newer_result(std::move(results), path, job);
  if (const auto initial = read_initial(arguments, request.options)) {
    stated.initial = initial_routes(*initial, job.instance).routes;
  }
  if (!stated.initial.empty()) {
    check_initial_is_held(arguments, std::move(stated.initial), job);
  }
  recall_options(arguments, path, request);
}

}  // namespace mtsp
