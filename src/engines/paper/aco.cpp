#include "engines/paper/aco.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engines/paper/ant.hpp"
#include "engines/paper/moves/local_search.hpp"
#include "engines/paper/paper_engine.hpp"
#include "engines/paper/trails.hpp"

namespace mtsp {
namespace {

class PaperAco final : public PaperEngine {
 public:
  explicit PaperAco(const EngineSetup& setup)
      : PaperEngine(setup, Algorithm::aco, setup.settings.paper.ants,
                    setup.settings.paper.ga_mutation_rate),
        threads_(setup.threads),
        trails_(problem_, parameters_.initial_pheromone) {
    for (int thread = 0; thread < threads_; ++thread) {
      workers_.push_back({PaperAnt(problem_, parameters_.shortest_route_rate), TwoOpt(problem_)});
    }
  }

  int accept(std::span<const Solution> migrants) override {
    std::vector<int> genes(Chromosome::genes_for(problem_));
    const Chromosome chromosome(problem_, genes.data());
    int taken = 0;
    for (const Solution& migrant : migrants) {
      if (evolution_.accept_migrant(migrant)) {
        chromosome.copy_from(problem_, migrant);
        trails_.deposit(chromosome, parameters_.migrant_deposit * quality(migrant.score));
        ++taken;
      }
    }
    return taken;
  }

  std::span<float> pheromones() override { return trails_.levels(); }

  [[nodiscard]] IslandSnapshot snapshot() const override {
    IslandSnapshot snapshot = PaperEngine::snapshot();
    trails_.save(snapshot);
    return snapshot;
  }

  void restore(const IslandSnapshot& snapshot) override {
    PaperEngine::restore(snapshot);
    trails_.load(snapshot);
    if (!evolution_.full() && schedule_.stage > building) {
      schedule_.stage = starting;
    }
    // The weights are not saved, and the ants still to come need them.
    for (int row = 0; schedule_.stage <= building && row < trails_.rows(); ++row) {
      weigh(row);
    }
  }

 private:
  /// A GA phase comes after building, and has a stage for each of its generations from `breeding`.
  enum Stage {
    starting,
    weighing,
    building,
    refining,
    climbing,
    evaporating,
    depositing,
    breeding
  };

  struct alignas(64) Worker {
    PaperAnt ant;
    TwoOpt two_opt;
  };

  bool advance(std::optional<double> progress) override {
    const std::int64_t stage = schedule_.stage;
    if (!work_on(stage, progress)) {
      return false;
    }
    if (stage == building && is_due(parameters_.ga_interval) && parameters_.ga_generations > 0) {
      schedule_.stage = breeding;
    } else {
      schedule_.stage = stage - breeding + 1 >= std::max(1, parameters_.ga_generations)
                            ? std::int64_t{refining}
                            : stage + 1;
    }
    return stage == depositing;
  }

  /// Returns whether the stage is complete.
  bool work_on(std::int64_t stage, std::optional<double> progress) {
    switch (stage) {
      case starting:
        schedule_.progress =
            std::min(1.0, progress.value_or(static_cast<double>(schedule_.generation) /
                                            std::max(1, parameters_.aco_iterations - 1)));
        evolution_.clear();
        return true;
      case weighing:
        return evolution_.run(trails_.rows(), threads_, [this](Batches::Block& block) {
          for (int row = block.first; row < block.end; ++row) {
            weigh(row);
          }
        });
      case building:
        return evolution_.fill([this](Chromosome chromosome, Batches::Block& block) {
          workers_[block.thread].ant.build(trails_, chromosome, block.random);
        });
      case refining:
        return evolution_.transform([this](Chromosome chromosome, Batches::Block& block) {
          workers_[block.thread].two_opt.improve(chromosome, parameters_.two_opt_steps);
        });
      case climbing:
        return !is_due(parameters_.aco_climb_interval) || climb();
      case evaporating:
        trails_.evaporate(parameters_.evaporation);
        return true;
      case depositing:
        return deposit();
      default:
        return evolution_.breed({parameters_.ga_elite_share, parameters_.ga_crossover_rate,
                                 parameters_.ga_mutation_rate});
    }
  }

  [[nodiscard]] bool is_due(int interval) const {
    return (schedule_.generation + 1) % interval == 0;
  }

  void weigh(int row) {
    trails_.weigh(row,
                  std::lerp(parameters_.alpha_start, parameters_.alpha_end, schedule_.progress),
                  std::lerp(parameters_.beta_start, parameters_.beta_end, schedule_.progress));
  }

  bool climb() {
    if (!evolution_.climb(0, parameters_.aco_climb_share, parameters_.aco_climb_steps)) {
      return false;
    }
    evolution_.climb_best(parameters_.aco_climb_steps);
    return true;
  }

  /// On one thread, so that the sums are always made in the same order.
  bool deposit() {
    const FlatPopulation& ants = evolution_.members();
    return evolution_.run(ants.slots(), 1, [&](Batches::Block& block) {
      for (int ant = block.first; ant < block.end; ++ant) {
        trails_.deposit(ants[ant], parameters_.deposit * quality(ants.score(ant)) / ants.slots());
      }
    });
  }

  /// In inverse proportion to cost; 1 for the best solution.
  [[nodiscard]] double quality(const Score& score) const {
    const auto cost = parameters_.deposit_by_total ? &Score::total : &Score::longest;
    return score.*cost > 0 ? best().score.*cost / score.*cost : 1;
  }

  int threads_;
  Trails trails_;
  std::vector<Worker> workers_;
};

}  // namespace

std::unique_ptr<Engine> make_paper_aco(const EngineSetup& setup) {
  return std::make_unique<PaperAco>(setup);
}

double paper_aco_bytes(const EngineSetup& setup) {
  constexpr double worker_bytes_per_node = 32;
  return Evolution::bytes(setup, setup.settings.paper.ants) + Trails::bytes(setup.problem) +
         worker_bytes_per_node * setup.problem.nodes() * setup.threads;
}

}  // namespace mtsp
