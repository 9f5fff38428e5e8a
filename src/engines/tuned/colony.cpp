#include "engines/tuned/colony.hpp"

#include <algorithm>
#include <cmath>

#include "mtsp/model/error.hpp"
#include "search/fleet/fleet_construction.hpp"

namespace mtsp {
namespace {

/// The attraction of a leg without pheromone.
constexpr double base_level = 0.1;
/// How far chance moves the logarithm of a leg's weight.
constexpr double rank_noise = 0.05;
constexpr float evaporation = 0.1F;

}  // namespace

Colony::Colony(const Problem& problem, double influence)
    : problem_(problem),
      influence_(influence),
      levels_(static_cast<std::size_t>(problem.cities()) * problem.neighbour_lists().per_city()) {}

/// Sorting by noisy ranks draws the legs one by one, as a roulette wheel would.
std::vector<RankedLeg> Colony::draw_legs(Random& random) const {
  std::vector<RankedLeg> legs;
  const float* level = levels_.data();
  for (int city = 0; city < problem_.cities(); ++city) {
    for (const Neighbour& near : problem_.neighbours(city)) {
      const double attraction = base_level + *level++;
      if (is_own_leg(problem_, city, near)) {
        const double rank = std::log(near.cost + 0.01 * problem_.spacing()) -
                            influence_ * std::log(attraction) +
                            rank_noise * std::log(random.exponential() + 1e-9);
        legs.push_back({static_cast<float>(rank), city, near.city});
      }
    }
  }
  sort_legs(legs);
  return legs;
}

Solution Colony::build(const Solution* guide, Random& random, Meter& meter) const {
  const std::vector<RankedLeg> legs = draw_legs(random);
  meter.charge(100.0 * static_cast<double>(legs.size()));
  return guide != nullptr ? reconstruct(problem_, legs, *guide, random, meter)
                          : construct_for_fleet(problem_, legs, random, meter);
}

void Colony::learn(const Solution& solution) {
  for (float& level : levels_) {
    // Levels stop short of the subnormal numbers, which are slow.
    level = level > 1e-6F ? level * (1 - evaporation) : 0;
  }
  const auto deposit = [&](int from, int to) {
    if (float* level = level_of(from, to)) {
      *level += evaporation;
    }
  };
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    const std::span<const int> route = solution.route(salesman);
    for (std::size_t stop = 1; stop < route.size(); ++stop) {
      deposit(route[stop - 1], route[stop]);
      if (problem_.symmetric()) {
        deposit(route[stop], route[stop - 1]);
      }
    }
  }
}

float* Colony::level_of(int from, int to) {
  const std::span<const Neighbour> near = problem_.neighbours(from);
  const auto found = std::ranges::find(near, to, &Neighbour::city);
  return found == near.end() ? nullptr : &levels_[from * near.size() + (found - near.begin())];
}

void Colony::save(IslandSnapshot& snapshot) const {
  snapshot.algorithm = Algorithm::aco;
  snapshot.pheromone_levels = levels_;
  for (int city = 0; city < problem_.cities(); ++city) {
    for (const Neighbour& near : problem_.neighbours(city)) {
      snapshot.pheromone_from.push_back(problem_.instance_node(city));
      snapshot.pheromone_to.push_back(problem_.instance_node(near.city));
    }
  }
}

void Colony::load(const IslandSnapshot& snapshot) {
  const std::size_t count = snapshot.pheromone_levels.size();
  if (snapshot.pheromone_from.size() != count || snapshot.pheromone_to.size() != count) {
    throw InputError("the checkpoint's pheromone arrays differ in length");
  }
  const auto city_of = [&](int node) {
    return node >= 0 && node < problem_.instance().size() ? problem_.city_of(node) : -1;
  };
  std::ranges::fill(levels_, 0.0F);
  for (std::size_t leg = 0; leg < count; ++leg) {
    const int from = city_of(snapshot.pheromone_from[leg]);
    const float saved = snapshot.pheromone_levels[leg];
    float* level = from < 0 ? nullptr : level_of(from, city_of(snapshot.pheromone_to[leg]));
    if (level != nullptr && std::isfinite(saved) && saved > 0) {
      *level = saved;
    }
  }
}

}  // namespace mtsp
