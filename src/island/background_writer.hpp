#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <string>

#include "island/run.hpp"

namespace mtsp {

/// Writes one checkpoint on a thread of its own, from islands that arrive while it does.
class BackgroundWriter {
 public:
  struct Outcome {
    /// Empty if the checkpoint was written, or abandoned.
    std::string error;
    std::chrono::steady_clock::time_point ended;
  };

  /// Starts `write`, whose source waits for each island to be added.
  explicit BackgroundWriter(std::function<void(const IslandSource&)> write);
  ~BackgroundWriter();

  /// The next island. `bytes` is about the memory that it takes.
  void add(CompressedSnapshot island, std::size_t bytes);
  /// Of the islands that were added and are not yet being written.
  [[nodiscard]] std::size_t queued_bytes() const;
  /// Returns once there are no such islands, or the write has ended.
  void wait_for_room() const;

  [[nodiscard]] bool ended() const;
  /// Waits for the write to end. One that needs more islands than were added is abandoned.
  Outcome finish();

 private:
  struct Queued {
    CompressedSnapshot island;
    std::size_t bytes;
  };

  CompressedSnapshot take(int island);
  void close();

  mutable std::mutex mutex_;
  mutable std::condition_variable changed_;
  std::deque<Queued> queue_;
  int taken_ = 0;
  bool closed_ = false;
  bool ended_ = false;
  /// Last, so that its destructor waits for the thread before the rest goes.
  std::future<Outcome> outcome_;
};

}  // namespace mtsp
