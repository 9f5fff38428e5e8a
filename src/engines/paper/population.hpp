#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "engines/paper/moves/chromosome.hpp"
#include "model/random.hpp"

namespace mtsp {

/// Chromosomes in one block of memory, with their scores. A slot is undefined until it is written
/// and scored, and costs no time before that.
class FlatPopulation {
 public:
  FlatPopulation(const Problem& problem, int slots);

  static double bytes(const Problem& problem, int slots);

  [[nodiscard]] int slots() const { return static_cast<int>(scores_.size()); }
  Chromosome operator[](int slot) const { return {*problem_, genes_.get() + slot * width_}; }
  [[nodiscard]] const Score& score(int slot) const { return scores_[slot]; }
  /// The score in one number, for comparing without a branch: lower is better. It keeps 8 digits of
  /// the longest route, so the total decides between routes that differ by rounding alone.
  [[nodiscard]] std::uint64_t key(int slot) const { return keys_[slot]; }

  /// Call after changing a chromosome.
  void rescore(int slot);
  void copy(int slot, const FlatPopulation& source, int source_slot);
  void prefetch(int slot) const;

  /// The best of `size` slots drawn at random.
  int tournament(int size, Random& random) const;
  /// Makes `ranking` the best `count` of the first `among` slots, best first.
  void rank(int count, int among, std::vector<int>& ranking) const;

 private:
  const Problem* problem_;
  std::size_t width_;
  std::unique_ptr<int[]> genes_;
  std::vector<Score> scores_;
  std::vector<std::uint64_t> keys_;
};

}  // namespace mtsp
