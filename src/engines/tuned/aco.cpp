#include "engines/tuned/aco.hpp"

#include "engines/tuned/colony.hpp"
#include "engines/tuned/tuned_engine.hpp"

namespace mtsp {
namespace {

class TunedAco : public TunedEngine {
 public:
  explicit TunedAco(const EngineSetup& setup)
      : TunedEngine(setup, std::make_unique<Colony>(setup.problem,
                                                    setup.settings.tuned.pheromone_influence)) {}

  std::span<float> pheromones() override { return colony().levels(); }

  [[nodiscard]] IslandSnapshot snapshot() const override {
    IslandSnapshot snapshot = TunedEngine::snapshot();
    snapshot.algorithm = Algorithm::aco;
    colony().save(snapshot);
    return snapshot;
  }

  void restore(const IslandSnapshot& snapshot) override {
    TunedEngine::restore(snapshot);
    colony().load(snapshot);
  }

 private:
  [[nodiscard]] Colony& colony() const { return static_cast<Colony&>(builder()); }
};

}  // namespace

std::unique_ptr<Engine> make_tuned_aco(const EngineSetup& setup) {
  return std::make_unique<TunedAco>(setup);
}

double tuned_aco_bytes(const EngineSetup& setup) {
  // The levels, a copy while islands merge them, and the three arrays of a snapshot.
  const double levels =
      5.0 * sizeof(float) * NeighbourLists::most_per_city * setup.problem.cities();
  return TunedEngine::bytes(setup) + levels + setup.threads * ranked_legs_bytes(setup.problem);
}

}  // namespace mtsp
