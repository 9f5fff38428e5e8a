#include "engines/merged_engine.hpp"

#include <algorithm>
#include <utility>

#include "engines/snapshot_population.hpp"
#include "model/merged_stops.hpp"

namespace mtsp {
namespace {

/// The same snapshot, but with each solution of `from` turned into one of `to`.
template <class Convert>
IslandSnapshot converted(const IslandSnapshot& snapshot, const Problem& from, const Problem& to,
                         Convert convert) {
  IslandSnapshot other = snapshot;
  other.population.clear();
  other.route_sizes.clear();
  for (std::size_t row = 0; !snapshot.route_sizes.empty() && row < count_solutions(from, snapshot);
       ++row) {
    append_solution(to, convert(read_solution(from, snapshot, row)), other);
  }
  return other;
}

class MergedEngine : public Engine {
 public:
  MergedEngine(const EngineSetup& setup, EngineMaker make)
      : stated_(setup.problem),
        stops_(setup.merged),
        inner_(
            make({stops_->problem(), setup.settings, setup.island, setup.islands, setup.peer,
                  setup.peers, setup.threads, nullptr, setup.board, setup.leads, setup.resumes})) {
    note_best();
  }

  std::int64_t evolve(const Epoch& epoch) override {
    const std::int64_t generations = inner_->evolve(epoch);
    note_best();
    return generations;
  }

  [[nodiscard]] const Solution& best() const override { return best_; }
  [[nodiscard]] PopulationStatistics statistics() const override { return inner_->statistics(); }

  std::vector<Solution> elites(int count) override {
    std::vector<Solution> chosen = inner_->elites(count);
    for (Solution& elite : chosen) {
      elite = stops_->expand(elite);
    }
    return chosen;
  }

  int accept(std::span<const Solution> migrants) override {
    int taken = 0;
    for (const Solution& migrant : migrants) {
      const Solution merged = stops_->contract(migrant);
      const bool is_best = migrant.score.better_than(best_.score);
      if (is_best) {
        best_ = migrant;
      }
      taken += std::max(inner_->accept({&merged, 1}), is_best ? 1 : 0);
    }
    note_best();
    return taken;
  }

  std::span<float> pheromones() override { return inner_->pheromones(); }
  [[nodiscard]] bool cooperates() const override { return inner_->cooperates(); }
  [[nodiscard]] std::optional<std::string> contribution() const override {
    return inner_->contribution();
  }
  void merge(std::span<const std::string> contributions) override {
    inner_->merge(contributions);
    note_best();
  }
  void prepare(const Epoch& epoch) override { inner_->prepare(epoch); }
  [[nodiscard]] std::string briefing(int island) const override { return inner_->briefing(island); }
  void follow(const std::string& briefing) override {
    inner_->follow(briefing);
    note_best();
  }
  [[nodiscard]] std::string shared_state() const override { return inner_->shared_state(); }
  void adopt(const std::string& state) override {
    inner_->adopt(state);
    note_best();
  }

  [[nodiscard]] IslandSnapshot snapshot() const override {
    return converted(inner_->snapshot(), stops_->problem(), stated_,
                     [&](const Solution& solution) { return stops_->expand(solution); });
  }

  void restore(const IslandSnapshot& snapshot) override {
    inner_->restore(converted(snapshot, stated_, stops_->problem(), [&](const Solution& solution) {
      return stops_->contract(solution);
    }));
    best_ = {};
    note_best();
    if (best_.cities.empty() || snapshot.route_sizes.empty()) {
      return;
    }
    if (Solution saved = best_solution(stated_, snapshot); saved.score.better_than(best_.score)) {
      best_ = std::move(saved);
    }
  }

 private:
  void note_best() {
    const Solution& found = inner_->best();
    if (found.cities.empty()) {
      best_ = found;
    } else if (best_.cities.empty() || found.score.better_than(best_.score)) {
      best_ = stops_->expand(found);
    }
  }

  const Problem& stated_;
  const MergedStops* stops_;
  std::unique_ptr<Engine> inner_;
  /// Better than the inner engine's only if it came from outside, with routes that share a place.
  Solution best_;
};

}  // namespace

std::unique_ptr<Engine> make_merged_engine(const EngineSetup& setup, EngineMaker make) {
  return setup.merged != nullptr ? std::make_unique<MergedEngine>(setup, make) : make(setup);
}

}  // namespace mtsp
