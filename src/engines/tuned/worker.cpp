// A worker from round to round, and among other workers. The stages are in worker_stages.cpp.

#include "engines/tuned/worker.hpp"

#include <algorithm>
#include <utility>

#include "engines/tuned/ranking.hpp"

namespace mtsp {
namespace {

constexpr std::size_t most_immigrants = 8;
/// That a fresh start goes back to the best solution instead.
constexpr double return_chance = 0.2;

}  // namespace

Worker::Worker(const Problem& problem, const SolutionBuilder& builder, int most_members,
               WorkerState state)
    : problem_(problem),
      builder_(builder),
      most_members_(most_members),
      state_(std::move(state)),
      annealer_(problem) {
  if (state_.stage == Stage::crossing) {
    edge_assembly().frequencies().recount(state_.members);
  }
}

void Worker::work(Meter meter, double until, std::optional<double> horizon) {
  while (meter.now() < until) {
    switch (state_.stage) {
      case Stage::between_rounds:
        begin_round(meter.now(), horizon);
        break;
      case Stage::annealing:
        anneal_member(until, meter);
        break;
      case Stage::crossing:
        cross(meter);
        break;
      case Stage::polishing:
        polish(until, meter);
        break;
    }
  }
  state_.clock = meter.now();
}

void Worker::begin_round(double now, std::optional<double> horizon) {
  std::vector<Solution>& elites = state_.elites;
  std::ranges::move(state_.members, std::back_inserter(elites));
  state_.members.clear();
  std::ranges::stable_sort(elites, ranks_before);
  const bool begun = !elites.empty();
  const bool stuck = begun && elites.front().score.longest >= state_.longest_before * (1 - 1e-9) &&
                     state_.plan.was_long_enough(problem_, state_.random);
  state_.plan = (stuck ? RoundPlan{} : state_.plan).next(problem_, most_members_, now, horizon);
  if (stuck) {
    elites.clear();
  }
  if ((begun && state_.plan.last) || (stuck && state_.random.chance(return_chance))) {
    elites.insert(elites.begin(), state_.best);
  }
  keep_best(elites);
  state_.longest_before = elites.empty() ? INFINITY : elites.front().score.longest;
  state_.stage = Stage::annealing;
}

void Worker::keep_best(std::vector<Solution>& solutions) const {
  solutions.erase(std::unique(solutions.begin(), solutions.end(), is_alike), solutions.end());
  solutions.resize(std::min(solutions.size(), state_.plan.elites()));
}

void Worker::note(const Solution& solution) {
  if (solution.score.better_than(state_.best.score)) {
    state_.best = solution;
  }
}

EdgeAssembly& Worker::edge_assembly() {
  return edge_assembly_ ? *edge_assembly_ : edge_assembly_.emplace(problem_);
}

std::vector<Solution> Worker::emigrants(int count) {
  std::vector<Solution> chosen;
  if (count > 0) {
    chosen.push_back(state_.best);
  }
  const int size = static_cast<int>(state_.members.size());
  if (state_.stage == Stage::crossing) {
    const int first = state_.random.below(size);
    for (int taken = 0; taken < std::min(count - 1, size); ++taken) {
      chosen.push_back(state_.members[(first + taken) % size]);
    }
  }
  return chosen;
}

bool Worker::accept(const Solution& migrant) {
  if (migrant.score.better_than(state_.best.score)) {
    state_.best = migrant;
    if (state_.stage == Stage::polishing && state_.turn > 0) {
      state_.members.front() = migrant;
    } else {
      state_.elites.insert(state_.elites.begin(), migrant);
      keep_best(state_.elites);
    }
    return true;
  }
  const auto alike = [&](const Solution& resident) { return is_alike(resident, migrant); };
  std::vector<Solution>& immigrants = state_.immigrants;
  if (alike(state_.best) || std::ranges::any_of(immigrants, alike) ||
      std::ranges::any_of(state_.members, alike)) {
    return false;
  }
  if (immigrants.size() >= most_immigrants) {
    immigrants.erase(immigrants.begin());
  }
  immigrants.push_back(migrant);
  return true;
}

}  // namespace mtsp
