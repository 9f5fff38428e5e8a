#include "engines/paper/population.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace mtsp {

FlatPopulation::FlatPopulation(const Problem& problem, int slots)
    : problem_(&problem),
      width_(Chromosome::genes_for(problem)),
      genes_(std::make_unique_for_overwrite<int[]>(width_ * slots)),
      scores_(slots),
      keys_(slots) {}

double FlatPopulation::bytes(const Problem& problem, int slots) {
  const std::size_t each =
      Chromosome::genes_for(problem) * sizeof(int) + sizeof(Score) + sizeof(std::uint64_t);
  return static_cast<double>(each) * slots;
}

void FlatPopulation::rescore(int slot) {
  const Score& score = scores_[slot] = (*this)[slot].score(*problem_);
  // Numbers without a sign sort as their bits do. These keep 40 and 24 of them.
  const auto longest = std::bit_cast<std::uint64_t>(score.longest) >> 23U;
  const auto total = std::bit_cast<std::uint32_t>(static_cast<float>(score.total)) >> 7U;
  keys_[slot] = longest << 24U | total;
}

void FlatPopulation::copy(int slot, const FlatPopulation& source, int source_slot) {
  (*this)[slot].copy_from(source[source_slot]);
  scores_[slot] = source.scores_[source_slot];
  keys_[slot] = source.keys_[source_slot];
}

void FlatPopulation::prefetch(int slot) const {
  constexpr std::size_t genes_per_cache_line = 16;
  constexpr std::size_t most_genes = 256;
  for (std::size_t gene = 0; gene < std::min(width_, most_genes); gene += genes_per_cache_line) {
    __builtin_prefetch(&genes_[slot * width_ + gene]);
  }
}

int FlatPopulation::tournament(int size, Random& random) const {
  int winner = random.below(slots());
  std::uint64_t least = keys_[winner];
  for (int round = 1; round < size; ++round) {
    const int contestant = random.below(slots());
    winner = keys_[contestant] < least ? contestant : winner;
    least = std::min(least, keys_[contestant]);
  }
  return winner;
}

void FlatPopulation::rank(int count, int among, std::vector<int>& ranking) const {
  ranking.resize(among);
  std::iota(ranking.begin(), ranking.end(), 0);
  count = std::min(count, among);
  std::ranges::partial_sort(ranking, ranking.begin() + count, {},
                            [this](int slot) { return std::pair(keys_[slot], slot); });
  ranking.resize(count);
}

}  // namespace mtsp
