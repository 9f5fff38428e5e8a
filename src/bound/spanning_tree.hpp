#pragma once

#include <numeric>
#include <stop_token>
#include <vector>

#include "model/problem.hpp"

namespace mtsp {

/// What is added to every leg that leaves or enters a city. The two are equal if costs are
/// symmetric.
struct Tolls {
  std::vector<double> leave;
  std::vector<double> enter;
};

/// A leg between two cities, with its tolls included in `weight`.
struct TreeLeg {
  double weight = 0;
  int from = 0;
  int to = 0;
};

class DisjointSets {
 public:
  explicit DisjointSets(int size) : parent_(size) { std::iota(parent_.begin(), parent_.end(), 0); }

  int find(int item) {
    while (parent_[item] != item) {
      item = parent_[item] = parent_[parent_[item]];
    }
    return item;
  }
  /// False if the two were in one set already.
  bool join(int one, int other) {
    one = find(one);
    other = find(other);
    parent_[one < other ? other : one] = one < other ? one : other;
    return one != other;
  }

 private:
  std::vector<int> parent_;
};

/// The lightest tree over the complete graph of the cities, each leg in its cheaper direction.
/// It may be cut short once `stop` is requested.
std::vector<TreeLeg> lightest_tree(const Problem& problem, const Tolls& tolls,
                                   const std::stop_token& stop = {});

/// About what lightest_tree() costs, in legs measured.
double lightest_tree_effort(const Problem& problem);

}  // namespace mtsp
