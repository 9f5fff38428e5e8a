#pragma once

#include <memory>

#include "engines/engine.hpp"

namespace mtsp {

/// The published ACO of Vlad and Lupu, on this island's part of the population.
std::unique_ptr<Engine> make_paper_aco(const EngineSetup& setup);

/// The most memory that such an engine takes, one snapshot included.
double paper_aco_bytes(const EngineSetup& setup);

}  // namespace mtsp
