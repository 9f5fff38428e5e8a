#include "engines/tuned/eax/edge_assembly.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "search/fleet/trip_annealer.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

/// A child that costs no diversity ranks by its gain alone, ahead of the rest.
constexpr double least_entropy = 1e-3;

}  // namespace

EdgeAssembly::EdgeAssembly(const Problem& problem)
    : problem_(problem),
      junctions_(problem),
      cycles_(problem, junctions_),
      child_(problem, junctions_, parent_),
      frequencies_(junctions_) {}

Objective EdgeAssembly::for_fleet(Objective objective, const Solution& parent) const {
  objective.fit_tiers(problem_, parent.lengths, parent.multipliers);
  objective.price_limits(problem_, {});
  if (problem_.roams()) {
    // No child changes the legs that close a route.
    const std::vector<double> open_lengths = parent_.lengths(problem_);
    for (int route = 0; route < problem_.salesmen(); ++route) {
      objective.discount(route, parent.lengths[route] - open_lengths[route]);
    }
  }
  return objective;
}

bool EdgeAssembly::is_worth_judging(int cycle) const {
  const auto at_city = [&](int port) { return problem_.is_city(parent_.order[port / 2]); };
  return cycles_[cycle].size() <= 2 * tuning::most_legs_in_cycle &&
         (!problem_.roams() || std::ranges::all_of(cycles_[cycle], at_city));
}

double EdgeAssembly::gain_of(std::span<const int> cycles, const Objective& objective,
                             Meter& meter) {
  child_.reset();
  for (const int cycle : cycles) {
    child_.apply(cycles_[cycle]);
  }
  return -child_.complete(objective, meter).value_or(0);
}

void EdgeAssembly::rank_cycles(const Objective& objective, int children, Random& random,
                               Meter& meter) {
  chosen_.resize(cycles_.count());
  std::iota(chosen_.begin(), chosen_.end(), 0);
  random.shuffle(chosen_);
  std::erase_if(chosen_, [&](int cycle) { return !is_worth_judging(cycle); });
  chosen_.resize(std::min(static_cast<int>(chosen_.size()), children));
  candidates_.clear();
  for (const int& cycle : chosen_) {
    const double gain = gain_of({&cycle, 1}, objective, meter);
    if (gain > 1e-7 * problem_.spacing()) {
      candidates_.push_back(
          {gain / std::max(frequencies_.entropy_lost(child_), least_entropy), cycle});
    }
  }
  std::ranges::stable_sort(candidates_, std::greater{}, &Candidate::merit);
}

EdgeAssembly::Outcome EdgeAssembly::improve(Solution& parent, const Solution& donor,
                                            const Objective& fitted, int most_cycles,
                                            Random& random, Meter& meter) {
  if (problem_.route_cost().rules() != nullptr || needs_trips(problem_, parent)) {
    meter.charge(5.0 * problem_.nodes());
    return {};
  }
  parent_.load(problem_, parent);
  parent_.measure(problem_);
  const Objective objective = problem_.route_cost().plain() ? fitted : for_fleet(fitted, parent);
  cycles_.find(parent_, donor, random);
  meter.charge(12.0 * problem_.nodes() + 50.0 * cycles_.differences());
  rank_cycles(
      objective,
      tuning::children_per_crossing + tuning::children_per_further_cycle * (most_cycles - 1),
      random, meter);
  if (candidates_.empty()) {
    return {cycles_.differences(), false};
  }
  chosen_.clear();
  double best_gain = 0;
  bool child_is_best = false;
  for (int rank = 0; rank < std::min(static_cast<int>(candidates_.size()), most_cycles); ++rank) {
    chosen_.push_back(candidates_[rank].cycle);
    const double gain = gain_of(chosen_, objective, meter);
    child_is_best = gain > best_gain;
    if (child_is_best) {
      best_gain = gain;
    } else {
      chosen_.pop_back();
    }
  }
  if (!child_is_best) {
    gain_of(chosen_, objective, meter);
  }
  frequencies_.count(child_);
  child_.store(parent);
  return {cycles_.differences(), true};
}

}  // namespace mtsp
