// What a checkpoint of full populations costs. The islands sleep in place of searching, so that
// more ranks than cores disturb the times as little as they can.
//
//   mpirun -n 32 checkpoint_benchmark FILE

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <filesystem>
#include <thread>

#include "engines/engine.hpp"
#include "engines/snapshot_population.hpp"
#include "io/checkpoint/checkpoint.hpp"
#include "island/mpi/mpi_session.hpp"
#include "island/ranks/communicator.hpp"
#include "island/ranks/messages.hpp"
#include "island/run.hpp"
#include "model/random.hpp"
#include "search/construct/greedy_paths.hpp"

namespace mtsp {
namespace {

constexpr int city_count = 50'000;
constexpr int salesman_count = 10;
constexpr int population_size = 100;
/// Makes members share fewer legs than the 83% that two short runs do.
constexpr double leg_noise = 1.5;

double seconds_since(Clock::time_point then) {
  return std::chrono::duration<double>(Clock::now() - then).count();
}

/// Greedy routes from legs of blurred lengths, as ants build them.
Solution noisy_greedy(const Problem& problem, int seed) {
  Random random(seed);
  std::vector<RankedLeg> legs = shortest_legs(problem);
  for (RankedLeg& leg : legs) {
    leg.rank *= static_cast<float>(random.log_uniform(1, leg_noise));
  }
  sort_legs(legs);
  std::vector<int> salesman_of(problem.cities());
  for (int city = 0; city < problem.cities(); ++city) {
    salesman_of[city] = city * salesman_count / problem.cities();
  }
  Solution solution;
  for (const auto& path : greedy_paths(problem, legs, salesman_of, salesman_count, random)) {
    solution.cities.insert(solution.cities.end(), path.begin(), path.end());
    solution.close_route();
  }
  return solution;
}

/// The ranks share the work, and all get the same members. A checkpoint gains nothing from that.
std::vector<Solution> build_population(const World& world, const Problem& problem) {
  std::vector<Solution> own;
  for (int member = world.rank(); member < population_size; member += world.size()) {
    own.push_back(noisy_greedy(problem, member));
  }
  std::vector<Solution> all;
  for (std::string& message : world.communicator().all_gather(pack(own))) {
    for (Solution& member : unpack<std::vector<Solution>>(std::move(message))) {
      all.emplace_back(std::move(member)).evaluate(problem);
    }
  }
  return all;
}

double share_of_common_legs(const Solution& one, const Solution& other) {
  std::vector<int> place(one.cities.size());
  for (int stop = 0; stop < std::ssize(place); ++stop) {
    place[one.cities[stop]] = stop;
  }
  double common = 0;
  for (std::size_t stop = 1; stop < place.size(); ++stop) {
    common += std::abs(place[other.cities[stop]] - place[other.cities[stop - 1]]) == 1 ? 1 : 0;
  }
  return common / static_cast<double>(place.size());
}

/// Of the second checkpoint, which is the first periodic one.
struct Timings {
  int begun = 0;
  std::atomic<int> written = 0;
  Clock::time_point began;
  double until_written = 0;
  /// All the time between epochs, from before its snapshot until it is written.
  double paused = 0;
  /// The part of that in which the snapshots are taken.
  double first_pause = 0;
};

class SleepingEngine final : public Engine {
 public:
  SleepingEngine(const Problem& problem, const std::vector<Solution>& members, Timings& timings)
      : problem_(problem), members_(members), timings_(timings) {}

  std::int64_t evolve(const Epoch& epoch) override {
    if (measuring_) {
      timings_.first_pause = timings_.paused == 0 ? seconds_since(woke_) : timings_.first_pause;
      timings_.paused += seconds_since(woke_);
    }
    measuring_ = measuring_ && timings_.written < 2;
    std::this_thread::sleep_until(epoch.deadline);
    woke_ = Clock::now();
    return 1;
  }
  [[nodiscard]] const Solution& best() const override { return members_.front(); }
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
  const std::vector<Solution>& members_;
  Timings& timings_;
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
  const std::vector<Solution> members = build_population(world, Problem(job.instance));
  Timings timings;
  std::optional<Clock::time_point> signalled;
  RunHooks hooks;
  hooks.make_engine = [&](const EngineSetup& setup) {
    return std::make_unique<SleepingEngine>(setup.problem, members, timings);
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
        "members share {:.0f}% of their legs; file {:.1f} MB; search paused {:.2f} s, {:.2f} "
        "of them at the snapshot; written after {:.2f} s; signal to exit {:.2f} s\n",
        100 * share_of_common_legs(members[0], members[1]), std::filesystem::file_size(path) / 1e6,
        timings.paused, timings.first_pause, timings.until_written, seconds_since(*signalled));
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
