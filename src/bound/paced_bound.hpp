#pragma once

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "bound/lower_bound.hpp"

namespace mtsp {

/// Runs a BoundSearch beside a run, on a thread that sleeps whenever it has used the nominal
/// seconds allowed so far. Any call may throw what that thread threw.
class PacedBound {
 public:
  /// The first round needs no allowance. It is run here unless the problem is large.
  explicit PacedBound(const Problem& problem);

  /// See BoundSearch.
  [[nodiscard]] int impossible_cities() const { return search_.impossible_cities(); }

  /// The total that the search may take. It never falls.
  void allow(double seconds);
  /// The best so far.
  [[nodiscard]] double latest();
  /// Waits for the first round, and returns the best so far.
  double after_first_round();
  /// The bound as it stood after `seconds`, whatever the speed of the thread. It waits for that, so
  /// `seconds` should be few.
  double settled(double seconds);

 private:
  struct Milestone {
    double seconds;
    double bound;
  };

  void work(const std::stop_token& stop);
  void wait_for(std::unique_lock<std::mutex>& lock, double seconds);

  /// Once there is a thread, it alone uses the search.
  BoundSearch search_;
  double first_round_seconds_;

  std::mutex mutex_;
  std::condition_variable_any changed_;
  double allowed_ = 0;
  double next_seconds_ = 0;
  std::vector<Milestone> milestones_;
  std::exception_ptr failure_;
  std::jthread thread_;
};

}  // namespace mtsp
