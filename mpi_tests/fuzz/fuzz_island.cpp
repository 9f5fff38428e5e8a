#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <numeric>

#include "engines/state/compressed_snapshot.hpp"
#include "mtsp/model/error.hpp"

/// Takes the bytes as a population, which must survive compression, and then as each kind of code,
/// which only InputError may stop.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto reference = std::make_shared<mtsp::ReferenceTour>(250);
  std::iota(reference->begin(), reference->end() - 1, 0);
  mtsp::IslandSnapshot island;
  island.route_sizes.resize(20);
  island.pheromone_levels.resize(size);
  island.population = island.pheromone_from = {data, data + size};
  island.pheromone_to = {island.population.rbegin(), island.population.rend()};
  const mtsp::CompressedSnapshot sound = mtsp::compress(island, reference);
  if (mtsp::decompress(sound) != island) {
    std::abort();
  }
  for (const auto code :
       {&mtsp::CompressedSnapshot::population_code, &mtsp::CompressedSnapshot::legs_code}) {
    mtsp::CompressedSnapshot damaged = sound;
    (damaged.*code).assign(data, data + size);
    try {
      mtsp::decompress(damaged);
    } catch (const mtsp::InputError&) {
      continue;
    }
  }
  return 0;
}
