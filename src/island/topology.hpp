#pragma once

#include <vector>

#include "model/random.hpp"
#include "mtsp/model/settings.hpp"

namespace mtsp {

/// Whom one island sends its elites to, and whose it gets. Both are sorted and never hold itself.
struct Links {
  std::vector<int> targets;
  std::vector<int> sources;
};

/// ring: to the next island. torus: to and from four neighbours on the squarest grid. random: a
/// ring in an order drawn from `random`, which must be the same on every island.
Links links_of(Topology topology, int island, int islands, Random random);

}  // namespace mtsp
