#include "python/spare_thread.hpp"

#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>

namespace mtsp::python {
namespace {

struct SpareThreads {
  pid_t process = getpid();
  std::mutex mutex;
  std::condition_variable posted;
  /// Never more than the threads that wait.
  std::deque<std::function<void()>> tasks;
  std::size_t waiting = 0;
};

void serve(SpareThreads& spare, std::function<void()> task) {
  while (task) {
    std::exchange(task, nullptr)();
    std::unique_lock lock(spare.mutex);
    ++spare.waiting;
    if (spare.posted.wait_for(lock, std::chrono::seconds(1),
                              [&] { return !spare.tasks.empty(); })) {
      task = std::move(spare.tasks.front());
      spare.tasks.pop_front();
    }
    --spare.waiting;
  }
}

}  // namespace

void run_on_spare_thread(std::function<void()> task) {
  // Never freed: threads may still wait at exit, and after a fork those counted are gone.
  static SpareThreads* spare = nullptr;
  if (spare == nullptr || spare->process != getpid()) {
    spare = std::make_unique<SpareThreads>().release();
  }
  const std::lock_guard lock(spare->mutex);
  if (spare->waiting > spare->tasks.size()) {
    spare->tasks.push_back(std::move(task));
    spare->posted.notify_one();
  } else {
    std::thread(serve, std::ref(*spare), std::move(task)).detach();
  }
}

}  // namespace mtsp::python
