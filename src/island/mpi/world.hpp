#pragma once

#include <functional>
#include <memory>
#include <string>

#include "island/mpi/stall_watch.hpp"

namespace mtsp {

class Communicator;

/// The ranks of a run. Every rank must make the same calls in the same order.
class World {
 public:
  /// One rank, without MPI.
  World();
  explicit World(std::shared_ptr<const Communicator> communicator);

  [[nodiscard]] int rank() const;
  [[nodiscard]] int size() const;
  [[nodiscard]] bool is_root() const { return rank() == 0; }

  /// Rank 0's value.
  [[nodiscard]] int broadcast(int value) const;
  [[nodiscard]] double broadcast(double value) const;

  /// Runs `work`, which must not communicate. If it throws on any rank, every rank throws the
  /// lowest such rank's message: as an InputError if it was one, else as a RunError.
  void together(const std::function<void()>& work) const;

  /// For the island layer.
  [[nodiscard]] const Communicator& communicator() const { return *communicator_; }

 private:
  std::shared_ptr<const Communicator> communicator_;
};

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
