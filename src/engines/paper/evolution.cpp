#include "engines/paper/evolution.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "engines/paper/moves/move.hpp"
#include "engines/snapshot_population.hpp"

namespace mtsp {
namespace {

constexpr int most_pairs_in_block = 32;
constexpr int genes_in_block = 8192;

int members_in_share(double share, int size) {
  return std::min(size, static_cast<int>(std::ceil(share * size)));
}

}  // namespace

void assign_at_random(const Problem& problem, Chromosome chromosome, Random& random) {
  const std::span<int> cities = chromosome.genes().first(problem.cities());
  std::iota(cities.begin(), cities.end(), 0);
  random.shuffle(cities);
  // From the last route back, so that no city is overwritten before it has moved.
  chromosome.start(problem.salesmen()) = chromosome.size();
  int left = problem.cities();
  for (int route = problem.salesmen() - 1; route >= 0; --route) {
    const int dealt = left / (route + 1);
    left -= dealt;
    chromosome.start(route) = left + 2 * route;
    std::copy_backward(&chromosome[left], &chromosome[left + dealt],
                       &chromosome[chromosome.end(route)]);
    chromosome[chromosome.start(route)] = problem.start(route);
    chromosome[chromosome.end(route)] = problem.end(route);
  }
}

int Evolution::island_size(const EngineSetup& setup, int whole_size) {
  return std::max(2, whole_size / setup.peers + (setup.peer < whole_size % setup.peers ? 1 : 0));
}

Evolution::Evolution(const EngineSetup& setup, int whole_size)
    : problem_(setup.problem),
      parameters_(setup.settings.paper),
      threads_(setup.threads),
      block_size_(2 * std::clamp(genes_in_block / 2 / problem_.nodes(), 1, most_pairs_in_block)),
      batches_(setup.settings.seed, setup.island),
      members_(problem_, island_size(setup, whole_size)),
      children_(problem_, members_.slots()) {
  for (int thread = 0; thread < threads_; ++thread) {
    workers_.push_back({SimilarTourCrossover(problem_), HillClimber(problem_)});
  }
  Random random = batches_.stream();
  assign_at_random(problem_, children_[0], random);
  children_[0].copy_to(problem_, best_);
}

double Evolution::bytes(const EngineSetup& setup, int whole_size) {
  constexpr double worker_bytes_per_node = 48;
  // Members, children and a snapshot.
  return 3 * FlatPopulation::bytes(setup.problem, island_size(setup, whole_size) + 1) +
         worker_bytes_per_node * setup.problem.nodes() * setup.threads;
}

bool Evolution::run(int items, int threads, const std::function<void(Batches::Block&)>& work) {
  return batches_.run(items, block_size_, threads, deadline, work);
}

bool Evolution::fill(const std::function<void(Chromosome, Batches::Block&)>& make) {
  batches_.position.item = size_;
  const bool complete = transform(make);
  size_ = complete ? members_.slots() : batches_.position.item;
  return complete;
}

bool Evolution::transform(const std::function<void(Chromosome, Batches::Block&)>& change) {
  const bool complete = run(members_.slots(), threads_, [&](Batches::Block& block) {
    for (int slot = block.first; slot < block.end; ++slot) {
      change(members_[slot], block);
      members_.rescore(slot);
    }
  });
  update_best(members_, complete ? members_.slots() : batches_.position.item);
  return complete;
}

bool Evolution::breed(const BreedingRates& rates) {
  if (!breeding_) {
    members_.rank(members_in_share(rates.elite_share, size_), size_, elites_);
  }
  breeding_ = !run(size_, threads_, [&](Batches::Block& block) { breed_block(rates, block); });
  update_best(children_, breeding_ ? batches_.position.item : size_);
  if (!breeding_) {
    std::swap(members_, children_);
  }
  return !breeding_;
}

void Evolution::breed_block(const BreedingRates& rates, Batches::Block& block) {
  const Mutation mutate(problem_, parameters_.mutation_attempts, rates.mutation);
  // Slots 2k and 2k + 1 are a pair. Tournaments are random, and the elites are spread among them.
  const int elites = static_cast<int>(elites_.size());
  const int stride = size_ / std::max(1, elites);
  const auto is_elite = [&](int slot) { return slot % stride == 0 && slot / stride < elites; };
  std::array<int, 2 * most_pairs_in_block> parents{};
  for (int index = 0; index < block_size_; ++index) {
    const int slot = block.first + index;
    parents[index] = is_elite(slot)
                         ? elites_[slot / stride]
                         : members_.tournament(parameters_.tournament_size, block.random);
  }
  bool crossed = false;
  for (int slot = block.first; slot < block.end; ++slot) {
    const int index = slot - block.first;
    const int parent = parents[index];
    const int mate = parents[index ^ 1];
    members_.prefetch(parents[std::min(index + 4, block_size_ - 1)]);
    if (index % 2 == 0) {
      crossed =
          block.random.chance(rates.crossover) &&
          (members_.key(parent) != members_.key(mate) || !members_[parent].same_as(members_[mate]));
    }
    if (crossed) {
      workers_[block.thread].crossover.cross(members_[parent], members_[mate], children_[slot],
                                             block.random);
    } else {
      children_.copy(slot, members_, parent);
    }
    if (mutate(children_[slot], block.random, deadline) || crossed) {
      children_.rescore(slot);
    }
    if (is_elite(slot) && children_.key(slot) >= members_.key(parent)) {
      children_.copy(slot, members_, parent);
    }
  }
}

bool Evolution::climb(double best_share, double random_share, int steps) {
  if (batches_.position.item == 0) {
    members_.rank(members_in_share(best_share, size_), size_, climbers_);
    Random random = batches_.stream();
    for (int left = members_in_share(random_share, size_); left > 0; --left) {
      climbers_.push_back(random.below(size_));
    }
    std::ranges::sort(climbers_);
    climbers_.erase(std::unique(climbers_.begin(), climbers_.end()), climbers_.end());
  }
  const bool complete = batches_.run(
      static_cast<int>(climbers_.size()), 1, threads_, deadline, [&](Batches::Block& block) {
        const int slot = climbers_[block.first];
        workers_[block.thread].climber.climb(members_[slot], steps, deadline);
        members_.rescore(slot);
      });
  update_best(members_, size_);
  return complete;
}

void Evolution::climb_best(int steps) {
  children_[0].copy_from(problem_, best_);
  workers_[0].climber.climb(children_[0], steps, deadline);
  children_.rescore(0);
  update_best(children_, 1);
}

void Evolution::update_best(const FlatPopulation& population, int count) {
  int best_slot = -1;
  Score best_score = best_.score;
  for (int slot = 0; slot < count; ++slot) {
    if (population.score(slot).better_than(best_score)) {
      best_score = population.score(slot);
      best_slot = slot;
    }
  }
  if (best_slot >= 0) {
    population[best_slot].copy_to(problem_, best_);
  }
}

Solution Evolution::member(int slot) const {
  Solution solution;
  members_[slot].copy_to(problem_, solution);
  return solution;
}

bool Evolution::accept_migrant(const Solution& migrant) {
  if (migrant.cities == best_.cities && migrant.offsets == best_.offsets) {
    return false;
  }
  FlatPopulation candidate(problem_, 1);
  candidate[0].copy_from(problem_, migrant);
  candidate.rescore(0);
  int worst = 0;
  for (int slot = 0; slot < size_; ++slot) {
    if (members_.key(slot) == candidate.key(0) && members_[slot].same_as(candidate[0])) {
      return false;
    }
    worst = members_.key(slot) > members_.key(worst) ? slot : worst;
  }
  if (full() && !migrant.score.better_than(members_.score(worst))) {
    return false;
  }
  members_.copy(full() ? worst : size_++, candidate, 0);
  update_best(candidate, 1);
  return true;
}

Evolution::Progress Evolution::save(IslandSnapshot& snapshot) const {
  snapshot.population.reserve(static_cast<std::size_t>(size_ + 1) * problem_.cities());
  append_solution(problem_, best_, snapshot);
  Solution solution;
  for (int slot = 0; slot < size_; ++slot) {
    members_[slot].copy_to(problem_, solution);
    append_solution(problem_, solution, snapshot);
  }
  const Random::State state = batches_.stream().state();
  snapshot.random_state.assign(state.begin(), state.end());
  return {{batches_.position.batch, breeding_ ? 0 : batches_.position.item}, climbers_};
}

void Evolution::load(const IslandSnapshot& snapshot) {
  std::vector<std::pair<double, std::size_t>> rows(count_solutions(problem_, snapshot));
  best_ = read_solution(problem_, snapshot, 0);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const Solution solution = read_solution(problem_, snapshot, row);
    rows[row] = {solution.score.longest, row};
    if (solution.score.better_than(best_.score)) {
      best_ = solution;
    }
  }
  // The first row repeats the best. It is a member only if the population has to change anyway.
  if (std::cmp_less_equal(rows.size() - 1, members_.slots())) {
    rows.erase(rows.begin());
  } else {
    std::ranges::sort(rows);
    rows.resize(members_.slots());
  }
  size_ = 0;
  for (const auto& [longest, row] : rows) {
    members_[size_].copy_from(problem_, read_solution(problem_, snapshot, row));
    members_.rescore(size_++);
  }
  batches_.position.item = 0;
  breeding_ = false;
}

bool Evolution::resume(const Progress& progress) {
  batches_.position.batch = progress.position.batch;
  const auto is_slot = [&](int slot) { return slot >= 0 && slot < members_.slots(); };
  const std::vector<int>& climbers = progress.climbers;
  if (progress.position.item < 0 || progress.position.item > problem_.nodes() + members_.slots() ||
      !std::ranges::all_of(climbers, is_slot) ||
      std::ranges::adjacent_find(climbers, std::greater_equal()) != climbers.end()) {
    return false;
  }
  batches_.position = progress.position;
  climbers_ = climbers;
  return true;
}

}  // namespace mtsp
