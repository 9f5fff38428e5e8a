#pragma once

#include <numeric>
#include <stop_token>
#include <vector>

#include "bound/far_cities.hpp"

namespace mtsp {

/// Lagrange multipliers: what is added to every edge that leaves or enters a city, by rank. Where
/// the graph is undirected, the two are one number.
struct Multipliers {
  explicit Multipliers(const FarCities& far)
      : entering(far.undirected ? 0 : far.size()), values(entering + far.size()) {}

  [[nodiscard]] double leave(int rank) const { return values[rank]; }
  [[nodiscard]] double enter(int rank) const { return values[entering + rank]; }

  /// Where the multipliers for entering begin in `values`.
  int entering;
  std::vector<double> values;
};

/// An edge between two cities, by rank, with its multipliers included in `weight`.
struct TreeEdge {
  double weight = 0;
  int from = 0;
  int to = 0;
};

/// Each set is named by its least item.
class DisjointSets {
 public:
  explicit DisjointSets(int size) : parent_(size) { std::iota(parent_.begin(), parent_.end(), 0); }

  int find(int item) {
    while (parent_[item] != item) {
      item = parent_[item] = parent_[parent_[item]];
    }
    return item;
  }
  /// The name that is given up; 0, which never is, if the two were in one set already.
  int join(int one, int other) {
    one = find(one);
    other = find(other);
    const int larger = one < other ? other : one;
    parent_[larger] = one < other ? one : other;
    return one != other ? larger : 0;
  }

 private:
  std::vector<int> parent_;
};

/// The minimum spanning tree over the complete graph of the cities, each edge in its cheaper
/// direction, the lightest edge first. It is useless once `stop` is requested.
std::vector<TreeEdge> minimum_tree(const FarCities& far, const Multipliers& multipliers,
                                   const std::stop_token& stop = {});

/// About what minimum_tree() takes on a typical core, if this share of the cities is not two-way.
double minimum_tree_seconds(Metric metric, int cities, double one_way_share);

}  // namespace mtsp
