#pragma once

namespace mtsp::cli {

/// Whether this is the first process that mpirun or srun started, or on its own. Needs no MPI.
bool is_first_process();

/// Throws InputError if srun started several tasks that MPI failed to join into one world: each
/// would run the whole job and write the same files.
void check_tasks_are_joined(int ranks);

}  // namespace mtsp::cli
