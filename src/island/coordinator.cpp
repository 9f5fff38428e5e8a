#include "island/coordinator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "settings/settings.hpp"

namespace mtsp {
namespace {

/// For fetching, measuring and printing the last routes, and freeing the instance.
constexpr double handling_seconds_per_node = 3e-7;

}  // namespace

Coordinator::Coordinator(const EngineSetup& setup, const Job& job, const RunHooks& hooks)
    : hooks_(hooks),
      record_(setup, job),
      handling_seconds_(handling_seconds_per_node * job.instance.size()),
      is_probe_(job.probe.has_value()),
      saved_islands_(job.state.islands),
      result_unpublished_(!job.state.result.routes.empty()) {
  // A search that was saved goes on as it would have.
  const bool searched = job.state.islands > 0 && job.state.result.run.generations > 0;
  if (hooks.solves_exactly && !searched && setup.settings.preset == Preset::tuned) {
    record_.solve_exactly();
  }
  copy_routes();
}

void Coordinator::copy_routes() {
  if (hooks_.routes_in_progress) {
    shown_routes_ = record_.state().result.routes;
  }
}

void Coordinator::announce_start() const {
  RunState state = record_.state();
  state.settings.limits = effective_limits(state.settings);
  if (hooks_.on_start) {
    hooks_.on_start(state);
  }
  if (state.settings.algorithm == Algorithm::mixed && state.islands == 1) {
    warn(hooks_.name_option("algorithm") + " mixed needs two ranks or more; this one runs GAHC");
  }
  if (state.islands < saved_islands_) {
    warn(fmt::format(
        "the checkpoint has {0} islands, and {1} of them are dropped, though the best solution is "
        "kept; it takes {0} ranks to continue them all",
        saved_islands_, saved_islands_ - state.islands));
  }
}

void Coordinator::warn(const std::string& message) const {
  if (hooks_.on_warning && hooks_.advises) {
    hooks_.on_warning(message);
  }
}

EpochPlan Coordinator::plan_epoch(double checkpoint_seconds) {
  // One that is written beside the search takes far longer than the last one will.
  const double limit = record_.progress().limits.seconds.value_or(0);
  checkpoint_seconds_ = std::min(checkpoint_seconds, std::max(2.0, 0.01 * limit));
  return record_.plan_epoch(
      is_probe_ ? 0 : handling_seconds_ + results_.seconds() + checkpoint_seconds_);
}

bool Coordinator::result_due() const {
  return hooks_.on_result && results_.due() &&
         (results_.seconds() == 0 || results_.seconds() < record_.seconds_left());
}

Verdict Coordinator::judge(std::span<const IslandReport> reports, bool checkpoint_due) {
  Verdict verdict;
  verdict.failed = std::ranges::any_of(reports, &IslandReport::failed);
  if (verdict.failed) {
    return verdict;
  }
  record_.record(reports);
  verdict.stop = record_.limit_met();
  if (verdict.stop == Stop::running &&
      std::ranges::any_of(reports, &IslandReport::stop_requested)) {
    verdict.stop = Stop::signal;
  }
  const bool last = verdict.stop != Stop::running;
  const bool ends_run = is_probe_ ? verdict.stop == Stop::signal : last;
  verdict.checkpoint =
      hooks_.write_checkpoint &&
      (last ? ends_run : checkpoint_due && checkpoint_seconds_ < record_.seconds_left());

  const IslandReport* best = &reports.front();
  for (const IslandReport& report : reports) {
    best = report.score().better_than(best->score()) ? &report : best;
  }
  const bool routes_needed =
      verdict.checkpoint || result_due() || (hooks_.routes_in_progress && fetches_.due());
  if (last || (routes_needed && record_.would_improve(best->score()))) {
    verdict.best_island = best->statistics.island;
  }
  return verdict;
}

void Coordinator::take_best(const Verdict& verdict, const Solution& best) {
  fetches_.run([&] {
    if (verdict.stop == Stop::running) {
      record_.offer(best);
    } else {
      // A run that is saved will go on, and Ctrl-C may leave it only a quarter of a second.
      const bool goes_on = is_probe_ || (verdict.stop == Stop::signal && verdict.checkpoint);
      record_.finish(verdict.stop, best, /*tidies=*/!goes_on);
    }
    copy_routes();
  });
  result_unpublished_ = true;
}

void Coordinator::publish() {
  if (hooks_.on_progress) {
    Progress progress = record_.progress();
    progress.routes.swap(shown_routes_);
    hooks_.on_progress(progress);
    progress.routes.swap(shown_routes_);
  }
  const bool last = record_.state().result.stop != Stop::running;
  if (hooks_.on_result && result_unpublished_ && (last || result_due())) {
    results_.run([&] { hooks_.on_result(result()); });
    result_unpublished_ = false;
  }
}

}  // namespace mtsp
