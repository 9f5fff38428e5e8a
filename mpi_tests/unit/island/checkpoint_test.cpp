#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "engines/state/compressed_snapshot.hpp"
#include "island/checkpointer.hpp"
#include "model/random.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp::test {
namespace {

constexpr int reference_cities = 1000;

/// Two routes from the depot 0.
std::shared_ptr<const ReferenceTour> two_routes() {
  ReferenceTour tour(reference_cities + 1);
  std::iota(tour.begin(), tour.end(), 0);
  tour.insert(tour.begin() + reference_cities / 2, {0, 0});
  tour.push_back(0);
  return std::make_shared<const ReferenceTour>(tour);
}

/// Twenty solutions, each that many reversals from the reference.
IslandSnapshot island_with(int reversals) {
  Random random(reversals);
  IslandSnapshot island;
  for (int row = 0; row < 20; ++row) {
    std::vector<std::int32_t> cities(reference_cities);
    std::iota(cities.begin(), cities.end(), 1);
    for (int reversal = 0; reversal < reversals; ++reversal) {
      const int first = random.below(reference_cities);
      const int length = random.below(reference_cities - first + 1);
      std::reverse(cities.begin() + first, cities.begin() + first + length);
    }
    island.population.insert(island.population.end(), cities.begin(), cities.end());
    island.route_sizes.insert(island.route_sizes.end(), {row, reference_cities - row});
    island.pheromone_from.push_back(row / 3);
    island.pheromone_to.push_back(random.below(reference_cities));
    island.pheromone_levels.push_back(static_cast<float>(row));
  }
  island.engine_state = "private";
  return island;
}

TEST(Compression, LosesNothingAndShrinksWithTheLikeness) {
  for (const auto& [reversals, most_share] : {std::pair{0, 0.005}, {100, 0.2}, {2000, 1}}) {
    const IslandSnapshot island = island_with(reversals);
    const CompressedSnapshot compressed = compress(island, two_routes());
    EXPECT_TRUE(compressed.rest.population.empty() && compressed.rest.pheromone_to.empty());
    EXPECT_LT(compressed.population_code.size(), most_share * 4 * island.population.size());
    EXPECT_EQ(decompress(compressed), island);
  }
}

TEST(Compression, KeepsNodesThatTheReferenceLacks) {
  IslandSnapshot island = island_with(5);
  island.population[77] = -1;
  island.pheromone_to[3] = reference_cities + 1;
  EXPECT_EQ(decompress(compress(island, two_routes())), island);
  EXPECT_EQ(decompress(compress(island, nullptr)), island);
}

TEST(Compression, RefusesACodeThatIsCutShortOrLacksItsReference) {
  const CompressedSnapshot sound = compress(island_with(5), two_routes());
  for (const auto code : {&CompressedSnapshot::population_code, &CompressedSnapshot::legs_code}) {
    for (std::size_t bytes = 1; bytes < (sound.*code).size(); bytes += 7) {
      CompressedSnapshot cut = sound;
      (cut.*code).resize(bytes);
      EXPECT_THROW(decompress(cut), InputError);
    }
  }
  CompressedSnapshot orphan = sound;
  orphan.reference = nullptr;
  EXPECT_THROW(decompress(orphan), InputError);
}

TEST(CheckpointInterval, LeavesAtMostTenMinutesUnsaved) {
  EXPECT_EQ(default_checkpoint_rest(0.01), 60);
  EXPECT_EQ(default_checkpoint_rest(1), 199);
  for (const double took : {3, 30, 299}) {
    EXPECT_LE(took + default_checkpoint_rest(took) + took, 600);
  }
  EXPECT_EQ(default_checkpoint_rest(1000), 0);
}

}  // namespace
}  // namespace mtsp::test
