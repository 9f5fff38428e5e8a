#pragma once

// This process among others: the launcher that started it, and the signals that stop it.

namespace mtsp::cli {

/// Whether this is the first process that mpirun or srun started, or on its own. Needs no MPI.
bool is_first_process();

/// Throws InputError if srun started several tasks that MPI failed to join into one world: each
/// would run the whole job and write the same files.
void check_tasks_are_joined(int ranks);

/// From now on SIGUSR1, SIGTERM and SIGINT only ask for a stop, though a second SIGINT ends the
/// process at once. A closed pipe or a limit on file size becomes a failed write.
void catch_stop_signals();

bool stop_signalled();

}  // namespace mtsp::cli
