#pragma once

#include <cstdint>
#include <optional>

#include "mtsp/model/paper_parameters.hpp"
#include "mtsp/model/tuned_parameters.hpp"

namespace mtsp {

// The values of these three are stored in checkpoints: add new ones at the end.
enum class Algorithm { gahc, aco, mixed };
enum class Preset { tuned, paper };
enum class Topology { ring, torus, random, complete, none };

/// A run stops at the first limit that it meets, counted across restarts.
struct Limits {
  std::optional<double> seconds;
  std::optional<std::int64_t> generations;
  /// Generations without a shorter longest route.
  std::optional<std::int64_t> patience;
  /// A longest route that is good enough.
  std::optional<double> target;

  bool operator==(const Limits&) const = default;
};

struct Settings {
  Algorithm algorithm = Algorithm::gahc;
  Preset preset = Preset::tuned;
  Limits limits;
  std::uint64_t seed = 1;
  /// Per rank; 0 takes this rank's fair share of the CPUs.
  int threads = 0;

  Topology topology = Topology::random;
  /// Generations between exchanges; unset leaves the choice to the preset.
  std::optional<std::int64_t> migration_interval;
  /// Solutions sent to each neighbour; unset leaves the choice to the preset.
  std::optional<int> migrants;
  /// How much of the islands' mean pheromone a colony takes at each exchange.
  double pheromone_share = 0.1;

  PaperParameters paper;
  TunedParameters tuned;

  bool operator==(const Settings&) const = default;
};

}  // namespace mtsp
