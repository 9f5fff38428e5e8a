#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <stop_token>
#include <string>
#include <thread>

namespace mtsp {

/// One run's sole right to write a checkpoint, held without file locks. It is a hidden file beside
/// the checkpoint that names this process, which rewrites it every second. A claim is void once its
/// process is gone or, where that cannot be seen, once it has not changed for some seconds.
class CheckpointClaim {
 public:
  /// Throws InputError, naming the process and its host, if another run holds the claim. Where the
  /// file cannot be made, as on a full disk, that is left to confirm().
  explicit CheckpointClaim(const std::string& checkpoint);
  ~CheckpointClaim();

  /// Throws std::runtime_error if another run is known to have taken over, as it may while this one
  /// is suspended or cut off. Touches no file.
  void check() const;
  /// As check(), after a look at the files. Call it before replacing the checkpoint.
  void confirm();
  /// Call it after replacing the checkpoint.
  void note_written();

 private:
  void acquire();
  bool create();
  void renew();

  std::string checkpoint_;
  std::string path_;
  std::string owner_;
  /// Tells the checkpoint that this run last saw from any later one.
  std::string version_;
  std::uint64_t beats_ = 0;
  std::atomic<bool> lost_ = false;
  std::mutex mutex_;
  std::condition_variable_any never_notified_;
  std::jthread renewer_;
};

}  // namespace mtsp
