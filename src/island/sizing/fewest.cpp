#include "island/sizing/fewest.hpp"

#include <optional>
#include <utility>

#include "island/ranks/communicator.hpp"
#include "island/sizing/sizing_run.hpp"
#include "model/employment.hpp"
#include "model/validation.hpp"

namespace mtsp {
namespace {

/// Collective; `sizing` is rank 0's. Gives the run's result if it ends before the size is settled.
std::optional<Result> run_probes(const World& world, std::optional<SizingRun>& sizing,
                                 const RunHooks& hooks, const FleetSearch& search) {
  const Communicator& ranks = world.communicator();
  const Job none;
  Result result;
  for (;;) {
    const Job* probe = nullptr;
    world.on_root([&] { probe = sizing->next(); });
    if (!ranks.broadcast(probe != nullptr)) {
      break;
    }
    result = world.is_root() ? search(*probe, sizing->probe_hooks()) : search(none, hooks);
    if (ranks.broadcast(result.stop) == Stop::signal) {
      world.on_root([&] { result = sizing->stopped_with(result); });
      return result;
    }
    bool asked = false;
    world.together([&] {
      if (world.is_root()) {
        sizing->record(std::exchange(result, {}));
      }
      asked = hooks.stop_requested && hooks.stop_requested();
    });
    if (ranks.minimum(asked ? 0 : 1) == 0) {
      world.on_root([&] { result = sizing->end(Stop::signal); });
      return result;
    }
  }
  if (!ranks.broadcast(world.is_root() && sizing->out_of_time())) {
    return std::nullopt;
  }
  world.on_root([&] { result = sizing->end(Stop::time_limit); });
  return result;
}

}  // namespace

Result search_with_fewest(const World& world, const Job& root_job, const RunHooks& hooks,
                          const FleetSearch& search) {
  std::optional<SizingRun> sizing;
  if (!world.communicator().broadcast(root_job.state.employed_settled)) {
    world.on_root([&] { sizing.emplace(root_job, hooks); });
    if (std::optional<Result> ended = run_probes(world, sizing, hooks, search)) {
      return std::move(*ended);
    }
  }
  Job job;
  RunHooks own = hooks;
  world.on_root([&] {
    if (sizing && sizing->has_announced_start()) {
      own.on_start = nullptr;
      own.advises = false;
    }
    job = sizing ? std::move(*sizing).settle() : root_job;
    sizing.reset();
    job.instance.fleet = employing(job.instance.fleet, job.state.employed);
    validate_instance(job.instance, hooks.name_option);
  });
  return search(job, own);
}

}  // namespace mtsp
