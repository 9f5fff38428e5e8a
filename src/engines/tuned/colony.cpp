#include "engines/tuned/colony.hpp"

#include <algorithm>
#include <cmath>

#include "mtsp/model/error.hpp"
#include "search/fleet/fleet_construction.hpp"
#include "search/tuning.hpp"

namespace mtsp {

Colony::Colony(const Problem& problem, double influence)
    : problem_(problem), influence_(influence), map_(problem) {}

/// Sorting by noisy ranks draws the legs one by one, as a roulette wheel would.
std::vector<RankedLeg> Colony::draw_legs(Random& random) const {
  std::vector<RankedLeg> legs;
  const double saturation = map_.saturation() + tuning::prior_saturation;
  const float* level = map_.levels().data();
  for (int city = 0; city < problem_.cities(); ++city) {
    for (const Neighbour& near : problem_.neighbours(city)) {
      const double attraction = tuning::base_level + *level++ / saturation;
      if (is_own_leg(problem_, city, near)) {
        const double rank = std::log(near.cost + 0.01 * problem_.spacing()) -
                            influence_ * std::log(attraction) +
                            tuning::rank_noise * std::log(random.exponential() + 1e-9);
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

void Colony::save(IslandSnapshot& snapshot) const {
  snapshot.algorithm = Algorithm::aco;
  snapshot.pheromone_levels.assign(map_.levels().begin(), map_.levels().end());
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
    return node >= 0 && node < problem_.stated().count ? problem_.city_of(node) : -1;
  };
  const std::span<float> levels = map_.edit_levels();
  std::ranges::fill(levels, 0.0F);
  for (std::size_t leg = 0; leg < count; ++leg) {
    const int from = city_of(snapshot.pheromone_from[leg]);
    const float saved = snapshot.pheromone_levels[leg];
    const std::optional<std::size_t> index =
        from < 0 ? std::nullopt : map_.index_of(from, city_of(snapshot.pheromone_to[leg]));
    if (index && std::isfinite(saved) && saved > 0) {
      levels[*index] = saved;
    }
  }
}

}  // namespace mtsp
