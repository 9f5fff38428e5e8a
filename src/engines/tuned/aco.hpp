#pragma once

#include <memory>

#include "engines/engine.hpp"

namespace mtsp {

/// ACO whose ants are annealed, with edge assembly as their GA phase.
std::unique_ptr<Engine> make_tuned_aco(const EngineSetup& setup);

/// The most memory that such an engine takes, one snapshot included.
double tuned_aco_bytes(const EngineSetup& setup);

}  // namespace mtsp
