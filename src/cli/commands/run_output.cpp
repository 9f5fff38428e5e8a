#include "cli/commands/run_output.hpp"

#include <fmt/format.h>

#include "cli/commands/process.hpp"
#include "cli/display/console.hpp"
#include "cli/display/summary.hpp"
#include "options/repeat_command.hpp"
#include "solver/advice.hpp"

namespace mtsp::cli {

Observer RunOutput::observer() {
  return {.on_start = [this](const RunState& state) { start(state); },
          .on_progress =
              [this](const Progress& progress) {
                if (display_) {
                  display_->update(progress);
                }
              },
          .on_run_end = [this](const Result& result) { end_run(result); }};
}

void RunOutput::start(const RunState& state) {
  if (request_.options.quiet) {
    return;
  }
  note(problem_line(request_.job.instance, state.result) + "; " + run_line(state));
  if (!request_.continued.empty()) {
    note(fmt::format("Continuing {} from generation {}, after {}", request_.continued,
                     state.result.run.generations, duration_text(state.result.run.seconds)));
  }
  display_.emplace();
}

void RunOutput::end_run(const Result& result) {
  // A run that was cut short, or breaks limits, would spoil the statistics.
  if (result.stop != Stop::signal && result.feasible()) {
    table_.add(request_.job.instance.name, result);
  }
  if (request_.options.runs > 1) {
    print(fmt::format("Seed {}: longest route {}, total {}, {}{}\n", result.run.seed,
                      length_text(result.longest()), length_text(result.total()),
                      duration_text(result.run.seconds),
                      result.feasible() ? "" : ", not feasible"));
  }
}

void RunOutput::advise_restart(const std::string& event, int ranks) const {
  note(fmt::format("{}. To go on: {} --restart {}", event, launch_command(ranks),
                   shell_word(request_.options.checkpoint)));
}

void RunOutput::advise(const Outcome& outcome) const {
  const Result& result = outcome.best;
  const RunState& before = request_.job.state;
  if (outcome.interrupted && outcome.checkpoint_current) {
    advise_restart("Stopped by a signal", result.run.ranks);
  } else if (!outcome.interrupted && !result.optimal && before.islands > 0 &&
             before.result.stop == result.stop &&
             before.result.run.generations == result.run.generations) {
    note("This run had already met its limit. Limits count across restarts: raise it to go on.");
  }
  if (request_.is_example) {
    note("That was a built-in example. To solve your own: mtsp_island FILE -m 3 (see --help)");
  }
}

void RunOutput::print_result(const Outcome& outcome) const {
  constexpr int most_stops_listed = 2000;
  const Instance& instance = request_.job.instance;
  const bool brief = outcome.outputs_current && instance.size() > most_stops_listed;
  print(result_lines(instance, outcome.best) + "\n" + route_lines(instance, outcome.best, brief));
}

ExitCode RunOutput::conclude(const Arguments& arguments, const Outcome& outcome) const {
  print_result(outcome);
  if (request_.options.runs > 1) {
    print("\n" + table_.aligned());
  }
  advise_on(arguments, request_.job.instance, request_.job.state.settings, outcome.best);
  advise(outcome);
  if (!outcome.failure.empty()) {
    print_error(outcome.failure);
    return failed;
  }
  return outcome.interrupted ? interrupted : outcome.best.feasible() ? finished : infeasible;
}

void RunOutput::salvage(Runner& runner) const {
  if (const std::optional<Outcome> outcome = runner.salvage()) {
    print_result(*outcome);
    if (const int islands = runner.add_to_checkpoint(outcome->best); islands > 0) {
      advise_restart("The checkpoint holds the best routes", islands);
    }
  }
}

}  // namespace mtsp::cli
