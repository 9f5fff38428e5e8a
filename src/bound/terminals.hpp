#pragma once

#include <stop_token>
#include <vector>

#include "model/problem.hpp"

namespace mtsp {

enum class Side { start, end };

/// The starts or the ends of a fleet, one for each place.
struct Terminals {
  Terminals(const Problem& problem, Side which);

  /// The cost of the edge between a node and the next city inwards, in the direction of travel.
  template <class Distance>
  [[nodiscard]] double edge(Distance distance, int outer, int city) const {
    return side == Side::start ? distance(outer, city) : distance(city, outer);
  }

  Side side;
  std::vector<int> nodes;
  /// For each salesman, an index into `nodes`.
  std::vector<int> of_salesman;
};

/// For each city, the cheapest edge that joins it to one of `terminals`.
std::vector<double> cheapest_edges(const Problem& problem, const Terminals& terminals,
                                   const std::stop_token& stop = {});

/// The same for paths by way of other cities, by Dijkstra's algorithm. Both are useless once `stop`
/// is requested.
std::vector<double> shortest_paths(const Problem& problem, const Terminals& terminals,
                                   const std::stop_token& stop = {});

/// Whether a path by way of a third node can be shorter than the direct edge.
enum class Shortcuts { none, by_rounding, any };

Shortcuts shortcuts_of(const Instance& instance);

}  // namespace mtsp
