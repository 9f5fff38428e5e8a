#pragma once

#include <memory>

#include "engines/engine.hpp"

namespace mtsp {

/// GAHC with annealing for hill climbing, and edge assembly for crossover.
std::unique_ptr<Engine> make_tuned_gahc(const EngineSetup& setup);

/// The most memory that such an engine takes, one snapshot included.
double tuned_gahc_bytes(const EngineSetup& setup);

}  // namespace mtsp
