#include "island/topology.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace mtsp {
namespace {

Links ring_links(const std::vector<int>& order, int island) {
  const std::size_t place = std::ranges::find(order, island) - order.begin();
  return {{order[(place + 1) % order.size()]}, {order[(place + order.size() - 1) % order.size()]}};
}

std::vector<int> torus_neighbours(int island, int islands) {
  int rows = static_cast<int>(std::sqrt(islands));
  while (islands % rows != 0) {
    --rows;
  }
  const int columns = islands / rows;
  const auto step = [&](int down, int right) {
    return (island / columns + rows + down) % rows * columns + (island + columns + right) % columns;
  };
  std::set neighbours{step(-1, 0), step(1, 0), step(0, -1), step(0, 1)};
  neighbours.erase(island);
  return {neighbours.begin(), neighbours.end()};
}

}  // namespace

Links links_of(Topology topology, int island, int islands, Random random) {
  if (topology == Topology::none || islands == 1) {
    return {};
  }
  if (topology == Topology::torus) {
    const std::vector<int> neighbours = torus_neighbours(island, islands);
    return {neighbours, neighbours};
  }
  std::vector<int> all(islands);
  std::iota(all.begin(), all.end(), 0);
  if (topology == Topology::complete) {
    std::erase(all, island);
    return {all, all};
  }
  if (topology == Topology::random) {
    random.shuffle(all);
  }
  return ring_links(all, island);
}

}  // namespace mtsp
