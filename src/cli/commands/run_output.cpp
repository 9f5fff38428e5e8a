#include "cli/commands/run_output.hpp"

#include <fmt/core.h>

#include <utility>

#include "cli/commands/process.hpp"
#include "cli/display/console.hpp"
#include "cli/display/summary.hpp"
#include "cli/options/repeat_command.hpp"
#include "io/result/write_result.hpp"
#include "model/solution.hpp"

namespace mtsp::cli {

RunOutput::RunOutput(Request& request) : request_(request) {
  if (!request.options.trace.empty()) {
    trace_.emplace(request.options.trace, request.saved.has_value());
  }
}

void RunOutput::connect(RunHooks& hooks, bool watched) {
  hooks.on_start = [this](const RunState& state) { start(state); };
  hooks.on_warning = warn;
  hooks.on_progress = [this](const Progress& progress) {
    if (request_.claim) {
      request_.claim->check();
    }
    if (display_) {
      display_->update(progress);
    }
    if (trace_) {
      trace_->update(progress);
    }
  };
  hooks.read_island = [this](int island) { return request_.saved->island(island); };
  hooks.on_salvageable = [this](Salvage salvage) { salvage_ = std::move(salvage); };
  if (watched || !request_.options.outputs.empty()) {
    hooks.on_result = [this](const Result& result) { write_results(result); };
  }
  if (!request_.options.checkpoint.empty()) {
    hooks.write_checkpoint = [this](const RunState& state, const IslandSource& islands) {
      write_checkpoint(state, islands);
    };
  }
}

void RunOutput::start(const RunState& state) {
  const std::string restarted = request_.saved ? request_.saved->path() : "";
  // An open file would keep its disk space after later checkpoints have replaced it.
  request_.saved.reset();
  if (request_.options.quiet) {
    return;
  }
  note(problem_line(request_.job.instance) + "; " + run_line(state));
  if (!restarted.empty()) {
    note(fmt::format("Continuing {} from generation {}, after {}", restarted,
                     state.result.run.generations, duration_text(state.result.run.seconds)));
  }
  display_.emplace();
}

bool RunOutput::beats_earlier_runs(const Result& result) const {
  return !best_ ||
         Score{result.longest(), result.total()} < Score{best_->longest(), best_->total()};
}

void RunOutput::write_results(Result result) {
  if (!beats_earlier_runs(result)) {
    return;
  }
  if (request_.claim) {
    request_.claim->confirm();
  }
  complete_command(result.run);
  const std::string earlier_failure = std::exchange(result_failure_, "");
  for (const std::string& path : request_.options.outputs) {
    try {
      write_result(path, request_.job.instance, result);
    } catch (const std::runtime_error& error) {
      result_failure_ = error.what();
    }
  }
  if (result.stop == Stop::running && !result_failure_.empty() &&
      result_failure_ != earlier_failure) {
    warn(result_failure_ + "; the run goes on");
  }
}

void RunOutput::write_checkpoint(const RunState& state, const IslandSource& islands) {
  checkpoint_current_ = false;
  request_.claim->confirm();
  CheckpointWriter writer(request_.options.checkpoint, request_.job.instance, state);
  for (int island = 0; island < state.islands; ++island) {
    writer.add(islands(island));
  }
  request_.claim->confirm();
  writer.commit();
  request_.claim->note_written();
  checkpoint_current_ = true;
}

void RunOutput::end_run(const Result& result) {
  interrupted_ = result.stop == Stop::signal;
  // A run that was cut short would spoil the statistics.
  if (!interrupted_) {
    table_.add(request_.job.instance.name, result);
  }
  if (request_.options.runs > 1) {
    print(fmt::format("Seed {}: longest route {}, total {}, {}\n", result.run.seed,
                      length_text(result.longest()), length_text(result.total()),
                      duration_text(result.run.seconds)));
  }
  if (beats_earlier_runs(result)) {
    best_ = result;
  }
}

void RunOutput::advise_restart(const std::string& event, int ranks) const {
  note(fmt::format("{}. To go on: {} --restart {}", event, launch_command(ranks),
                   shell_word(request_.options.checkpoint)));
}

void RunOutput::advise(const Result& result) const {
  if (result.missing_links > 0) {
    warn(fmt::format("no solution was found that avoids every missing link; these routes use {}",
                     result.missing_links));
  }
  const RunState& before = request_.job.state;
  if (interrupted_ && checkpoint_current_) {
    advise_restart("Stopped by a signal", result.run.ranks);
  } else if (!interrupted_ && !result.optimal && before.islands > 0 &&
             before.result.stop == result.stop &&
             before.result.run.generations == result.run.generations) {
    note("This run had already met its limit. Limits count across restarts: raise it to go on.");
  }
  if (request_.is_example) {
    note("That was a built-in example. To solve your own: mtsp_island FILE -m 3 (see --help)");
  }
}

void RunOutput::print_result(const Result& result) const {
  constexpr int most_stops_listed = 2000;
  const Instance& instance = request_.job.instance;
  const bool written = !request_.options.outputs.empty() && result_failure_.empty();
  print(result_lines(instance, result) + "\n" +
        route_lines(instance, result, written && instance.size() > most_stops_listed));
}

ExitCode RunOutput::conclude() const {
  print_result(*best_);
  if (request_.options.runs > 1) {
    print("\n" + table_.aligned());
  }
  advise(*best_);
  if (!result_failure_.empty()) {
    print_error(result_failure_);
    return failed;
  }
  if (interrupted_ && !request_.options.checkpoint.empty() && !checkpoint_current_) {
    print_error(fmt::format("stopped by a signal, but {} could not be written",
                            request_.options.checkpoint));
    return failed;
  }
  return interrupted_ ? interrupted : finished;
}

/// The silent rank's island cannot be had, so all of them stay as they were last saved.
void RunOutput::add_to_checkpoint(const Result& result) {
  const CheckpointReader saved(request_.options.checkpoint);
  RunState state = saved.state();
  if (state.run_id != request_.job.state.run_id) {
    return;
  }
  if (result.longest() < state.result.longest()) {
    state.result.routes = result.routes;
    state.result.missing_links = result.missing_links;
    write_checkpoint(state, [&](int island) { return saved.island(island); });
  }
  advise_restart("The checkpoint holds the best routes", state.islands);
}

void RunOutput::salvage() {
  const Result result = salvage_ ? salvage_() : Result{};
  if (result.routes.empty()) {
    return;
  }
  write_results(result);
  print_result(beats_earlier_runs(result) ? result : *best_);
  if (request_.claim) {
    add_to_checkpoint(result);
  }
}

}  // namespace mtsp::cli
