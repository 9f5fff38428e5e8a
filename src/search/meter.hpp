#pragma once

#include <chrono>

namespace mtsp {

using Clock = std::chrono::steady_clock;

/// The time by which a search follows its schedule, in seconds. It is either the wall's, or counted
/// from the work done at the pace of a typical core, which makes the search repeatable.
class Meter {
 public:
  static Meter counting(double now) { return {now, false}; }
  static Meter timing(double now) { return {now, true}; }

  void charge(double nanoseconds) { counted_ += nanoseconds * 1e-9; }

  [[nodiscard]] double now() const {
    return origin_ +
           (timing_ ? std::chrono::duration<double>(Clock::now() - start_).count() : counted_);
  }

 private:
  Meter(double now, bool timing) : origin_(now), timing_(timing) {}

  double origin_;
  bool timing_;
  double counted_ = 0;
  Clock::time_point start_ = Clock::now();
};

}  // namespace mtsp
