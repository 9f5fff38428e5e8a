#pragma once

#include <memory>

#include "engines/engine.hpp"

namespace mtsp {

using EngineMaker = std::unique_ptr<Engine> (*)(const EngineSetup&);

/// An engine of `make` that searches the stops at one place as one city; see MergedStops. All that
/// it takes and gives is of the stated problem.
std::unique_ptr<Engine> make_merged_engine(const EngineSetup& setup, EngineMaker make);

}  // namespace mtsp
