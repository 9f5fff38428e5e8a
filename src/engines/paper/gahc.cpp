#include "engines/paper/gahc.hpp"

#include <algorithm>

#include "engines/paper/paper_engine.hpp"

namespace mtsp {
namespace {

class PaperGahc final : public PaperEngine {
 public:
  explicit PaperGahc(const EngineSetup& setup)
      : PaperEngine(setup, Algorithm::gahc, setup.settings.paper.population,
                    setup.settings.paper.mutation_rate) {}

 private:
  enum Stage { filling, breeding, climbing };

  bool advance(std::optional<double> /*progress*/) override {
    if (schedule_.stage == filling || !evolution_.full()) {
      schedule_.stage = fill() ? breeding : filling;
      return false;
    }
    if (schedule_.stage != breeding) {
      return evolution_.climb(parameters_.climb_best_share, parameters_.climb_random_share,
                              parameters_.climb_steps);
    }
    if (!evolution_.breed(
            {parameters_.elite_share, parameters_.crossover_rate, schedule_.mutation_rate})) {
      return false;
    }
    if ((schedule_.generation + 1) % parameters_.adaptation_interval == 0 && adapt()) {
      schedule_.stage = climbing;
      return false;
    }
    return true;
  }

  bool fill() {
    const bool complete = evolution_.fill([this](Chromosome chromosome, Batches::Block& block) {
      assign_at_random(problem_, chromosome, block.random);
    });
    if (complete && schedule_.generation == 0) {
      schedule_.spread = spread_of_fitness();
    }
    return complete;
  }

  /// Sets the mutation rate, and returns whether the spread of fitness has risen.
  bool adapt() {
    const double spread = spread_of_fitness();
    const bool risen = spread > schedule_.spread;
    const double factor =
        (risen ? 1 - parameters_.mutation_decrease : 1 + parameters_.mutation_increase) *
        (1 - parameters_.mutation_decay);
    schedule_.spread = spread;
    schedule_.mutation_rate =
        std::min(std::max(schedule_.mutation_rate * factor, parameters_.min_mutation_rate),
                 parameters_.max_mutation_rate);
    return risen;
  }

  [[nodiscard]] double spread_of_fitness() const {
    return summarise([](double longest) { return longest > 0 ? 1 / longest : 0; }).spread;
  }
};

}  // namespace

std::unique_ptr<Engine> make_paper_gahc(const EngineSetup& setup) {
  return std::make_unique<PaperGahc>(setup);
}

double paper_gahc_bytes(const EngineSetup& setup) {
  return Evolution::bytes(setup, setup.settings.paper.population);
}

}  // namespace mtsp
