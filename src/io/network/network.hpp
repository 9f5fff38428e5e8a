#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "mtsp/model/instance.hpp"

namespace mtsp {

inline constexpr std::size_t max_junctions = 20'000'000;

struct Network {
  /// One way, between two junctions.
  struct Link {
    int from;
    int to;
    double length;
  };

  /// Their IDs.
  std::vector<std::string> junctions{};
  std::vector<Link> links{};
  /// By node of the instance, its junction.
  std::vector<int> stops{};
  /// A result file holds no links, but for the nodes of each route the junctions that it passes.
  std::map<std::vector<int>, std::vector<std::string>> recorded{};
};

/// Whether every number in it is in range, for an instance of so many nodes.
bool is_sound(const Network& network, int nodes);

/// The matrix between the stops, with infinity where there is no way. Uses every core.
std::vector<double> shortest_distances(const Network& network);

}  // namespace mtsp
