#pragma once

#include <cstddef>
#include <functional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "io/network/network.hpp"

namespace mtsp {

/// A network's links, grouped by the vertex that they leave.
class RoadGraph {
 public:
  struct Arc {
    int to;
    double length;
  };

  /// Vertices are numbered breadth first, so that neighbours lie together in memory.
  RoadGraph(const Network& network, bool reversed);

  [[nodiscard]] std::size_t size() const { return junctions_.size(); }
  [[nodiscard]] int vertex_of(int junction) const { return vertices_[junction]; }
  [[nodiscard]] int junction_of(int vertex) const { return junctions_[vertex]; }
  [[nodiscard]] std::span<const Arc> arcs(int vertex) const {
    return {arcs_.data() + first_[vertex], arcs_.data() + first_[vertex + 1]};
  }
  /// Above 0, and about as long as the shortest quarter of the links.
  [[nodiscard]] double short_length() const { return short_length_; }

 private:
  void group_links(const Network& network, bool reversed);

  std::vector<int> vertices_;
  std::vector<int> junctions_;
  std::vector<std::size_t> first_;
  std::vector<Arc> arcs_;
  double short_length_ = 1;
};

/// Dijkstra's search, with buckets for a queue as in Dial's. A vertex that is improved within its
/// bucket is scanned again, so distances are exact. On a grid of streets it takes about 60% of the
/// time of Boost.Graph's.
class PathSearch {
 public:
  explicit PathSearch(const RoadGraph& graph);

  /// Goes on until the `targets` are settled. Here and below, places are junctions.
  void run(int start, std::span<const int> targets);
  /// Infinity if there is no way.
  [[nodiscard]] double distance(int target) const { return distances_[graph_.vertex_of(target)]; }
  /// From a target back to the start, with both; just those two if there is no way.
  [[nodiscard]] std::vector<int> way_back(int target) const;

 private:
  /// A distance and its vertex.
  using Label = std::pair<double, int>;

  void push(const Label& label);
  void scan(std::vector<Label>& bucket);

  const RoadGraph& graph_;
  int start_ = 0;
  std::vector<double> distances_;
  std::vector<int> before_;
  /// Each holds one short length of distances, from `base_` on.
  std::vector<std::vector<Label>> buckets_;
  double base_ = 0;
  std::priority_queue<Label, std::vector<Label>, std::greater<>> beyond_;
};

}  // namespace mtsp
