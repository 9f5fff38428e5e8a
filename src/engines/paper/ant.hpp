#pragma once

#include <cstdint>
#include <vector>

#include "engines/paper/trails.hpp"
#include "model/random.hpp"

namespace mtsp {

/// Builds all routes of a solution side by side, a city at a time. For one thread.
class PaperAnt {
 public:
  PaperAnt(const Problem& problem, double shortest_route_rate);

  void build(const Trails& trails, Chromosome chromosome, Random& random);

 private:
  struct OpenRoute {
    double length = 0;
    int last = 0;
  };

  /// Roulette over the first `left` of `unvisited_`, from which it removes the winner.
  int draw_from_all(const double* weights, int left, Random& random);
  /// Roulette over the unvisited neighbours; without any, a near unvisited city.
  int draw_from_neighbours(const Trails& trails, int from, Random& random);
  int nearest_unvisited(int from, Random& random) const;
  /// An index below `count`, each as likely as its step in `running_sums_`.
  int roulette(int count, Random& random) const;
  void sift_down(int index);

  const Problem& problem_;
  double shortest_route_rate_;
  /// A heap with the shortest route on top.
  std::vector<OpenRoute> routes_;
  std::vector<int> next_;
  std::vector<int> unvisited_;
  std::vector<std::uint8_t> visited_;
  std::vector<double> running_sums_;
};

}  // namespace mtsp
