#pragma once

#include <memory>

#include "island/mpi/stall_watch.hpp"
#include "island/ranks/world.hpp"

namespace mtsp {

/// Starts MPI if a launcher such as mpirun or srun started several processes, and ends it again. A
/// process on its own is a world of one, and saves MPI's start-up time.
class MpiSession {
 public:
  MpiSession();
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;
  ~MpiSession();

  [[nodiscard]] const World& world() const { return world_; }

  /// Collective. Watches for ranks that are silent for `timeout_seconds`; 0 only warns of them.
  /// Null for one rank, or if this MPI takes calls from only one thread. It must end before the
  /// session.
  [[nodiscard]] std::unique_ptr<StallWatch> watch(double timeout_seconds, StallHooks hooks) const;

  /// Ends all ranks at once: for a failure that only this rank has seen.
  [[noreturn]] void abort(int exit_code) const;

 private:
  struct Environment;
  std::unique_ptr<Environment> environment_;
  World world_;
};

}  // namespace mtsp
