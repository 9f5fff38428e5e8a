#pragma once

#include <numeric>
#include <stop_token>
#include <vector>

#include "bound/far_cities.hpp"

namespace mtsp {

/// What is added to every leg that leaves or enters a city, by rank. Where costs are symmetric, the
/// two are one number.
struct Tolls {
  explicit Tolls(const Problem& problem)
      : entering(problem.symmetric() ? 0 : problem.cities()), values(entering + problem.cities()) {}

  [[nodiscard]] double leave(int rank) const { return values[rank]; }
  [[nodiscard]] double enter(int rank) const { return values[entering + rank]; }

  /// Where the tolls for entering begin in `values`.
  int entering;
  std::vector<double> values;
};

/// A leg between two cities, by rank, with its tolls included in `weight`.
struct TreeLeg {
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

/// The lightest tree over the complete graph of the cities, each leg in its cheaper direction, the
/// lightest leg first. It is useless once `stop` is requested.
std::vector<TreeLeg> lightest_tree(const FarCities& far, const Tolls& tolls,
                                   const std::stop_token& stop = {});

/// About what lightest_tree() takes on a typical core.
double lightest_tree_seconds(const Problem& problem);

}  // namespace mtsp
