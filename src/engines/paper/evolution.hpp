#pragma once

#include <functional>
#include <span>
#include <vector>

#include "engines/engine.hpp"
#include "engines/paper/batches.hpp"
#include "engines/paper/moves/local_search.hpp"
#include "engines/paper/population.hpp"
#include "engines/paper/similar_tour_crossover.hpp"

namespace mtsp {

struct BreedingRates {
  double elite_share = 0;
  double crossover = 0;
  double mutation = 0;
};

/// A population and the steps that both published methods take on it.
///
/// A step returns false if `deadline` cut it short; call it again, and no other step, to go on.
class Evolution {
 public:
  /// What a restart needs beside the solutions.
  struct Progress {
    Batches::Position position;
    std::vector<int> climbers;
  };

  /// `whole_size` is for all of the setup's peers together.
  Evolution(const EngineSetup& setup, int whole_size);
  static double bytes(const EngineSetup& setup, int whole_size);

  /// Makes the members from size() on, up to the population's full size.
  bool fill(const std::function<void(Chromosome, Batches::Block&)>& make);
  /// Changes every member.
  bool transform(const std::function<void(Chromosome, Batches::Block&)>& change);
  /// One generation: selection, crossover and mutation.
  bool breed(const BreedingRates& rates);
  /// Hill climbing on the best members and on others drawn at random.
  bool climb(double best_share, double random_share, int steps);
  void climb_best(int steps);
  /// Any other step: `work` is called for blocks of items, each about as costly as a chromosome.
  bool run(int items, int threads, const std::function<void(Batches::Block&)>& work);

  void clear() { size_ = 0; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool full() const { return size_ == members_.slots(); }
  [[nodiscard]] const FlatPopulation& members() const { return members_; }
  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] Solution member(int slot) const;
  /// Takes the solution in place of the worst member, if it is better and not yet a member.
  bool accept_migrant(const Solution& migrant);

  /// Adds the best solution and then every member to the snapshot.
  Progress save(IslandSnapshot& snapshot) const;
  /// Keeps the best saved solutions that fit. A step that was cut short starts again.
  void load(const IslandSnapshot& snapshot);
  /// After load(), goes on as the saved one would. Returns false if `progress` does not fit.
  bool resume(const Progress& progress);

  Clock::time_point deadline = Clock::time_point::max();

 private:
  /// Aligned so that no two threads write to one cache line.
  struct alignas(64) Worker {
    SimilarTourCrossover crossover;
    HillClimber climber;
  };

  static int island_size(const EngineSetup& setup, int whole_size);
  void breed_block(const BreedingRates& rates, Batches::Block& block);
  void update_best(const FlatPopulation& population, int count);

  const Problem& problem_;
  PaperParameters parameters_;
  int threads_;
  int block_size_;
  Batches batches_;
  std::vector<Worker> workers_;
  FlatPopulation members_;
  FlatPopulation children_;
  int size_ = 0;
  /// Whether the batch under way writes to `children_`, which no snapshot holds.
  bool breeding_ = false;
  std::vector<int> elites_;
  std::vector<int> climbers_;
  Solution best_;
};

/// Shuffles the cities and splits them evenly among the salesmen.
void assign_at_random(const Problem& problem, Chromosome chromosome, Random& random);

}  // namespace mtsp
