#include "solver/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <utility>

#include "model/solution.hpp"
#include "mtsp/io/write_result.hpp"
#include "options/repeat_command.hpp"
#include "solver/newer_result.hpp"

namespace mtsp {

Runner::Runner(const Arguments& arguments, Request& request, Observer observer)
    : arguments_(arguments),
      request_(request),
      observer_(std::move(observer)),
      spare_result_(spare_result_path(request.options.outputs, request.options.checkpoint)) {}

RunHooks Runner::make_hooks() {
  RunHooks hooks;
  hooks.on_start = [this](const RunState& state) {
    // An open file would keep its disk space after later checkpoints have replaced it.
    request_.saved.reset();
    if (observer_.on_start) {
      observer_.on_start(state);
    }
  };
  hooks.on_warning = arguments_.on_warning;
  hooks.on_progress = [this](const Progress& progress) {
    if (request_.claim) {
      request_.claim->check();
    }
    if (observer_.on_progress) {
      observer_.on_progress(progress);
    }
    if (request_.trace) {
      request_.trace->update(progress);
    }
  };
  hooks.routes_in_progress = observer_.routes_in_progress;
  hooks.routes_on_every_rank = observer_.routes_on_every_rank;
  hooks.stop_requested = observer_.stop_requested;
  hooks.read_island = [this](int island) { return request_.saved->island(island); };
  hooks.on_salvageable = [this](Salvage salvage) { salvage_ = std::move(salvage); };
  hooks.name_option = [this](std::string_view name) { return arguments_.spell(name); };
  if (observer_.may_salvage || !request_.options.outputs.empty()) {
    hooks.on_result = [this](const Result& result) { write_results(result); };
  }
  if (!request_.options.checkpoint.empty()) {
    hooks.write_checkpoint = [this](const RunState& state, const IslandSource& islands) {
      write_checkpoint(state, islands);
    };
  }
  return hooks;
}

bool Runner::beats_earlier_runs(const Result& result) const {
  const Instance& instance = request_.job.instance;
  return !best_ || Score::of(instance, result) < Score::of(instance, *best_);
}

void Runner::write_results(Result result) {
  if (!beats_earlier_runs(result)) {
    return;
  }
  if (request_.claim) {
    request_.claim->confirm();
  }
  complete_command(result.run);
  try {
    if (!spare_result_.empty()) {
      write_result(spare_result_, request_.job.instance, result);
    }
  } catch (const std::runtime_error&) {
    // It lies beside the checkpoint, whose own failure is reported.
  }
  const std::string earlier_failure = std::exchange(result_failure_, "");
  // What a restart can read comes first, so that a kill leaves no other file ahead of it.
  std::vector<std::string> outputs = request_.options.outputs;
  std::stable_partition(outputs.begin(), outputs.end(), can_be_read_back);
  for (const std::string& path : outputs) {
    try {
      write_result(path, request_.job.instance, result);
    } catch (const std::runtime_error& error) {
      result_failure_ = error.what();
    }
  }
  if (result.stop == Stop::running && !result_failure_.empty() &&
      result_failure_ != earlier_failure) {
    arguments_.warn(result_failure_ + "; the run goes on");
  }
}

void Runner::write_checkpoint(const RunState& state, const IslandSource& islands) {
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

Outcome Runner::outcome(Result best, bool interrupted) const {
  const RunOptions& options = request_.options;
  std::string failure = result_failure_;
  if (failure.empty() && interrupted && !options.checkpoint.empty() && !checkpoint_current_) {
    failure = fmt::format("stopped by a signal, but {} could not be written", options.checkpoint);
  }
  complete_command(best.run);
  return {std::move(best), interrupted, failure,
          !options.outputs.empty() && result_failure_.empty(), checkpoint_current_};
}

Outcome Runner::run(const World& world) {
  const RunHooks hooks = make_hooks();
  bool interrupted = false;
  for (int left = world.broadcast(request_.options.runs); left > 0 && !interrupted; --left) {
    Result result = run_islands(world, request_.job, hooks);
    interrupted = result.stop == Stop::signal;
    world.on_root([&] {
      if (observer_.on_run_end) {
        observer_.on_run_end(result);
      }
    });
    if (world.broadcast(world.is_root() && beats_earlier_runs(result) ? 1 : 0) != 0) {
      best_ = std::move(result);
    }
    ++request_.job.state.settings.seed;
    request_.job.started = std::chrono::steady_clock::now();
  }
  if (checkpoint_current_ && !spare_result_.empty()) {
    std::remove(spare_result_.c_str());
  }
  Outcome ended = outcome(std::move(*best_), interrupted);
  ended.failure = world.broadcast(ended.failure);
  return ended;
}

std::optional<Outcome> Runner::salvage() {
  const Result result = salvage_ ? salvage_() : Result{};
  if (result.routes.empty()) {
    return std::nullopt;
  }
  write_results(result);
  return outcome(beats_earlier_runs(result) ? result : *best_, false);
}

int Runner::add_to_checkpoint(const Result& result) {
  if (!request_.claim) {
    return 0;
  }
  const CheckpointReader saved(request_.options.checkpoint);
  RunState state = saved.state();
  if (state.run_id != request_.job.state.run_id) {
    return 0;
  }
  const Instance& instance = request_.job.instance;
  if (Score::of(instance, result) < Score::of(instance, state.result)) {
    state.result.routes = result.routes;
    state.result.missing_links = result.missing_links;
    state.result.violations = result.violations;
    write_checkpoint(state, [&](int island) { return saved.island(island); });
  }
  return state.islands;
}

}  // namespace mtsp
