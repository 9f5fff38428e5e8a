#include "io/network/path_search.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace mtsp {
namespace {

constexpr double unreached = std::numeric_limits<double>::infinity();
constexpr int path_buckets = 256;

}  // namespace

RoadGraph::RoadGraph(const Network& network, bool reversed) : vertices_(network.junctions.size()) {
  std::iota(vertices_.begin(), vertices_.end(), 0);
  group_links(network, reversed);
  std::ranges::fill(vertices_, -1);
  const auto reach = [&](int junction) {
    if (vertices_[junction] < 0) {
      vertices_[junction] = static_cast<int>(junctions_.size());
      junctions_.push_back(junction);
    }
  };
  for (int root = 0, next = 0; root < std::ssize(vertices_); ++root) {
    for (reach(root); next < std::ssize(junctions_); ++next) {
      std::ranges::for_each(arcs(junctions_[next]), reach, &Arc::to);
    }
  }
  group_links(network, reversed);

  std::vector<double> lengths(arcs_.size());
  std::ranges::transform(arcs_, lengths.begin(), &Arc::length);
  std::erase(lengths, 0.0);
  if (!lengths.empty()) {
    const auto quartile = lengths.begin() + std::ssize(lengths) / 4;
    std::ranges::nth_element(lengths, quartile);
    short_length_ = *quartile;
  }
}

void RoadGraph::group_links(const Network& network, bool reversed) {
  first_.assign(vertices_.size() + 1, 0);
  for (const Network::Link& link : network.links) {
    ++first_[vertices_[reversed ? link.to : link.from]];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  arcs_.resize(network.links.size());
  for (const auto& [from, to, length] : network.links) {
    arcs_[--first_[vertices_[reversed ? to : from]]] = {vertices_[reversed ? from : to], length};
  }
}

PathSearch::PathSearch(const RoadGraph& graph)
    : graph_(graph), distances_(graph.size()), before_(graph.size()), buckets_(path_buckets) {}

void PathSearch::push(const Label& label) {
  if (const double bucket = (label.first - base_) / graph_.short_length(); bucket < path_buckets) {
    buckets_[static_cast<int>(bucket)].push_back(label);
  } else {
    beyond_.push(label);
  }
}

void PathSearch::scan(std::vector<Label>& bucket) {
  // By index, since it grows meanwhile.
  for (std::size_t next = 0; next != bucket.size();) {
    const auto [distance, vertex] = bucket[next++];
    if (distance > distances_[vertex]) {
      continue;
    }
    for (const auto& [to, length] : graph_.arcs(vertex)) {
      if (distance + length < distances_[to]) {
        distances_[to] = distance + length;
        before_[to] = vertex;
        push({distance + length, to});
      }
    }
  }
  bucket.clear();
}

void PathSearch::run(int start, std::span<const int> targets) {
  std::ranges::fill(distances_, unreached);
  std::ranges::for_each(buckets_, &std::vector<Label>::clear);
  start_ = graph_.vertex_of(start);
  distances_[start_] = 0;
  beyond_ = {};
  beyond_.emplace(0, start_);
  while (!beyond_.empty()) {
    base_ = beyond_.top().first;
    const auto bucket_of = [&](double distance) {
      return (distance - base_) / graph_.short_length();
    };
    for (; !beyond_.empty() && bucket_of(beyond_.top().first) < path_buckets; beyond_.pop()) {
      push(beyond_.top());
    }
    for (int bucket = 0; bucket < path_buckets; ++bucket) {
      scan(buckets_[bucket]);
      while (!targets.empty() && bucket_of(distance(targets.back())) < bucket + 1) {
        targets = targets.first(targets.size() - 1);
      }
      if (targets.empty()) {
        return;
      }
    }
  }
}

std::vector<int> PathSearch::way_back(int target) const {
  std::vector<int> way{target};
  for (int vertex = graph_.vertex_of(target); vertex != start_;) {
    vertex = distances_[vertex] == unreached ? start_ : before_[vertex];
    way.push_back(graph_.junction_of(vertex));
  }
  return way;
}

}  // namespace mtsp
