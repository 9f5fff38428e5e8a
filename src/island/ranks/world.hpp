#pragma once

#include <functional>
#include <memory>
#include <string>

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
  [[nodiscard]] std::string broadcast(std::string text) const;

  /// Runs `work`, which must not communicate. If it throws on any rank, every rank throws the
  /// lowest such rank's message: as an InputError if it was one, else as a RunError.
  void together(const std::function<void()>& work) const;

  /// As together(), with work for rank 0 alone.
  void on_root(const std::function<void()>& work) const;

  /// For the island layer.
  [[nodiscard]] const Communicator& communicator() const { return *communicator_; }

 private:
  std::shared_ptr<const Communicator> communicator_;
};

}  // namespace mtsp
