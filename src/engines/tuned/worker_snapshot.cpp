#include "engines/tuned/worker_snapshot.hpp"

#include <cereal/archives/portable_binary.hpp>
#include <cereal/types/common.hpp>
#include <cereal/types/vector.hpp>

#include <algorithm>
#include <array>
#include <sstream>

#include "engines/snapshot_population.hpp"

namespace mtsp {
namespace {

/// Change it whenever the archive changes. Older checkpoints then restart from their solutions.
constexpr std::uint32_t layout = 0x74756e03;
/// The same, but its pooled routes may number the cities otherwise, and are left out.
constexpr std::uint32_t layout_2 = 0x74756e02;

bool is_known(std::uint32_t saved) { return saved == layout || saved == layout_2; }

template <class State>
auto lists_of(State& state) {
  return std::array{&state.elites, &state.members, &state.immigrants, &state.annealing};
}

bool is_consistent(const WorkerState& state) {
  using Stage = WorkerState::Stage;
  const auto members = std::ssize(state.members);
  const bool annealing_fits = state.annealing.empty() || state.annealing.size() == 2;
  return annealing_fits && state.turn >= 0 && state.cycles_per_child >= 1 &&
         state.plan.starts >= 0 &&
         (state.stage == Stage::between_rounds ||
          (state.stage == Stage::annealing && members < state.plan.members) ||
          (state.stage == Stage::crossing && state.turn < members) ||
          (state.stage == Stage::polishing && members > 0));
}

struct Saved {
  std::int32_t island = -1;
  std::int32_t islands = 0;
  /// Empty if the archive is of another engine or version.
  std::vector<WorkerState> workers;
};

Saved read_archive(const Problem& problem, const IslandSnapshot& snapshot) {
  const std::size_t rows = count_solutions(problem, snapshot);
  std::istringstream stream(snapshot.engine_state);
  Saved saved;
  try {
    cereal::PortableBinaryInputArchive archive(stream);
    std::uint32_t saved_layout = 0;
    archive(saved_layout, saved.island, saved.islands);
    for (std::size_t row = 0; is_known(saved_layout) && row < rows;) {
      WorkerState& state = saved.workers.emplace_back();
      archive(state);
      const auto read_next = [&] {
        Solution solution = read_solution(problem, snapshot, row++);
        archive(solution.multipliers);
        if (!problem.route_cost().plain()) {
          archive(solution.prices);
        }
        if (!solution.multipliers.empty()) {
          solution.multipliers.resize(solution.routes());
        }
        return solution;
      };
      state.best = read_next();
      for (std::vector<Solution>* list : lists_of(state)) {
        std::uint32_t size = 0;
        archive(size);
        while (list->size() < size && row < rows) {
          list->push_back(read_next());
        }
      }
      if (!is_consistent(state)) {
        return {};
      }
    }
    for (WorkerState& state : saved.workers) {
      if (saved_layout == layout) {
        std::vector<PooledRoute> routes;
        archive(routes);
        state.pool = RoutePool(problem, std::move(routes));
      }
    }
  } catch (const cereal::Exception&) {
    return {};
  }
  return saved;
}

}  // namespace

Random worker_random(const EngineSetup& setup, int thread, std::uint64_t salt) {
  return Random(setup.settings.seed ^ salt,
                (static_cast<std::uint64_t>(setup.island) << 32U) + thread);
}

IslandSnapshot save_workers(const EngineSetup& setup, std::span<const WorkerState* const> workers) {
  IslandSnapshot snapshot;
  std::ostringstream stream;
  cereal::PortableBinaryOutputArchive archive(stream);
  archive(layout, std::int32_t{setup.island}, std::int32_t{setup.islands});
  const auto append = [&](const Solution& solution) {
    archive(solution.multipliers);
    if (!setup.problem.route_cost().plain()) {
      archive(solution.prices);
    }
    append_solution(setup.problem, solution, snapshot);
  };
  for (const WorkerState* state : workers) {
    archive(*state);
    append(state->best);
    for (const std::vector<Solution>* list : lists_of(*state)) {
      archive(static_cast<std::uint32_t>(list->size()));
      std::ranges::for_each(*list, append);
    }
    const Random::State& words = state->random.state();
    snapshot.random_state.insert(snapshot.random_state.end(), words.begin(), words.end());
    snapshot.schedule.insert(
        snapshot.schedule.end(),
        {static_cast<double>(state->stage), state->plan.begin, state->clock, state->plan.end});
  }
  for (const WorkerState* state : workers) {
    archive(state->pool.routes());
  }
  snapshot.engine_state = stream.str();
  return snapshot;
}

bool holds_workers(const IslandSnapshot& snapshot) {
  std::istringstream stream(snapshot.engine_state);
  std::uint32_t saved_layout = 0;
  try {
    cereal::PortableBinaryInputArchive archive(stream);
    archive(saved_layout);
  } catch (const cereal::Exception&) {
    return false;
  }
  return is_known(saved_layout);
}

std::vector<WorkerState> load_workers(const EngineSetup& setup, const IslandSnapshot& snapshot) {
  Saved saved = read_archive(setup.problem, snapshot);
  if (saved.island == setup.island && saved.islands == setup.islands &&
      std::ssize(saved.workers) == setup.threads) {
    return std::move(saved.workers);
  }
  const Solution best = best_solution(setup.problem, snapshot);
  if (saved.workers.empty()) {
    saved.workers.emplace_back().elites = {best};
  }
  const std::uint64_t salt = snapshot.random_state.empty() ? 1 : snapshot.random_state.front();
  std::vector<WorkerState> workers;
  for (int thread = 0; thread < setup.threads; ++thread) {
    WorkerState& state = workers.emplace_back(saved.workers[thread % saved.workers.size()]);
    state.random = worker_random(setup, thread, salt);
    state.best = best;
  }
  return workers;
}

}  // namespace mtsp
