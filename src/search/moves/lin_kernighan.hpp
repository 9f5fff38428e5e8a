#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "model/octant_neighbours.hpp"
#include "model/problem.hpp"
#include "model/random.hpp"
#include "search/meter.hpp"
#include "search/pheromone_map.hpp"
#include "search/routes/flat_routes.hpp"

namespace mtsp {

/// Shortens each route on its own by chains of 3-opt moves (Or-opt, after Lin and Kernighan), and
/// keeps the routes' totals up to date. On a directed problem each move swaps two neighbouring
/// stretches, after Kanellakis and Papadimitriou. `routes` must be measured.
class LinKernighan {
 public:
  LinKernighan(const Problem& problem, FlatRoutes& routes);

  /// Improves from every city, until no chain gains.
  void descend_everywhere(Meter& meter);

  /// Reorders a few stretches near `city` and descends. Takes it all back if the route grew by
  /// `allowance` or more, or if it has changed and `approves` is given and returns false.
  void kick(int city, double allowance, Random& random, Meter& meter,
            const std::function<bool()>& approves = {});

  /// Once a few solutions have left pheromone, chains try few legs but theirs, which makes them
  /// faster. Call it again after each change of the map, which must be the same one and stay alive.
  void follow(const PheromoneMap& pheromones);

  /// How much longer the leg from `city` is than the shortest that it could have, less a discount
  /// for its pheromone.
  [[nodiscard]] double excess(int city) const;

 private:
  /// Nearest first, and without service times, which no order of a route changes.
  struct Candidates {
    std::array<double, octants> cost;
    std::array<int, octants> city;
  };
  template <class Distance, bool directed>
  class Chain;

  /// The nearest of `cities`, which are candidates of `city` or -1.
  [[nodiscard]] Candidates rank_candidates(int city, std::span<const int> cities,
                                           bool outgoing = true) const;
  [[nodiscard]] Candidates marked_candidates(int city) const;

  /// Improves from every queued city, and from those whose legs that changes. Returns the length
  /// saved, and stops early if that equals `kick_cost`, since the kick is then undone.
  double descend(double kick_cost, Meter& meter);
  /// Makes the first chain from `node` that gains, and returns the length saved.
  template <class Search>
  double improve(Search chain, int node, Meter& meter);
  void enqueue(int node);
  void reverse(int first, int last, Meter& meter);
  void turn(int first, int last);
  /// Takes back all reversals but the first `kept`.
  void undo(std::size_t kept);
  [[nodiscard]] int random_walk(int city, int steps, Random& random) const;

  const Problem& problem_;
  FlatRoutes& routes_;
  /// In each direction, and those with pheromone; chains use the latter unless there are none.
  std::vector<Candidates> candidates_;
  std::vector<Candidates> marked_;
  /// The cities to come from, if the problem is directed.
  std::vector<Candidates> arrivals_;
  const PheromoneMap* pheromones_ = nullptr;
  std::uint64_t revision_ = 0;
  double saturation_ = 0;
  std::vector<int> queue_;
  std::vector<std::uint8_t> queued_;
  /// By position: whether the chain under way has dropped the leg that leaves it.
  std::vector<std::uint8_t> dropped_;
  std::vector<std::pair<int, int>> reversed_;
  /// Chains on a problem that is nearly symmetric only estimate their gains, so each reversal adds
  /// its true cost to `turned_`.
  bool checks_gains_ = !problem_.symmetric() && !problem_.directed();
  double turned_ = 0;
  /// Above the errors of rounding in a short leg.
  double noise_ = 1e-9 * problem_.spacing();
};

}  // namespace mtsp
