#pragma once

#include <atomic>
#include <chrono>
#include <thread>

namespace mtsp {

/// Lets a second thread use a rank's data while the main thread waits for other ranks, by keeping
/// the main thread in that wait.
class WaitGate {
 public:
  /// The main thread waits for as long as this lives. The gate may be null.
  class Waiting {
   public:
    explicit Waiting(WaitGate* gate) : gate_(gate) {
      if (gate_ != nullptr) {
        gate_->state_ = waiting;
      }
    }
    Waiting(const Waiting&) = delete;
    Waiting& operator=(const Waiting&) = delete;
    ~Waiting() {
      while (gate_ != nullptr && !gate_->change(waiting, working)) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
      }
    }

   private:
    WaitGate* gate_;
  };

  /// Runs `work` if the main thread is waiting, and says whether it was.
  template <class Work>
  bool try_run(Work work) {
    if (!change(waiting, held)) {
      return false;
    }
    work();
    state_ = waiting;
    return true;
  }

 private:
  enum State { working, waiting, held };

  bool change(State from, State to) { return state_.compare_exchange_strong(from, to); }

  std::atomic<State> state_ = working;
};

}  // namespace mtsp
