// The parts of Evolution that pass solutions in and out: migrants and snapshots.

#include <algorithm>
#include <utility>

#include "engines/paper/evolution.hpp"
#include "engines/snapshot_population.hpp"

namespace mtsp {

Solution Evolution::member(int slot) const {
  Solution solution;
  members_[slot].copy_to(problem_, solution);
  return solution;
}

bool Evolution::admit(const Solution& migrant) {
  if (migrant.cities == best_.cities && migrant.offsets == best_.offsets) {
    return false;
  }
  FlatPopulation arrival(problem_, 1);
  arrival[0].copy_from(problem_, migrant);
  arrival.rescore(0);
  int worst = 0;
  for (int slot = 0; slot < size_; ++slot) {
    if (members_.key(slot) == arrival.key(0) && members_[slot].same_as(arrival[0])) {
      return false;
    }
    worst = members_.key(slot) > members_.key(worst) ? slot : worst;
  }
  if (full() && !migrant.score.better_than(members_.score(worst))) {
    return false;
  }
  members_.copy(full() ? worst : size_++, arrival, 0);
  note_best(arrival, 1);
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
