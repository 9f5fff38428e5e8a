#pragma once

#include <functional>
#include <string>
#include <thread>

// This process among others: the launcher that started it, and the signals that stop it.

namespace mtsp::cli {

/// Whether this is the path of an mpirun, under any of the names that it runs as.
bool is_mpirun(const std::string& program);

/// Whether this is the first process that mpirun or srun started, or on its own. Needs no MPI.
bool is_first_process();

/// Throws InputError if a launcher started several processes that MPI failed to join into one
/// world: each would run the whole job and write the same files.
void check_tasks_are_joined(int ranks);

/// The words that start this program again as it was started, without its arguments.
std::string launch_command(int ranks);

/// For just before an abort. Open MPI's mpirun would wait for a host that cannot be reached until
/// TCP gives up. If it is this process's parent, it is told to quit should it outlast the abort.
void hasten_mpirun();

/// From now on SIGUSR1, SIGTERM and SIGINT only ask for a stop, though a second SIGINT ends the
/// process at once. A closed pipe or a limit on file size becomes a failed write.
void catch_stop_signals();

bool stop_signalled();

/// For work that cannot look for signals. Unless the thread is ended first, it calls `give_up` a
/// second after a stop is signalled.
std::jthread on_unanswered_signal(std::function<void()> give_up);

}  // namespace mtsp::cli
