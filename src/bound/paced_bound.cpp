#include "bound/paced_bound.hpp"

#include <algorithm>
#include <iterator>

namespace mtsp {

PacedBound::PacedBound(const Problem& problem)
    : search_(problem), first_round_seconds_(search_.seconds_after_next_round()) {
  if (problem.cities() < fewest_cities_in_large_problem) {
    search_.run_round();
  }
  milestones_.push_back({0, search_.bound()});
  next_seconds_ = search_.seconds_after_next_round();
  allow(first_round_seconds_);
}

void PacedBound::allow(double seconds) {
  const std::scoped_lock lock(mutex_);
  allowed_ = std::max(allowed_, seconds);
  if (next_seconds_ > allowed_) {
    return;
  }
  if (!thread_.joinable()) {
    thread_ = std::jthread([this](const std::stop_token& stop) { work(stop); });
  }
  changed_.notify_all();
}

double PacedBound::latest() {
  std::unique_lock lock(mutex_);
  wait_for(lock, 0);
  return milestones_.back().bound;
}

double PacedBound::after_first_round() {
  std::unique_lock lock(mutex_);
  wait_for(lock, first_round_seconds_);
  return milestones_.back().bound;
}

double PacedBound::settled(double seconds) {
  allow(seconds);
  std::unique_lock lock(mutex_);
  wait_for(lock, seconds);
  return std::prev(std::ranges::upper_bound(milestones_, seconds, {}, &Milestone::seconds))->bound;
}

void PacedBound::wait_for(std::unique_lock<std::mutex>& lock, double seconds) {
  changed_.wait(lock, [&] { return failure_ || next_seconds_ > seconds; });
  if (failure_) {
    std::rethrow_exception(failure_);
  }
}

void PacedBound::work(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  try {
    while (changed_.wait(lock, stop, [&] { return next_seconds_ <= allowed_; }) &&
           !stop.stop_requested()) {
      lock.unlock();
      search_.run_round(stop);
      lock.lock();
      milestones_.push_back({next_seconds_, search_.bound()});
      next_seconds_ = search_.seconds_after_next_round();
      changed_.notify_all();
    }
  } catch (...) {
    if (!lock.owns_lock()) {
      lock.lock();
    }
    failure_ = std::current_exception();
    changed_.notify_all();
  }
}

}  // namespace mtsp
