#pragma once

#include <functional>
#include <string>

namespace mtsp {

/// A rank that has not been heard from.
struct Silence {
  int rank = 0;
  std::string host;
  double seconds = 0;
  /// How many more ranks are silent.
  int others = 0;
};

/// All are called on other threads than the main one, and must not throw. While the last two run,
/// the main thread is held in a wait for other ranks.
struct StallHooks {
  /// A run that has been asked to stop waits only seconds for a silent rank.
  std::function<bool()> stop_requested;
  std::function<void(const Silence&)> on_warning;
  /// Must end the process, since the ranks can no longer end together.
  std::function<void(const Silence&)> on_stall;
};

/// Rank 0 and each other rank trade heartbeats on threads of their own, so a rank that is only busy
/// is never silent. Time in which the listener was itself suspended does not count. Destruction is
/// collective.
class StallWatch {
 public:
  virtual ~StallWatch() = default;
};

}  // namespace mtsp
