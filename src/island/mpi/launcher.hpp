#pragma once

#include <optional>
#include <string>

namespace mtsp {

/// What started this process, as its environment tells.
struct Launcher {
  /// `hydra` is the mpiexec of MPICH and its kin.
  enum Kind { none, open_mpi, hydra, srun, other };

  Kind kind = none;
  /// How many processes it started, if it says.
  std::optional<int> processes;
  /// Whether it offers to join them. srun does only with an MPI plugin.
  bool offers_mpi = false;
};

/// Of several, as with mpirun inside a Slurm step, the innermost.
Launcher find_launcher();

/// The MPI that this program is linked to, such as "Open MPI v4.1.4".
std::string mpi_library_name();

}  // namespace mtsp
