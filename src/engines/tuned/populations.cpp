#include "engines/tuned/populations.hpp"

#include <algorithm>
#include <cmath>

#include <utility>

#include "engines/factory.hpp"
#include "engines/tuned/worker_snapshot.hpp"
#include "model/threads.hpp"
#include "search/construct/construction.hpp"

namespace mtsp {
namespace {

constexpr int solutions_passed = 4;

int most_members(double nodes, const Settings& settings) {
  constexpr double most_cities_held = 5e6;
  return std::clamp(static_cast<int>(most_cities_held / nodes), 1, settings.tuned.max_population);
}

int most_members(const EngineSetup& setup) {
  return most_members(setup.problem.nodes(), setup.settings);
}

}  // namespace

Populations::Populations(const EngineSetup& setup)
    : setup_(setup),
      builder_(
          make_builder(setup.problem, algorithm_of(setup.settings, setup.island), setup.settings)) {
  std::vector<WorkerState> states(setup.threads);
  run_on_threads(setup.threads, [&](int thread) {
    WorkerState& state = states[thread];
    state.random = worker_random(setup, thread);
    Meter meter = Meter::counting(0);
    state.best = builder_->build(nullptr, state.random, meter);
  });
  start_workers(std::move(states));
}

void Populations::start_workers(std::vector<WorkerState> states) {
  workers_.clear();
  for (WorkerState& state : states) {
    workers_.push_back(std::make_unique<Worker>(setup_.problem, *builder_, most_members(setup_),
                                                std::move(state)));
  }
}

template <class Work>
void Populations::in_parallel(Work work) {
  run_on_threads(setup_.threads, [&](int thread) { work(*workers_[thread]); });
  for (const auto& worker : workers_) {
    for (const Solution& solution : worker->take_finished()) {
      builder_->learn(solution);
    }
  }
}

void Populations::work(const Meter& meter, double until, std::optional<double> horizon) {
  in_parallel([&](Worker& worker) {
    Meter own = meter;
    worker.work(own, until, horizon);
  });
}

void Populations::work_by_count(double now, double until) {
  in_parallel([&](Worker& worker) {
    Meter meter = Meter::counting(std::max(worker.state().clock, now));
    worker.work(meter, until, std::nullopt);
  });
}

void Populations::pass_round_ring() {
  for (std::size_t thread = 0; workers_.size() > 1 && thread < workers_.size(); ++thread) {
    for (const Solution& migrant : workers_[thread]->emigrants(solutions_passed)) {
      workers_[(thread + 1) % workers_.size()]->accept(migrant);
    }
  }
}

const Solution& Populations::best() const {
  const Solution* best = &workers_.front()->state().best;
  for (const auto& worker : workers_) {
    best = worker->state().best.score.better_than(best->score) ? &worker->state().best : best;
  }
  return *best;
}

PopulationStatistics Populations::statistics() const {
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

std::vector<Solution> Populations::elites(int count) {
  std::vector<Solution> chosen = workers_.back()->emigrants(count);
  if (!chosen.empty()) {
    chosen.front() = best();
  }
  return chosen;
}

int Populations::accept(std::span<const Solution> migrants) {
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

IslandSnapshot Populations::snapshot() const {
  std::vector<const WorkerState*> states;
  states.reserve(workers_.size());
  for (const auto& worker : workers_) {
    states.push_back(&worker->state());
  }
  IslandSnapshot snapshot = save_workers(setup_, states);
  builder_->save(snapshot);
  return snapshot;
}

void Populations::restore(const IslandSnapshot& snapshot) {
  start_workers(load_workers(setup_, snapshot));
  builder_->load(snapshot);
}

double Populations::bytes(double nodes, const Settings& settings, int threads) {
  const double members = most_members(nodes, settings);
  const double tools = members > 1 ? 550 : 300;
  // Elites, immigrants and the like come to a dozen more solutions, and a snapshot copies them all.
  const double solutions = 2 * sizeof(int) * (1.25 * members + 12);
  const double workers = (tools + solutions) * nodes * threads;
  // A list of the legs to neighbours, while it is sorted.
  const double legs = 2.0 * sizeof(RankedLeg) * NeighbourLists::most_per_city * nodes;
  if (settings.algorithm == Algorithm::gahc) {
    return workers + legs;
  }
  // The levels, a copy while islands merge them, and the three arrays of a snapshot.
  const double levels = 5.0 * sizeof(float) * NeighbourLists::most_per_city * nodes;
  const double marked_candidates = 100.0 * nodes;
  return workers + levels + threads * (legs + marked_candidates);
}

}  // namespace mtsp
