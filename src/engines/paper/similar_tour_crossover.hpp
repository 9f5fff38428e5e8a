#pragma once

#include <span>
#include <vector>

#include "engines/paper/moves/chromosome.hpp"
#include "model/random.hpp"

namespace mtsp {

/// STX, after Mahmoudinazlou and Kwon. For one thread.
class SimilarTourCrossover {
 public:
  explicit SimilarTourCrossover(const Problem& problem);

  /// Crosses each route of `first`, at two points, with the route of `second` that shares most
  /// cities with it, and inserts the cities left over where each adds least.
  void cross(Chromosome first, Chromosome second, Chromosome child, Random& random);

 private:
  struct Leg {
    int from = 0;
    int to = 0;
    double cost = 0;
  };

  /// The route of `second` that holds most of `cities`; -1 if none holds any.
  int find_most_similar(std::span<const int> cities);
  void cross_route(int route, std::span<const int> own, Chromosome second, Random& random);
  /// Returns false if too few cities are missing to give each empty route one.
  template <class Distance>
  bool insert_missing(Distance distance, Random& random);
  template <bool symmetric, class Distance>
  [[nodiscard]] int cheapest_leg(Distance distance, int city) const;

  const Problem& problem_;
  /// The child so far: the first `leg_count_` of `legs_`, in no order.
  std::vector<Leg> legs_;
  int leg_count_ = 0;
  /// For each node, the index of the leg that leaves it; negative until it is placed.
  std::vector<int> leg_of_;
  std::vector<int> missing_;
  std::vector<int> next_;
  std::vector<int> route_in_second_;
  std::vector<int> shared_;
};

}  // namespace mtsp
