#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mtsp/model/settings.hpp"

namespace mtsp {

/// All that one island needs to go on, as plain arrays. Nodes are the instance's, counted from 0,
/// so that the record does not depend on how a version of the search numbers them.
struct IslandSnapshot {
  /// gahc or aco.
  Algorithm algorithm = Algorithm::gahc;
  /// One row per solution: its cities, route after route, without starts and ends.
  std::vector<std::int32_t> population;
  /// One row per solution: how many cities each salesman visits.
  std::vector<std::int32_t> route_sizes;
  /// Three arrays of one length: the level on the leg from one node to another.
  std::vector<std::int32_t> pheromone_from;
  std::vector<std::int32_t> pheromone_to;
  std::vector<float> pheromone_levels;
  /// Four words for each random stream.
  std::vector<std::uint64_t> random_state;
  /// Where the engine stands in its schedule, for people to read; restarts use engine_state.
  std::vector<double> schedule;
  /// A cereal archive that only the engine understands.
  std::string engine_state;

  bool operator==(const IslandSnapshot&) const = default;

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& algorithm& population& route_sizes& pheromone_from& pheromone_to& pheromone_levels&
        random_state& schedule& engine_state;
  }
};

}  // namespace mtsp
