#include "island/sizing/sizing_run.hpp"

#include <exception>
#include <memory>
#include <utility>

#include "island/checkpointer.hpp"
#include "island/clock.hpp"
#include "island/summary.hpp"
#include "model/routes.hpp"
#include "model/violations.hpp"
#include "settings/settings.hpp"

namespace mtsp {
namespace {

/// How far past its limit a run may go for one more search.
constexpr double sizing_grace_seconds = 0.2;

/// Fewer salesmen are better only among plans that keep every limit.
Score sizing_score(const Instance& instance, const Result& result) {
  return result.feasible() ? Score::of(instance, result)
                           : Score{result.longest(), result.total(), 1};
}

}  // namespace

SizingRun::SizingRun(const Job& job, const RunHooks& hooks)
    : stated_(job), hooks_(hooks), search_(job), state_(job.state), probe_{job.instance, {}} {
  state_.sizing.reset();
  state_.employed.clear();
  state_.counters = {};
  Result& result = state_.result;
  // A bound is of one crew.
  result.lower_bound = 0;
  result.optimal = false;
  result.stop = Stop::running;
  measure_routes(job.instance, result.routes);
  note_violations(job.instance, result, !result.routes.empty());
  progress_.limits = effective_limits(state_.settings);
}

const Job* SizingRun::next() {
  if (out_of_time() || !search_.next(probe_, set_up_seconds_)) {
    return nullptr;
  }
  probe_.probe->checkpoint_due = checkpoint_due_;
  progress_.routes = hooks_.routes_in_progress ? state_.result.routes : std::vector<Route>{};
  return &probe_;
}

RunHooks SizingRun::probe_hooks() {
  RunHooks own = hooks_;
  own.on_start = [this](const RunState& probe) { start_probe(probe); };
  own.advises = !announced_;
  if (hooks_.on_progress) {
    own.on_progress = [this](const Progress& probed) { show_progress(probed); };
  }
  if (hooks_.on_result) {
    own.on_result = [this](const Result& probed) { show_result(probed); };
  }
  if (hooks_.write_checkpoint) {
    own.write_checkpoint = [this](const RunState& probe, const IslandSource& islands) {
      save(&probe, islands);
    };
  }
  if (hooks_.on_salvageable) {
    own.on_salvageable = [this](const Salvage& salvage) {
      hooks_.on_salvageable(salvage ? [this, salvage] { return as_shown(salvage()); } : Salvage{});
    };
  }
  return own;
}

void SizingRun::record(Result result) {
  state_.result = as_shown(result);
  search_.record(std::move(result));
}

bool SizingRun::out_of_time() const {
  const std::optional<double>& limit = progress_.limits.seconds;
  return limit && !state_.result.routes.empty() && (announced_ || stated_.state.sizing) &&
         search_.seconds() + set_up_seconds_ > *limit + sizing_grace_seconds;
}

Result SizingRun::as_shown(const Result& probed) const {
  Result shown = state_.result;
  shown.run.seconds = search_.seconds();
  shown.stop = probed.stop == Stop::signal ? Stop::signal : Stop::running;
  if (probed.routes.empty()) {
    return shown;
  }
  Result plan;
  plan.routes = probed.routes;
  note_violations(stated_.instance, plan, probed.missing_links > 0);
  if (shown.routes.empty() ||
      sizing_score(stated_.instance, plan) < sizing_score(stated_.instance, shown)) {
    shown.routes = std::move(plan.routes);
    shown.violations = std::move(plan.violations);
    shown.unserved = std::move(plan.unserved);
    shown.missing_links = plan.missing_links;
    shown.run.seconds_to_best = shown.run.seconds;
  }
  return shown;
}

RunState SizingRun::as_saved(const RunState* probe) const {
  RunState saved = state_;
  SizingState& sizing = saved.sizing.emplace(search_.state());
  saved.islands = 0;
  if (probe != nullptr) {
    saved.result = as_shown(probe->result);
    saved.islands = probe->islands;
    sizing.probe = std::make_shared<const RunState>(*probe);
  } else {
    sizing.probe.reset();
  }
  return saved;
}

void SizingRun::announce_start() {
  if (!std::exchange(announced_, true) && hooks_.on_start) {
    RunState state = state_;
    state.settings.limits = progress_.limits;
    hooks_.on_start(state);
  }
}

void SizingRun::start_probe(const RunState& probe) {
  set_up_seconds_ = seconds_since(probe_.started);
  describe_run(state_, probe.result.run.ranks, probe.result.run.threads);
  announce_start();
}

void SizingRun::show_progress(const Progress& probed) {
  const Result& best = state_.result;
  const bool has_fit = !best.routes.empty() && best.feasible();
  progress_.longest = has_fit ? best.longest() : probed.longest;
  if (!has_fit) {
    progress_.routes = probed.routes;
  }
  progress_.generations = best.run.generations;
  progress_.seconds = search_.seconds();
  hooks_.on_progress(progress_);
}

void SizingRun::show_result(const Result& probed) {
  const bool last = probed.stop == Stop::signal;
  if (!last && !results_.due()) {
    return;
  }
  const Result shown = as_shown(probed);
  const Score score = sizing_score(stated_.instance, shown);
  if (last || score != written_) {
    results_.run([&] { hooks_.on_result(shown); });
    written_ = score;
  }
}

void SizingRun::save(const RunState* probe, const IslandSource& islands) {
  const Clock::time_point began = Clock::now();
  hooks_.write_checkpoint(as_saved(probe), islands);
  checkpoint_due_ = next_checkpoint_due(state_.checkpoint_seconds, began, Clock::now());
}

Result SizingRun::end(Stop stop) {
  announce_start();
  state_.result.stop = stop;
  state_.result.run.seconds = search_.seconds();
  if (hooks_.on_result) {
    hooks_.on_result(state_.result);
  }
  try {
    if (hooks_.write_checkpoint) {
      save(nullptr, {});
    }
  } catch (const std::exception& error) {
    warn_of_unsaved_run(hooks_, error.what());
  }
  return state_.result;
}

Job SizingRun::settle() && {
  Job job{std::move(probe_.instance), std::move(state_), stated_.started};
  job.instance.fleet = stated_.instance.fleet;
  job.state.result.run.seconds = stated_.state.result.run.seconds;
  search_.settle(job.state);
  return job;
}

}  // namespace mtsp
