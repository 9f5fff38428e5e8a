#include "island/island.hpp"

#include <algorithm>
#include <utility>

#include "engines/factory.hpp"
#include "island/clock.hpp"
#include "island/pheromone_merge.hpp"
#include "island/ranks/messages.hpp"
#include "island/ranks/snapshot_transfer.hpp"
#include "island/topology.hpp"
#include "settings/settings.hpp"

namespace mtsp {
namespace {

int migrants_of(const Settings& settings) {
  return settings.migrants.value_or(settings.preset == Preset::paper ? 2 : 4);
}

/// Its own snapshot, or for a new island that of an old one of its kind, if there is one.
int saved_island_for(int island, int saved) {
  return island < saved ? island : island % std::max(saved - saved % 2, 1);
}

}  // namespace

Island::Island(const Communicator& ranks, const Hosts& hosts, const EngineSetup& setup,
               const RunHooks& hooks, Failure& failure)
    : ranks_(ranks),
      setup_(setup),
      hooks_(hooks),
      failure_(failure),
      peers_(ranks.split(static_cast<int>(algorithm_of(setup.settings, setup.island)))),
      relay_(ranks, hosts, !setup.board.empty()) {
  failure_.attempt(
      [&] { engine_ = hooks.make_engine ? hooks.make_engine(setup) : make_engine(setup); });
}

void Island::resume(const RunState& state) {
  generation_ = state.result.run.generations;
  if (std::cmp_less(setup_.island, state.counters.migrants_accepted.size())) {
    migrants_accepted_ = state.counters.migrants_accepted[setup_.island];
  }
  if (ranks_.is_root()) {
    failure_.attempt([&] { resume_root(state); });
  }
  if (setup_.islands > 1) {
    resume_others(state);
  }
}

bool Island::restore(const IslandSnapshot& snapshot) {
  const bool fits = snapshot.algorithm == algorithm_of(setup_.settings, setup_.island);
  if (fits) {
    engine_->restore(snapshot);
  }
  return fits;
}

void Island::resume_root(const RunState& state) {
  const bool restored = state.islands > 0 && restore(decompress(hooks_.read_island(0)));
  // With fewer islands than were saved, the one that held the best may be gone. The routes may also
  // be newer than the islands, but a repeatable run has to find them again.
  const bool repeatable = effective_limits(setup_.settings).generations.has_value();
  if (state.result.routes.empty() || (restored && setup_.islands >= state.islands && repeatable)) {
    return;
  }
  const Solution best = from_routes(setup_.problem, state.result.routes);
  if (!restored || Score{best.score.longest, 0, best.score.violation}.better_than(
                       {engine_->best().score.longest, 0, engine_->best().score.violation})) {
    engine_->accept({&best, 1});
  }
}

/// Islands may be restored from different snapshots, or from none, and must then do as island 0.
void Island::resume_others(const RunState& state) {
  cooperating_ = ranks_.broadcast(ranks_.is_root() && cooperates());
  // An island that joins in the search of one solution brings nothing of its own.
  const int dealt = state.islands == 0 ? 0 : cooperating_ ? state.islands : setup_.islands;
  const std::optional<IslandSnapshot> snapshot = deal_snapshots(
      ranks_, failure_, std::min(dealt, setup_.islands),
      [&](int island) { return hooks_.read_island(saved_island_for(island, state.islands)); });
  bool restored = false;
  failure_.attempt([&] { restored = snapshot && restore(*snapshot); });

  std::string message;
  if (ranks_.is_root() && cooperating_ && relay_.has_other_leaders()) {
    failure_.attempt([&] { message = engine_->shared_state(); });
  } else if (ranks_.is_root() && !cooperating_ && !state.result.routes.empty()) {
    failure_.attempt(
        [&] { message = pack(std::vector{from_routes(setup_.problem, state.result.routes)}); });
  }
  if (cooperating_) {
    message = relay_.to_leaders(std::move(message));
    if (!ranks_.is_root() && !message.empty()) {
      failure_.attempt([&] { engine_->adopt(message); });
    }
    // A leader that has failed, or got nothing from one, has no briefing.
    failure_.throw_on_all(ranks_);
    brief_followers();
    return;
  }
  message = ranks_.broadcast(std::move(message));
  if (!ranks_.is_root()) {
    failure_.attempt([&] {
      const bool inherits_best = !restored || engine_->cooperates();
      engine_->adopt({});
      if (inherits_best && !message.empty()) {
        engine_->accept(unpack_solutions(std::move(message)));
      }
    });
  }
}

bool Island::cooperates() const { return !failure_.happened() && engine_->cooperates(); }

void Island::brief_followers() {
  const std::string own = relay_.hand_down([&](int island) {
    std::string briefing;
    failure_.attempt([&] { briefing = engine_->briefing(island); });
    return briefing;
  });
  if (!own.empty()) {
    failure_.attempt([&] { engine_->follow(own); });
  }
}

void Island::merge_contributions() {
  std::optional<std::string> own;
  failure_.attempt([&] { own = engine_->contribution(); });
  if (ranks_.minimum(own ? 1 : 0) == 0) {
    return;
  }
  const std::vector<std::string> all = relay_.gather(std::move(own).value_or(""));
  const Clock::time_point began = Clock::now();
  if (relay_.leads()) {
    failure_.attempt([&] { engine_->merge(all); });
  }
  brief_followers();
  busy_seconds_ += seconds_since(began);
  merged_ = true;
  // An island that has failed ends the run before the next epoch.
  cooperating_ = cooperates();
}

std::vector<Solution> Island::unpack_solutions(std::string message) const {
  if (message.empty()) {
    return {};
  }
  auto solutions = unpack<std::vector<Solution>>(std::move(message));
  for (Solution& solution : solutions) {
    solution.evaluate(setup_.problem);
  }
  return solutions;
}

void Island::migrate(std::int64_t exchange) {
  const Settings& settings = setup_.settings;
  const int count = migrants_of(settings);
  if (count == 0) {
    return;
  }
  // Engines number their random streams upwards from 0.
  const Random shared(settings.seed, ~static_cast<std::uint64_t>(exchange));
  const Links links = links_of(settings.topology, setup_.island, setup_.islands, shared);
  std::string elites;
  failure_.attempt([&] { elites = pack(engine_->elites(count)); });
  for (std::string& message : ranks_.exchange(links.targets, elites, links.sources)) {
    failure_.attempt(
        [&] { migrants_accepted_ += engine_->accept(unpack_solutions(std::move(message))); });
  }
}

void Island::exchange(const EpochPlan& plan) {
  const Settings& settings = setup_.settings;
  if (!plan.exchange || cooperating_ || setup_.islands == 1 ||
      settings.topology == Topology::none) {
    return;
  }
  // Before migration, which would give a colony the quality of another's solution.
  if (algorithm_of(settings, setup_.island) == Algorithm::aco && peers_->size() > 1 &&
      settings.pheromone_share > 0) {
    // Fitness, scaled by the best of the run to suit a float.
    const double longest = engine_->best().score.longest;
    const double quality = longest > plan.longest ? std::max(plan.longest / longest, 1e-12) : 1;
    merge_pheromones(*peers_, engine_->pheromones(), quality, settings.pheromone_share);
  }
  migrate(*plan.exchange);
}

void Island::evolve(const EpochPlan& plan, Clock::time_point began) {
  Epoch epoch{plan.generation, plan.seconds, effective_limits(setup_.settings), plan.generations};
  epoch.limits.seconds = plan.last_second;
  epoch.began = began;
  if (plan.duration) {
    epoch.deadline = began + as_duration(*plan.duration);
  }
  const Clock::time_point busy_since = Clock::now();
  if (cooperating_ && std::exchange(merged_, false)) {
    failure_.attempt([&] { engine_->prepare(epoch); });
    brief_followers();
  }
  failure_.attempt([&] { generation_ += engine_->evolve(epoch); });
  busy_seconds_ = seconds_since(busy_since);
  if (cooperating_) {
    merge_contributions();
  }
}

IslandReport Island::report() {
  IslandReport report;
  failure_.attempt([&] {
    const Score& best = engine_->best().score;
    const PopulationStatistics population = engine_->statistics();
    report.statistics = {.island = setup_.island,
                         .generation = generation_,
                         .best = best.longest,
                         .mean = population.mean,
                         .spread = population.spread,
                         .mutation_rate = population.mutation_rate,
                         .migrants_accepted = migrants_accepted_};
    report.total = best.total;
    report.violation = best.violation;
    report.ranked = static_cast<int>(std::min(best.runners_up.size(), report.runners_up.size()));
    std::copy_n(best.runners_up.begin(), report.ranked, report.runners_up.begin());
    report.busy_seconds = busy_seconds_;
    report.stop_requested = hooks_.stop_requested && hooks_.stop_requested();
  });
  report.failed = failure_.happened();
  return report;
}

std::vector<Solution> Island::fetch_best(int island) {
  // They all have the same, and only leaders hold it.
  island = cooperating_ ? 0 : island;
  std::string message;
  if (setup_.island == island) {
    failure_.attempt([&] { message = pack(std::vector{engine_->best()}); });
  }
  if (island != 0 && setup_.island == island) {
    ranks_.send(0, message);
  } else if (island != 0 && ranks_.is_root()) {
    message = ranks_.receive(island);
  }
  std::vector<Solution> best;
  if (ranks_.is_root()) {
    failure_.attempt([&] { best = unpack_solutions(std::move(message)); });
  }
  return best;
}

}  // namespace mtsp
