#include "solver/solve.hpp"

#include <functional>
#include <utility>

#include "solver/advice.hpp"
#include "solver/runner.hpp"

namespace mtsp {
namespace {

/// `complete` adds what the options do not state.
Result run_statement(const World& world, const SolveOptions& options,
                     const std::function<void(Statement&)>& complete) {
  Arguments arguments;
  arguments.on_warning = options.on_warning;
  Request request;
  world.on_root([&] {
    Statement stated{.initial = options.initial, .options = {options.files}};
    stated.options.keep = options.keep;
    complete(stated);
    request = read_request(arguments, std::move(stated));
  });
  bool stopped = false;
  Observer observer{.stop_requested = [&] { return stopped; }};
  if (options.on_progress) {
    observer.routes_in_progress = true;
    observer.on_progress = [&](const Progress& now) {
      stopped = stopped || !options.on_progress(now);
    };
  }
  Outcome outcome = Runner(arguments, request, observer).run(world);
  world.on_root([&] {
    advise_on(arguments, request.job.instance, request.job.state.settings, outcome.best);
  });
  if (!outcome.failure.empty()) {
    throw OutputError(outcome.failure, std::move(outcome.best));
  }
  return std::move(outcome.best);
}

}  // namespace

Result solve_on(const World& world, const Instance& instance, const Settings& settings,
                const SolveOptions& options) {
  return run_statement(world, options, [&](Statement& stated) {
    stated.instance = LoadedInstance{instance};
    stated.settings = settings;
  });
}

Result restart_on(const World& world, const std::string& checkpoint,
                  const std::optional<Limits>& limits, const SolveOptions& options) {
  return run_statement(world, options, [&](Statement& stated) {
    if (checkpoint.empty()) {
      throw InputError("a restart needs the path of a checkpoint");
    }
    stated.options.restart = checkpoint;
    stated.limits = limits;
  });
}

Result solve(const Instance& instance, const Settings& settings, const SolveOptions& options) {
  return solve_on(World(), instance, settings, options);
}

Result restart(const std::string& checkpoint, const std::optional<Limits>& limits,
               const SolveOptions& options) {
  return restart_on(World(), checkpoint, limits, options);
}

}  // namespace mtsp
