#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "mtsp/io/write_result.hpp"
#include "solver/request.hpp"

namespace mtsp::python {

/// One problem, as solve() was given it.
struct Call {
  Arguments arguments;
  /// In place of a file.
  std::shared_ptr<const LoadedInstance> instance;
  std::vector<Route> initial;
};

struct Remark {
  std::string text;
  bool is_warning = false;
};

struct SearchPlan {
  /// Each of a batch gets one thread unless it says otherwise, and may write no files.
  bool is_batch = false;
  /// How many calls run at once; 0 fills the CPUs.
  int workers = 1;
  bool reports_progress = false;
  bool reports_routes = false;
  World world{};
};

/// Solves on threads that never touch Python. The interpreter's own thread thus stays free for
/// signals and callbacks, and can leave a search behind that is still setting up. A new thread also
/// has no OpenMP team that a fork could have broken.
class BackgroundSearch {
 public:
  /// The first stands for a wait in which nothing happened.
  using Event = std::variant<std::monostate, Remark, Progress>;

  /// Every call is checked before any is solved. The threads keep the object alive.
  static std::shared_ptr<BackgroundSearch> start(std::vector<Call> calls, SearchPlan plan);

  /// Waits at most `seconds`. After a Progress the search stands still until the next call.
  Event next(double seconds);
  /// The search ends soon, and reports no more progress.
  void stop();

  /// Whether the threads have ended, and every event is taken.
  [[nodiscard]] bool is_over();
  [[nodiscard]] std::size_t solved() const { return solved_; }
  /// Whether leaving it behind would lose a file, or leave other ranks waiting.
  [[nodiscard]] bool must_be_awaited() const { return must_be_awaited_; }

  /// One for each call; null for those that have not ended.
  [[nodiscard]] std::vector<std::shared_ptr<StandaloneResult>> results();
  /// Once it is over: throws the first failure, and else gives why a file was not written, or "".
  [[nodiscard]] std::string conclude() const;

 private:
  void lead();
  void prepare(std::size_t index);
  void solve(std::size_t index);
  /// A failure stops the whole search.
  void attempt(std::size_t index, void (BackgroundSearch::*step)(std::size_t));
  void post(Remark remark);
  void report(const Progress& progress);

  std::vector<Call> calls_;
  SearchPlan plan_;
  std::vector<Request> requests_;
  std::atomic<bool> stopped_ = false;
  std::atomic<bool> must_be_awaited_ = false;
  std::atomic<std::size_t> solved_ = 0;

  /// Guards the rest.
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Event> events_;
  bool is_paused_ = false;
  bool has_ended_ = false;
  std::vector<std::shared_ptr<StandaloneResult>> results_;
  std::exception_ptr error_;
  std::string output_failure_;
};

}  // namespace mtsp::python
