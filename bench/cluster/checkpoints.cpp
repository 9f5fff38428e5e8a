// What a checkpoint of full populations costs. The islands sleep in place of searching, so that
// more ranks than cores disturb the times as little as they can.
//
//   mpirun -n 32 checkpoint_benchmark FILE

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <numeric>
#include <thread>

#include "engines/engine.hpp"
#include "engines/snapshot_population.hpp"
#include "io/checkpoint/checkpoint.hpp"
#include "island/run.hpp"
#include "model/random.hpp"

namespace mtsp {
namespace {

constexpr int city_count = 50'000;
constexpr int salesman_count = 10;
constexpr int population_size = 100;
/// They give each member about a quarter of legs that the best lacks, and that no other shares.
constexpr int reversals_per_member = city_count / 7;

double seconds_since(Clock::time_point then) {
  return std::chrono::duration<double>(Clock::now() - then).count();
}

/// Of the second checkpoint, which is the first periodic one.
struct Timings {
  int begun = 0;
  std::atomic<int> written = 0;
  Clock::time_point began;
  double until_written = 0;
  /// All the time between epochs, from before its snapshot until it is written.
  double paused = 0;
};

class SleepingEngine final : public Engine {
 public:
  SleepingEngine(const EngineSetup& setup, Timings& timings)
      : problem_(setup.problem), timings_(timings) {
    // A problem numbers its cities along a space-filling curve, which makes a fair tour.
    const int cities = problem_.cities();
    best_.cities.resize(cities);
    std::iota(best_.cities.begin(), best_.cities.end(), 0);
    for (int route = 1; route <= salesman_count; ++route) {
      best_.offsets.push_back(cities * route / salesman_count);
    }
    best_.evaluate(problem_);
    Random random(1, setup.island);
    members_.assign(population_size, best_);
    for (Solution& member : members_) {
      for (int reversal = 0; reversal < reversals_per_member; ++reversal) {
        const auto length = static_cast<int>(random.log_uniform(2, 1000));
        const auto first = member.cities.begin() + random.below(cities - length);
        std::reverse(first, first + length);
      }
    }
  }

  std::int64_t evolve(const Epoch& epoch) override {
    timings_.paused += measuring_ ? seconds_since(woke_) : 0;
    measuring_ = measuring_ && timings_.written < 2;
    std::this_thread::sleep_until(epoch.deadline);
    woke_ = Clock::now();
    return 1;
  }
  [[nodiscard]] const Solution& best() const override { return best_; }
  [[nodiscard]] PopulationStatistics statistics() const override { return {}; }
  std::vector<Solution> elites(int /*count*/) override { return {}; }
  int accept(std::span<const Solution> /*migrants*/) override { return 0; }
  void restore(const IslandSnapshot& /*snapshot*/) override {}

  [[nodiscard]] IslandSnapshot snapshot() const override {
    if (++timings_.begun == 2) {
      measuring_ = true;
      timings_.began = woke_;
    }
    IslandSnapshot snapshot;
    snapshot.population.reserve(members_.size() * problem_.cities());
    for (const Solution& member : members_) {
      append_solution(problem_, member, snapshot);
    }
    return snapshot;
  }

 private:
  const Problem& problem_;
  Timings& timings_;
  Solution best_;
  std::vector<Solution> members_;
  Clock::time_point woke_;
  mutable bool measuring_ = false;
};

Job scattered_job() {
  Random random;
  std::vector<Point> points(city_count + 1);
  for (Point& point : points) {
    point = {1.0 * random.below(1'000'000), 1.0 * random.below(1'000'000)};
  }
  Job job;
  job.instance = Instance::from_points(points, salesman_count);
  job.state.settings.threads = 1;
  job.state.settings.limits.seconds = 3600;
  job.state.checkpoint_seconds = 3;
  return job;
}

void measure(const World& world, const std::string& path) {
  const Job job = scattered_job();
  Timings timings;
  std::optional<Clock::time_point> signalled;
  RunHooks hooks;
  hooks.make_engine = [&](const EngineSetup& setup) {
    return std::make_unique<SleepingEngine>(setup, timings);
  };
  hooks.write_checkpoint = [&](const RunState& state, const IslandSource& islands) {
    CheckpointWriter writer(path, job.instance, state);
    for (int island = 0; island < state.islands; ++island) {
      writer.add(islands(island));
    }
    writer.commit();
    if (timings.written == 1) {
      timings.until_written = seconds_since(timings.began);
    }
    ++timings.written;
  };
  hooks.stop_requested = [&] {
    if (timings.written == 2 && timings.paused > 0 && !signalled) {
      signalled = Clock::now();
      return false;
    }
    return signalled.has_value();
  };
  run_islands(world, job, hooks);
  if (signalled) {
    fmt::print(
        "file {:.1f} MB, search paused {:.2f} s, written after {:.2f} s, signal to exit "
        "{:.2f} s\n",
        std::filesystem::file_size(path) / 1e6, timings.paused, timings.until_written,
        seconds_since(*signalled));
  }
}

}  // namespace
}  // namespace mtsp

int main(int count, char** words) {
  const mtsp::MpiSession session;
  try {
    mtsp::measure(session.world(), count > 1 ? words[1] : "benchmark.h5");
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    session.abort(1);
  }
}
