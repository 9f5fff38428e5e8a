#include "ranks/harness.hpp"

#include <memory>
#include <utility>

#include "engines/factory.hpp"
#include "support/instances.hpp"

namespace mtsp::test {
namespace {

class ScriptedEngine : public Engine {
 public:
  ScriptedEngine(const EngineSetup& setup, Script& script)
      : setup_(setup), script_(script), best_(Script::planted(setup.problem, setup.island)) {
    script_.before("construct");
  }

  std::int64_t evolve(const Epoch& epoch) override {
    script_.before("evolve");
    return epoch.generations.value_or(1);
  }
  [[nodiscard]] const Solution& best() const override { return best_; }
  [[nodiscard]] PopulationStatistics statistics() const override {
    script_.before("statistics");
    return {.mean = 100.0 + setup_.island, .spread = 2, .mutation_rate = 0.5};
  }
  std::vector<Solution> elites(int /*count*/) override {
    script_.before("elites");
    return {best_};
  }
  int accept(std::span<const Solution> migrants) override {
    script_.before("accept");
    for (const Solution& migrant : migrants) {
      for (int island = 0; island < setup_.islands; ++island) {
        const Solution elite = Script::planted(setup_.problem, island);
        if (migrant.cities == elite.cities && migrant.lengths == elite.lengths) {
          script_.senders.push_back(island);
        }
      }
    }
    return static_cast<int>(migrants.size());
  }
  std::span<float> pheromones() override { return script_.pheromones; }
  [[nodiscard]] IslandSnapshot snapshot() const override {
    script_.before("snapshot");
    IslandSnapshot snapshot;
    snapshot.algorithm = algorithm_of(setup_.settings, setup_.island);
    // Too long for MPI to buffer.
    snapshot.engine_state.assign(300'000, static_cast<char>('a' + setup_.island));
    return snapshot;
  }
  void restore(const IslandSnapshot& /*snapshot*/) override { script_.before("restore"); }

 private:
  EngineSetup setup_;
  Script& script_;
  Solution best_;
};

}  // namespace

Job job_of(std::int64_t generations) {
  Job job;
  job.instance = uniform_instance(31, 3, 7);
  job.state.settings.limits.generations = generations;
  job.state.settings.threads = 1;
  return job;
}

Solution Script::planted(const Problem& problem, int island) {
  Random random(11, island);
  return random_solution(problem, random);
}

RunHooks Script::hooks() {
  RunHooks hooks;
  hooks.make_engine = [this](const EngineSetup& setup) {
    return std::make_unique<ScriptedEngine>(setup, *this);
  };
  return hooks;
}

RunHooks SavedRun::attach(RunHooks hooks) {
  hooks.write_checkpoint = [this](const RunState& now, const IslandSource& source) {
    std::vector<CompressedSnapshot> fetched(now.islands);
    for (int island = 0; island < now.islands; ++island) {
      fetched[island] = source(island);
    }
    state = load_run_state(save_run_state(now));
    state.result.routes = now.result.routes;
    state.result.history = now.result.history;
    islands = std::move(fetched);
  };
  hooks.read_island = [this](int island) { return islands.at(island); };
  return hooks;
}

}  // namespace mtsp::test
