#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "engines/state/snapshot.hpp"

namespace mtsp {

/// A run's best routes, one after another. Good solutions are made of long stretches of them.
using ReferenceTour = std::vector<std::int32_t>;

/// A snapshot as it travels and is stored.
struct CompressedSnapshot {
  /// Without the arrays that have a code.
  IslandSnapshot rest;
  /// Of `population`, and of `pheromone_from` with `pheromone_to`. Either may be empty.
  std::string population_code{};
  std::string legs_code{};
  /// What the codes refer to; the same for all islands of a checkpoint. Null if none has a code.
  std::shared_ptr<const ReferenceTour> reference{};

  /// Leaves out the reference.
  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& rest& population_code& legs_code;
  }
};

/// Loses nothing: arrays with a node that the reference lacks, or all if it is null, stay plain.
CompressedSnapshot compress(IslandSnapshot snapshot,
                            std::shared_ptr<const ReferenceTour> reference);

/// Throws InputError for a code that compress() cannot have made.
IslandSnapshot decompress(CompressedSnapshot compressed);

}  // namespace mtsp
