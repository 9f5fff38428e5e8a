#pragma once

#include <cstdint>
#include <future>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "engines/engine.hpp"
#include "island/background_writer.hpp"
#include "island/ranks/communicator.hpp"
#include "island/ranks/failure.hpp"
#include "island/run.hpp"

namespace mtsp {

/// The seconds from the end of a checkpoint that `took` so long to the next, unless the user says.
/// It keeps saving within 0.5% of the time, if that leaves no more than ten minutes unsaved.
double default_checkpoint_rest(double took);

/// When the checkpoint after this one is due. `interval` is the user's.
Clock::time_point next_checkpoint_due(std::optional<double> interval, Clock::time_point began,
                                      Clock::time_point ended);

void warn_of_unsaved_run(const RunHooks& hooks, const std::string& cause);

/// Saves a run while it goes on. The search pauses for each rank to copy its island, and for the
/// copies to travel. Meanwhile each rank compresses its own, and rank 0 writes, on other threads.
/// Rank 0 takes in a few islands after each epoch, so its memory does not grow with the ranks.
class Checkpointer {
 public:
  Checkpointer(const Communicator& ranks, const RunHooks& hooks, Clock::time_point first_due)
      : ranks_(ranks), hooks_(hooks), due_at_(first_due) {}

  /// On rank 0: whether the last checkpoint is over and the next should begin. A write that has
  /// failed becomes a warning here.
  [[nodiscard]] bool due();
  /// On rank 0: how long the last one took.
  [[nodiscard]] double seconds() const { return took_; }

  /// Collective; only rank 0 passes a state. With `at_once`, the next advance() finishes the
  /// checkpoint. One that is still collecting islands is abandoned.
  void begin(const Engine& engine, const RunState* state, bool at_once);
  /// Collective. Moves the islands that are ready, if a checkpoint needs any.
  void advance();

  /// On rank 0: waits for a write that has all its islands, and abandons any other.
  void settle();

 private:
  /// What rank 0 asks of the ranks.
  struct Call {
    /// The islands before this one are to be sent, or have been.
    int end = 0;
    /// Another call follows at once.
    bool more = false;
    bool abandoned = false;
  };

  [[nodiscard]] std::shared_ptr<const ReferenceTour> share_reference(const RunState* state,
                                                                     bool needed);
  /// The size of this rank's message; 0 while it is being compressed, and all ones after a failure.
  std::uint64_t ready_bytes(bool wait);
  [[nodiscard]] Call plan_call(std::span<const std::uint64_t> ready);
  void transfer(int end);

  const Communicator& ranks_;
  const RunHooks& hooks_;
  /// Apart from the run's, so that a result that cannot be written does not cost the checkpoint.
  Failure failure_;
  std::shared_ptr<const ReferenceTour> reference_;
  std::future<std::string> compressing_;
  std::string message_;
  /// The first island that rank 0 still needs, if it needs any.
  std::optional<int> next_;

  // On rank 0.
  std::unique_ptr<BackgroundWriter> writer_;
  std::optional<double> interval_;
  bool at_once_ = false;
  double took_ = 0;
  Clock::time_point began_;
  Clock::time_point due_at_;
};

}  // namespace mtsp
