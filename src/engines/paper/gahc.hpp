#pragma once

#include <memory>

#include "engines/engine.hpp"

namespace mtsp {

/// The published GAHC of Vlad and Lupu, on this island's part of the population.
std::unique_ptr<Engine> make_paper_gahc(const EngineSetup& setup);

/// The most memory that such an engine takes, one snapshot included.
double paper_gahc_bytes(const EngineSetup& setup);

}  // namespace mtsp
