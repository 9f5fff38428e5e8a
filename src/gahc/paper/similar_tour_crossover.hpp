#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/random.hpp"
#include "search/paper_moves/chromosome.hpp"

namespace mtsp {

/// STX, after Mahmoudinazlou and Kwon. For one thread.
class SimilarTourCrossover {
 public:
  explicit SimilarTourCrossover(const Problem& problem);

  /// Crosses each route of `first`, at two points, with the route of `second` that shares most
  /// cities with it, and inserts the cities left over where each adds least.
  void cross(Chromosome first, Chromosome second, Chromosome child, Random& random);

 private:
  static constexpr int unplaced = -1;

  /// Claims the free route of `second` that holds most of `cities`; -1 if none holds any.
  int claim_most_similar(std::span<const int> cities);
  void cross_route(int route, std::span<const int> own, std::span<const int> other, Random& random);
  template <class Distance>
  bool insert_missing(Distance distance, Random& random);

  const Problem& problem_;
  /// The child, as each node's successor.
  std::vector<int> next_;
  /// The nodes that have a successor, and the cost of the leg to it.
  std::vector<int> placed_;
  std::vector<double> leg_;
  std::vector<int> missing_;
  std::vector<int> route_in_second_;
  std::vector<int> shared_;
  std::vector<std::uint8_t> claimed_;
};

}  // namespace mtsp
