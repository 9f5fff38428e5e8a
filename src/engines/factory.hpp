#pragma once

#include <memory>

#include "engines/engine.hpp"

namespace mtsp {

/// gahc or aco. A mixed run alternates, from GAHC on island 0.
Algorithm algorithm_of(const Settings& settings, int island);

EngineSetup setup_of(const Problem& problem, const Settings& settings, int island, int islands,
                     int threads);

/// The engine that the settings name for the setup's island.
std::unique_ptr<Engine> make_engine(const EngineSetup& setup);

/// The most memory that one of the paper preset takes.
double paper_engine_bytes(const EngineSetup& setup);

/// The size of its EngineSetup::board; 0 if it has no use for one.
std::size_t board_bytes(const EngineSetup& setup);

}  // namespace mtsp
