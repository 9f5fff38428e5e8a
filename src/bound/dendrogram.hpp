#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "bound/spanning_tree.hpp"

namespace mtsp {

/// The clusters that Kruskal's algorithm forms: first the cities by rank, then one for each edge of
/// the tree, and so all cities last.
///
/// Around each but the last lies a moat, as wide as the weight at which the cluster is joined less
/// that at which it formed. No edge weighs less than half the widths of the moats that it crosses.
class Dendrogram {
 public:
  /// `tree` spans the cities, the lightest edge first, and must outlive this.
  explicit Dendrogram(std::span<const TreeEdge> tree) : tree_(tree) {
    DisjointSets components(cities());
    std::vector<int> cluster_of(cities());
    std::iota(cluster_of.begin(), cluster_of.end(), 0);
    parents_.resize(clusters() - 1);
    for (int cluster = cities(); cluster < clusters(); ++cluster) {
      const TreeEdge& edge = edge_of(cluster);
      for (const int end : {edge.from, edge.to}) {
        parents_[cluster_of[components.find(end)]] = cluster;
      }
      components.join(edge.from, edge.to);
      cluster_of[components.find(edge.from)] = cluster;
    }
  }

  [[nodiscard]] int cities() const { return static_cast<int>(tree_.size()) + 1; }
  [[nodiscard]] int clusters() const { return 2 * cities() - 1; }
  [[nodiscard]] int root() const { return clusters() - 1; }
  [[nodiscard]] int parent(int cluster) const { return parents_[cluster]; }
  /// The edge that formed a cluster of several cities.
  [[nodiscard]] const TreeEdge& edge_of(int cluster) const { return tree_[cluster - cities()]; }
  /// 0 for a single city, whose moat may so have a negative width.
  [[nodiscard]] double level(int cluster) const {
    return cluster < cities() ? 0 : edge_of(cluster).weight;
  }
  [[nodiscard]] double moat(int cluster) const { return level(parent(cluster)) - level(cluster); }

 private:
  std::span<const TreeEdge> tree_;
  std::vector<int> parents_;
};

}  // namespace mtsp
