#include <gmock/gmock.h>

#include <stdexcept>

#include "mtsp/model/error.hpp"
#include "ranks/harness.hpp"

namespace mtsp::test {
namespace {

using testing::HasSubstr;

bool is_last_rank() { return world().rank() == world().size() - 1; }

template <class Error>
std::string message_of(const Job& job, const RunHooks& hooks) {
  try {
    run_islands(world(), job, hooks);
  } catch (const Error& error) {
    return error.what();
  }
  return "nothing was thrown";
}

TEST(Failure, InAnyStepOfOneRankIsThrownOnAll) {
  SavedRun saved;
  Script sound;
  run_islands(world(), job_of(10), saved.attach(sound.hooks()));
  Job job = job_of(30);
  job.state = saved.state;
  job.state.settings.limits.generations = 30;

  std::vector<std::string> methods{"construct", "restore", "evolve", "statistics"};
  if (world().size() > 1) {
    methods.insert(methods.end(), {"elites", "accept", "snapshot"});
  }
  for (const std::string& failing : methods) {
    Script script;
    script.before = [&](const std::string& method) {
      if (method == failing && is_last_rank()) {
        throw std::runtime_error("broken " + method);
      }
    };
    SavedRun copy = saved;
    std::string message =
        world().size() > 1 ? "rank " + std::to_string(world().size() - 1) + ": " : "";
    message += "broken " + failing;
    EXPECT_EQ(message_of<RunError>(job, copy.attach(script.hooks())), message);
  }
}

TEST(Failure, OfRankZerosInputOrHooksIsThrownOnAll) {
  Job job = job_of(10);
  Script script;
  RunHooks hooks = script.hooks();
  hooks.on_progress = [](const Progress&) { throw std::runtime_error("no screen"); };
  EXPECT_EQ(message_of<RunError>(job, hooks), "no screen");

  job.state.islands = 2;
  hooks.read_island = [](int) -> CompressedSnapshot { throw InputError("damaged"); };
  EXPECT_EQ(message_of<InputError>(job, hooks), "damaged");

  job.state.settings.pheromone_share = world().is_root() ? 2 : 0;
  EXPECT_THAT(message_of<InputError>(job, hooks), HasSubstr("pheromone-share is 2"));
}

TEST(Failure, OfACheckpointOnlyWarns) {
  Script script;
  RunHooks hooks = script.hooks();
  hooks.write_checkpoint = [](const RunState& state, const IslandSource& source) {
    for (int island = 0; island <= state.islands / 2; ++island) {
      EXPECT_EQ(source(island).rest.engine_state, std::string(300'000, 'a' + island));
    }
    throw std::runtime_error("disk full");
  };
  std::vector<std::string> warnings;
  hooks.on_warning = [&](const std::string& warning) { warnings.push_back(warning); };
  EXPECT_EQ(run_islands(world(), job_of(20), hooks).stop, Stop::generations);
  EXPECT_THAT(warnings, testing::Each(HasSubstr("disk full")));
  EXPECT_EQ(warnings.empty(), !world().is_root());
}

TEST(StopRequest, OnOneRankStopsAndSavesAll) {
  int polls = 0;
  SavedRun saved;
  Script script;
  RunHooks hooks = saved.attach(script.hooks());
  hooks.stop_requested = [&] { return is_last_rank() && ++polls == 3; };
  const Result result = run_islands(world(), job_of(1000), hooks);
  EXPECT_EQ(result.stop, Stop::signal);
  EXPECT_EQ(result.run.generations, 20);
  if (world().is_root()) {
    EXPECT_EQ(saved.state.result.routes, result.routes);
    EXPECT_EQ(std::ssize(saved.islands), world().size());
  }
}

}  // namespace
}  // namespace mtsp::test
