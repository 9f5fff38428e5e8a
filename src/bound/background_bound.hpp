#pragma once

#include <future>

#include <stop_token>

#include "model/problem.hpp"

namespace mtsp {

/// Finds lower_bound() on a thread of its own, so that no search waits for it.
class BackgroundBound {
 public:
  BackgroundBound(const Problem& problem, double nominal_seconds);
  BackgroundBound(const BackgroundBound&) = delete;
  BackgroundBound& operator=(const BackgroundBound&) = delete;
  /// Cuts the work short.
  ~BackgroundBound() { stop_.request_stop(); }

  /// The bound, once; 0 before it is found and ever after. Throws what the thread threw.
  double take_if_found();
  /// The same, but it waits.
  double take();

 private:
  std::stop_source stop_;
  std::future<double> bound_;
};

}  // namespace mtsp
