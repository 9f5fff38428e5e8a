#pragma once

#include <algorithm>
#include <chrono>

#include "engines/engine.hpp"

namespace mtsp {

/// Recurring work that rests for an interval, or for longer if it would take too much of the time.
/// It is due at first.
class PeriodicTask {
 public:
  PeriodicTask(double interval_seconds, double greatest_share)
      : interval_(interval_seconds), greatest_share_(greatest_share) {}

  [[nodiscard]] bool due() const { return Clock::now() - ended_ >= rest_; }
  /// How long it took the last time.
  [[nodiscard]] double seconds() const { return took_.count(); }

  template <class Work>
  void run(Work work) {
    const Clock::time_point began = Clock::now();
    work();
    ended_ = Clock::now();
    took_ = ended_ - began;
    rest_ = std::max(interval_, took_ * (1 / greatest_share_ - 1));
  }

 private:
  using Seconds = std::chrono::duration<double>;

  Seconds interval_;
  double greatest_share_;
  Clock::time_point ended_ = Clock::now();
  Seconds took_{0};
  Seconds rest_{0};
};

/// How often a run passes on its result so far.
inline PeriodicTask result_writing() { return {/*interval_seconds=*/2, /*greatest_share=*/0.02}; }

}  // namespace mtsp
