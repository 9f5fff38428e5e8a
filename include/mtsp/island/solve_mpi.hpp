#pragma once

#include <mpi.h>

#include "mtsp/island/solve.hpp"

namespace mtsp {

/// Solves with one island on each rank of `ranks`, all of which must make this call. The caller
/// starts MPI, with MPI_THREAD_FUNNELED or more, and ends it.
///
/// Only rank 0's arguments count, and only its callbacks are called. Every rank gets the result,
/// though only rank 0 its history, and every rank throws the same InputError or RunError.
Result solve(MPI_Comm ranks, const Instance& instance, const Settings& settings,
             const SolveOptions& options);

inline Result solve(MPI_Comm ranks, const Instance& instance, const Settings& settings = {},
                    const ProgressCallback& on_progress = {}) {
  return solve(ranks, instance, settings, SolveOptions{on_progress});
}

/// restart(), on ranks. Their number may differ from the checkpoint's.
Result restart(MPI_Comm ranks, const std::string& checkpoint,
               const std::optional<Limits>& limits = {}, const SolveOptions& options = {});

}  // namespace mtsp
