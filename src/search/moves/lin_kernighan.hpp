#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "search/meter.hpp"
#include "search/routes/flat_routes.hpp"

namespace mtsp {

/// Shortens each route on its own by chains of 2-opt moves. Costs must be symmetric.
class LinKernighan {
 public:
  LinKernighan(const Problem& problem, FlatRoutes& routes)
      : problem_(problem), routes_(routes), waiting_(problem.nodes()) {}

  /// Swaps two stretches near `city` and descends. Takes it all back if the route grew by
  /// `allowance` or more. Returns the length saved.
  double kick(int city, double allowance, Random& random, Meter& meter);

 private:
  template <class Distance>
  class Chain;

  /// Improves from every woken city, and from those whose legs that changes.
  double descend(Meter& meter);
  void enqueue(int node);
  void reverse(int first, int last, Meter& meter);
  [[nodiscard]] int random_walk(int city, Random& random) const;

  const Problem& problem_;
  FlatRoutes& routes_;
  std::vector<int> queue_;
  std::vector<std::uint8_t> waiting_;
  std::vector<std::pair<int, int>> reversed_;
};

}  // namespace mtsp
