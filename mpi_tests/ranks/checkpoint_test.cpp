#include <gmock/gmock.h>

#include <atomic>
#include <chrono>
#include <thread>

#include "ranks/harness.hpp"

namespace mtsp::test {
namespace {

TEST(Checkpoint, IsWrittenWhileTheSearchGoesOn) {
  using namespace std::chrono_literals;
  Job job = job_of(1'000'000'000);
  job.state.checkpoint_seconds = 0.01;
  std::atomic<int> epochs = 0;
  std::atomic<int> written = 0;
  Script script;
  script.before = [&](const std::string& method) { epochs += method == "evolve" ? 1 : 0; };
  RunHooks hooks = script.hooks();
  hooks.write_checkpoint = [&](const RunState& state, const IslandSource& source) {
    // The first one holds up the search, and so does the last.
    const int awaited = written == 1 ? epochs + 3 : 0;
    const auto deadline = Clock::now() + 60s;
    while (epochs < awaited && Clock::now() < deadline) {
      std::this_thread::sleep_for(1ms);
    }
    EXPECT_GE(epochs, awaited);
    for (int island = 0; island < state.islands; ++island) {
      EXPECT_EQ(source(island).rest.engine_state.front(), 'a' + island);
    }
    ++written;
  };
  hooks.stop_requested = [&] { return written >= 2; };
  EXPECT_EQ(run_islands(world(), job, hooks).stop, Stop::signal);
}

}  // namespace
}  // namespace mtsp::test
