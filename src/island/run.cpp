#include "island/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "engines/factory.hpp"
#include "island/epoch_loop.hpp"
#include "island/memory_estimate.hpp"
#include "island/ranks/communicator.hpp"
#include "island/ranks/hosts.hpp"
#include "island/ranks/messages.hpp"
#include "island/resources.hpp"
#include "island/sizing/fewest.hpp"
#include "model/merged_stops.hpp"
#include "model/routes.hpp"
#include "model/validation.hpp"
#include "mtsp/model/error.hpp"
#include "settings/settings.hpp"

namespace mtsp {
namespace {

/// The published moves know only the sum of a route's legs.
void check_paper_preset_can_honour(const Instance& instance, const OptionNamer& name) {
  const Fleet& fleet = instance.fleet;
  const auto refuse_if = [&](bool given, const std::string& what) {
    if (given) {
      throw InputError(
          fmt::format("{} paper cannot honour {}; use the tuned preset", name("preset"), what));
    }
  };
  refuse_if(!fleet.speeds.empty() && std::ranges::min(fleet.speeds) < fleet.top_speed(),
            "more than one " + name("speed"));
  refuse_if(!fleet.max_stops.empty(), name("max-stops"));
  refuse_if(!fleet.min_stops.empty(), name("min-stops"));
  refuse_if(!fleet.capacities.empty(), name("capacity"));
  refuse_if(!fleet.pins.empty(), name("pin"));
  refuse_if(fleet.no_depot, name("no-depot"));
  refuse_if(fleet.choose_depot, name("choose-depot"));
  refuse_if(fleet.fewest, fleet.max_length ? name("max-length") + " without a number of salesmen"
                                           : name("fewest"));
  refuse_if(fleet.allow_unserved, name("allow-unserved"));
  refuse_if(fleet.together, name("together"));
  refuse_if(has_rules(instance),
            "windows, shifts, pairs, skills, or a salesman's own end or length");
  refuse_if(fleet.tie_break == TieBreak::balance, name("tie-break") + " balance");
}

void validate_job(const Job& job, const OptionNamer& name) {
  validate_instance(job.instance, name);
  validate(job.state.settings, name);
  if (job.state.settings.preset == Preset::paper) {
    check_paper_preset_can_honour(job.instance, name);
  }
  if (const std::vector<Route>& routes = job.state.result.routes; !routes.empty()) {
    if (const auto fault = find_route_fault(job.instance, routes)) {
      throw InputError("the initial solution does not fit the instance: " + *fault);
    }
  }
}

/// Copies what `value()` gives on rank 0 into the other ranks' `copy`.
template <class T>
void share(const World& world, const auto& value, T& copy) {
  if (world.size() == 1) {
    return;
  }
  std::string message;
  world.together([&] { message = world.is_root() ? pack<T>(value()) : ""; });
  message = world.communicator().broadcast(std::move(message));
  world.together([&] {
    if (!world.is_root()) {
      copy = unpack<T>(std::move(message));
    }
  });
}

/// What the other ranks get of an instance; see Problem::instance().
Instance outline_of(const Instance& instance) {
  if (has_rules(instance)) {
    return instance;
  }
  Instance outline;
  outline.metric = instance.metric;
  outline.rounded = instance.rounded;
  outline.fleet = instance.fleet;
  outline.fleet.pins.clear();
  return outline;
}

/// The same of a state: rank 0 alone keeps the routes.
RunState outline_of(RunState state) {
  state.result.routes.clear();
  return state;
}

int choose_threads(const World& world, const RunState& state) {
  if (state.settings.threads > 0) {
    return state.settings.threads;
  }
  // A restart is exact only with the threads that it had, whatever this machine offers.
  const bool exact = state.islands == world.size() && effective_limits(state.settings).generations;
  return exact ? state.result.run.threads : default_threads(world);
}

void check_memory(const World& world, const Hosts& hosts, const Job& job, int threads,
                  const OptionNamer& name) {
  const MemoryEstimate bytes = world.communicator().broadcast(
      world.is_root() ? MemoryEstimate::of(job.instance, job.state.settings, world.size(), threads)
                      : MemoryEstimate{});
  const bool shares = hosts.have_room(bytes.shared);
  const bool follows = shares && !hosts.host().is_root();
  MemoryNeed need{.own = bytes.each_rank + (follows ? 0 : bytes.shared + bytes.leader),
                  .borrowed = follows ? bytes.shared : 0};
  if (world.is_root()) {
    need.held = bytes.instance;
    need.own += bytes.instance + bytes.root;
  }
  require_memory(world, need,
                 fmt::format("lower {} or {}, or put fewer ranks on a machine{}",
                             name("max-population"), name("threads"),
                             shares || hosts.host().size() == 1
                                 ? ""
                                 : ", or give them shared memory in " + window_folder()));
}

Result search_on(const World& world, Hosts& hosts, const Job& root_job, const RunHooks& hooks) {
  Job copy;
  const Job& job = world.is_root() ? root_job : copy;
  share(
      world, [&] { return outline_of(root_job.state); }, copy.state);
  const Settings& settings = job.state.settings;
  const int threads = choose_threads(world, job.state);
  const OptionNamer& name = hooks.name_option;
  check_memory(world, hosts, job, threads, name);

  share(
      world, [&] { return outline_of(root_job.instance); }, copy.instance);
  std::optional<Problem> problem;
  std::unique_ptr<MergedStops> merged;
  hosts.together([&] {
    const WorkShare work{threads, world.size() > 1 ? &hosts : nullptr};
    problem.emplace(job.instance, work, settings.preset);
    merged = settings.preset == Preset::tuned ? MergedStops::of(*problem, work) : nullptr;
  });
  EngineSetup setup = setup_of(*problem, settings, world.rank(), world.size(), threads);
  setup.merged = merged.get();
  setup.resumes = job.state.islands > 0 && !job.state.result.routes.empty();
  if (const std::size_t bytes_shared = board_bytes(setup); bytes_shared > 0) {
    hosts.together([&] { setup.board = hosts.share(bytes_shared); });
    setup.leads = setup.board.empty() || hosts.host().is_root();
  }
  if (settings.preset == Preset::paper) {
    require_memory(
        world, {paper_engine_bytes(setup)},
        fmt::format("lower {} or {}, or use more machines", name("population"), name("ants")));
  }

  return run_epochs(world, hosts, setup, job, hooks);
}

/// Only rank 0 gets the result.
Result search_with_fleet(const World& world, const Job& root_job, const RunHooks& hooks) {
  Hosts hosts(world.communicator(), [&](const std::string& cause) {
    if (hooks.on_warning && hooks.advises) {
      hooks.on_warning(fmt::format(
          "{}, so each rank keeps a copy of its own; make room there, or use fewer ranks with {}",
          cause, hooks.name_option("threads")));
    }
  });
  try {
    Result result = search_on(world, hosts, root_job, hooks);
    hosts.release();
    return result;
  } catch (const InputError&) {
    hosts.release();
    throw;
  } catch (const RunError&) {
    hosts.release();
    throw;
  }
}

}  // namespace

Result run_islands(const World& world, const Job& root_job, const RunHooks& hooks) {
  world.on_root([&] { validate_job(root_job, hooks.name_option); });
  const FleetSearch search = [&](const Job& job, const RunHooks& own) {
    return search_with_fleet(world, job, own);
  };
  const bool fewest = world.broadcast(root_job.instance.fleet.fewest ? 1 : 0) != 0;
  RunState outcome;
  outcome.result =
      fewest ? search_with_fewest(world, root_job, hooks, search) : search(root_job, hooks);
  share(
      world, [&] { return hooks.routes_on_every_rank ? outcome : outline_of(outcome); }, outcome);
  return std::move(outcome.result);
}

}  // namespace mtsp
