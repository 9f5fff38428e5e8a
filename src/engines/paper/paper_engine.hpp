#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engines/engine.hpp"
#include "engines/paper/evolution.hpp"

namespace mtsp {

/// What the two published engines have in common: a generation is a series of stages, any of which
/// a deadline can interrupt, on one Evolution.
class PaperEngine : public Engine {
 public:
  std::int64_t evolve(const Epoch& epoch) override;
  [[nodiscard]] const Solution& best() const override { return evolution_.best(); }
  [[nodiscard]] PopulationStatistics statistics() const override;
  std::vector<Solution> elites(int count) override;
  int accept(std::span<const Solution> migrants) override;
  [[nodiscard]] IslandSnapshot snapshot() const override;
  void restore(const IslandSnapshot& snapshot) override;

 protected:
  struct Schedule {
    std::int64_t generation = 0;
    /// The stage of this generation that is under way; 0 is the first.
    std::int64_t stage = 0;
    double mutation_rate = 0;
    /// GAHC: the standard deviation of fitness at the last look.
    double spread = 0;
    /// ACO: how far the exponents have moved, from 0 to 1.
    double progress = 0;
  };

  PaperEngine(const EngineSetup& setup, Algorithm algorithm, int whole_size, double mutation_rate);

  /// Works on the current stage and, if it ends, moves to the next. Returns whether that ended the
  /// generation. `progress` is the share of the run's budget that is spent, if it has one.
  virtual bool advance(std::optional<double> progress) = 0;

  /// The mean and standard deviation of `measure(longest route)` over the members.
  [[nodiscard]] PopulationStatistics summarise(double (*measure)(double)) const;

  const Problem& problem_;
  const PaperParameters parameters_;
  Evolution evolution_;
  Schedule schedule_;

 private:
  Algorithm algorithm_;
};

}  // namespace mtsp
