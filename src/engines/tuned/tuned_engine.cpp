#include "engines/tuned/tuned_engine.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <utility>

#include "engines/tuned/worker_snapshot.hpp"
#include "search/construct/construction.hpp"

namespace mtsp {
namespace {

constexpr int generations_between_passes = 10;
constexpr int solutions_passed = 4;

int most_members(const EngineSetup& setup) {
  constexpr int most_cities_held = 5'000'000;
  return std::clamp(most_cities_held / setup.problem.nodes(), 1,
                    setup.settings.tuned.max_population);
}

std::int64_t generation_at(double seconds) {
  return static_cast<std::int64_t>(seconds / TunedEngine::generation_seconds);
}

}  // namespace

TunedEngine::TunedEngine(const EngineSetup& setup, std::unique_ptr<SolutionBuilder> builder)
    : setup_(setup), builder_(std::move(builder)) {
  std::vector<WorkerState> states(setup.threads);
  for (int thread = 0; thread < setup.threads; ++thread) {
    WorkerState& state = states[thread];
    state.random = worker_random(setup, thread);
    Meter meter = Meter::counting(0);
    state.best = thread == 0 ? builder_->build(nullptr, state.random, meter) : states[0].best;
  }
  start_workers(std::move(states));
}

void TunedEngine::start_workers(std::vector<WorkerState> states) {
  workers_.clear();
  for (WorkerState& state : states) {
    workers_.push_back(std::make_unique<Worker>(setup_.problem, *builder_, most_members(setup_),
                                                std::move(state)));
  }
}

template <class Work>
void TunedEngine::in_parallel(Work work) {
  const int threads = setup_.threads;
  std::vector<std::exception_ptr> failures(threads);
#pragma omp parallel for num_threads(threads) schedule(static, 1) if (threads > 1)
  for (int thread = 0; thread < threads; ++thread) {
    try {
      work(*workers_[thread]);
    } catch (...) {
      failures[thread] = std::current_exception();
    }
  }
  for (int thread = 0; thread < threads; ++thread) {
    if (failures[thread]) {
      std::rethrow_exception(failures[thread]);
    }
    for (const Solution& solution : workers_[thread]->take_finished()) {
      builder_->learn(solution);
    }
  }
}

std::int64_t TunedEngine::evolve(const Epoch& epoch) {
  // A counted schedule ignores the limit, so a run that is extended equals one that was not
  // stopped.
  if (epoch.limits.generations && epoch.generations) {
    std::int64_t generation = epoch.generation;
    while (generation < epoch.generation + *epoch.generations && Clock::now() < epoch.deadline) {
      const double until = static_cast<double>(++generation) * generation_seconds;
      in_parallel([&](Worker& worker) {
        const double clock = std::max(worker.state().clock, until - generation_seconds);
        worker.work(Meter::counting(clock), until, std::nullopt);
      });
      if (generation % generations_between_passes == 0) {
        pass_round_ring();
      }
    }
    return generation - epoch.generation;
  }
  const Meter meter = Meter::timing(epoch.seconds);
  double seconds = std::chrono::duration<double>(epoch.deadline - Clock::now()).count();
  if (epoch.generations) {
    seconds = std::min(seconds, static_cast<double>(*epoch.generations) * generation_seconds);
  }
  const double until = epoch.seconds + std::max(seconds, 0.0);
  in_parallel([&](Worker& worker) { worker.work(meter, until, epoch.limits.seconds); });
  pass_round_ring();
  return epoch.generations.value_or(generation_at(meter.now()) - generation_at(epoch.seconds));
}

void TunedEngine::pass_round_ring() {
  for (std::size_t thread = 0; workers_.size() > 1 && thread < workers_.size(); ++thread) {
    for (const Solution& migrant : workers_[thread]->emigrants(solutions_passed)) {
      workers_[(thread + 1) % workers_.size()]->accept(migrant);
    }
  }
}

const Solution& TunedEngine::best() const {
  const Solution* best = &workers_.front()->state().best;
  for (const auto& worker : workers_) {
    best = worker->state().best.score.better_than(best->score) ? &worker->state().best : best;
  }
  return *best;
}

PopulationStatistics TunedEngine::statistics() const {
  std::vector<double> values;
  double temperature = 0;
  for (const auto& worker : workers_) {
    const WorkerState& state = worker->state();
    for (const Solution& member : state.members) {
      values.push_back(member.score.longest);
    }
    if (!state.annealing.empty()) {
      values.push_back(state.annealing.front().score.longest);
      temperature += state.cooling.at(state.clock).temperature / setup_.threads;
    }
  }
  if (values.empty()) {
    values.push_back(best().score.longest);
  }
  const auto count = static_cast<double>(values.size());
  double mean = 0;
  for (const double value : values) {
    mean += value / count;
  }
  double variance = 0;
  for (const double value : values) {
    variance += (value - mean) * (value - mean) / count;
  }
  // Annealing is this preset's mutation: the chance that it takes a step one spacing uphill.
  return {mean, std::sqrt(variance), temperature > 0 ? std::exp(-1 / temperature) : 0};
}

std::vector<Solution> TunedEngine::elites(int count) {
  std::vector<Solution> chosen = workers_.back()->emigrants(count);
  if (!chosen.empty()) {
    chosen.front() = best();
  }
  return chosen;
}

int TunedEngine::accept(std::span<const Solution> migrants) {
  int taken = 0;
  for (const Solution& migrant : migrants) {
    if (migrant.score.better_than(best().score)) {
      builder_->learn(migrant);
      for (const auto& worker : workers_) {
        worker->accept(migrant);
      }
      ++taken;
    } else {
      taken += workers_.front()->accept(migrant) ? 1 : 0;
    }
  }
  return taken;
}

IslandSnapshot TunedEngine::snapshot() const {
  std::vector<const WorkerState*> states;
  states.reserve(workers_.size());
  for (const auto& worker : workers_) {
    states.push_back(&worker->state());
  }
  return save_workers(setup_, states);
}

void TunedEngine::restore(const IslandSnapshot& snapshot) {
  start_workers(load_workers(setup_, snapshot));
}

double TunedEngine::bytes(const EngineSetup& setup) {
  const double members = most_members(setup);
  const double tools = members > 1 ? 400 : 150;
  // Elites, immigrants and the like come to a dozen more solutions, and a snapshot copies them all.
  const double solutions = 2 * sizeof(int) * (1.25 * members + 12);
  return (tools + solutions) * setup.problem.nodes() * setup.threads;
}

}  // namespace mtsp
