#pragma once

#include "engines/state/compressed_snapshot.hpp"
#include "engines/state/run_state.hpp"
#include "io/checkpoint/hdf5_group.hpp"
#include "mtsp/model/instance.hpp"

// What lies where in a checkpoint, as docs/checkpoints.md lists it. Readers throw hdf5::Error or
// InputError for anything that does not fit.

namespace mtsp {

void store_instance(const hdf5::Group& file, const Instance& instance);
Instance stored_instance(const hdf5::Group& file);

void store_state(const hdf5::Group& file, const RunState& state);
RunState stored_state(const hdf5::Group& file, const Instance& instance);

/// The first island that has a reference stores it for all.
void store_island(const hdf5::Group& file, int index, const CompressedSnapshot& island,
                  int salesmen);
/// Without its reference.
CompressedSnapshot stored_island(const hdf5::Group& file, int index);
/// Null if there is none.
std::shared_ptr<const ReferenceTour> stored_reference(const hdf5::Group& file);

}  // namespace mtsp
