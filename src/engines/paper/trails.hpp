#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engines/paper/moves/chromosome.hpp"
#include "engines/state/snapshot.hpp"

namespace mtsp {

/// Pheromone on the legs that an ant can choose, and the weights by which it chooses.
///
/// A problem that is searched in full has a row for each city and each depot, with a column for
/// each city. A larger one has a row for each city, with a column for each of its neighbours.
class Trails {
 public:
  Trails(const Problem& problem, double initial_level);
  /// With one snapshot.
  static double bytes(const Problem& problem);

  [[nodiscard]] int rows() const { return static_cast<int>(node_of_row_.size()); }
  [[nodiscard]] std::span<float> levels() { return levels_; }
  /// As of the last weigh(), for a node that has a row.
  [[nodiscard]] const double* weights(int node) const {
    return weights_.data() + row_of_node_[node] * width_;
  }

  /// Sets a row's weights to pheromone^alpha x (1 / cost)^beta.
  void weigh(int row, double alpha, double beta);
  void evaporate(double share);
  /// Adds `amount` to each leg; in both directions, unless costs are asymmetric.
  void deposit(Chromosome chromosome, double amount);

  void save(IslandSnapshot& snapshot) const;
  /// Legs that the snapshot lacks keep their levels. Throws InputError if it does not fit.
  void load(const IslandSnapshot& snapshot);

 private:
  static constexpr int no_row = -1;

  [[nodiscard]] int city_in(int row, std::size_t column) const;
  /// Null for a leg without pheromone.
  float* find(int from, int to);

  const Problem& problem_;
  bool complete_;
  std::size_t width_;
  std::vector<int> node_of_row_;
  std::vector<int> row_of_node_;
  std::vector<float> levels_;
  std::vector<double> weights_;
};

}  // namespace mtsp
