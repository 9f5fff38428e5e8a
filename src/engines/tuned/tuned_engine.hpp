#pragma once

#include <memory>

#include "engines/engine.hpp"

namespace mtsp {

/// GAHC or ACO, with annealing for hill climbing and edge assembly for crossover. While time for
/// each city is short, all islands search one solution together; then each thread gets a
/// population.
std::unique_ptr<Engine> make_tuned_engine(const EngineSetup& setup);

/// The most memory that such an engine takes, one snapshot included.
/// The most that the searches of one island take, without the solution that all may share.
double tuned_engine_bytes(double nodes, const Settings& settings, int threads);

/// See EngineSetup::board; 0 for a problem that islands never search together.
std::size_t tuned_board_bytes(const Problem& problem);

}  // namespace mtsp
