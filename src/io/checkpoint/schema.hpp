#pragma once

#include "engines/state/run_state.hpp"
#include "engines/state/snapshot.hpp"
#include "io/checkpoint/hdf5_group.hpp"
#include "mtsp/model/instance.hpp"

// What lies where in a checkpoint, as docs/checkpoints.md lists it. Readers throw hdf5::Error or
// InputError for anything that does not fit.

namespace mtsp {

void store_instance(const hdf5::Group& file, const Instance& instance);
Instance stored_instance(const hdf5::Group& file);

void store_state(const hdf5::Group& file, const RunState& state);
RunState stored_state(const hdf5::Group& file, const Instance& instance);

void store_island(const hdf5::Group& file, int index, const IslandSnapshot& island, int salesmen);
IslandSnapshot stored_island(const hdf5::Group& file, int index);

}  // namespace mtsp
