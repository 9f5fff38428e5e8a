#include "search/seed_cities.hpp"

#include <algorithm>
#include <numeric>

#include "search/shape.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

/// Of `first` and `others` more from `draw`, each city gets the chance of its weight.
template <class Draw, class Weigh>
int choose_among(int first, int others, Draw draw, Weigh weigh, Random& random) {
  int chosen = first;
  for (double sum = weigh(first); others > 0; --others) {
    const int city = draw();
    const double weight = weigh(city);
    sum += weight;
    chosen = random.uniform() * sum < weight ? city : chosen;
  }
  return chosen;
}

}  // namespace

bool SeedCities::is_on_border(int city) const {
  constexpr std::size_t neighbours_seen = 8;
  const std::span<const Neighbour> near = problem_.neighbours(city);
  const LinkedRoutes::Link& link = routes_[city];
  bool border = !problem_.is_city(link.next) || !problem_.is_city(link.previous) ||
                link.leg > near.front().cost + 2.5 * problem_.spacing();
  for (const Neighbour& other : near.first(std::min(near.size(), neighbours_seen))) {
    border |= routes_[other.city].route != link.route;
  }
  return border;
}

void SeedCities::find(Random& random) {
  if (!has_long_routes(problem_) || problem_.route_cost().rules() != nullptr) {
    cities_.resize(problem_.cities());
    std::iota(cities_.begin(), cities_.end(), 0);
    return;
  }
  // Heat inside a long route only makes work for Lin-Kernighan, so few of those are drawn.
  const double interior_chance = std::max(6.0 * problem_.salesmen() / problem_.cities(), 0.005);
  int interior = 0;
  cities_.clear();
  for (int city = 0; city < problem_.cities(); ++city) {
    const bool border = is_on_border(city);
    interior += border ? 0 : 1;
    if (border || random.chance(interior_chance)) {
      cities_.push_back(city);
    }
  }
  interior_share_ = static_cast<double>(interior) / problem_.cities();
}

int SeedCities::draw(int first, const Objective& objective, Random& random) const {
  const int count = static_cast<int>(cities_.size());
  const auto draw_any = [&] {
    const int index = first + random.below(std::min(count, tuning::cities_in_window));
    return cities_[index < count ? index : index - count];
  };
  const auto route_weight = [&](int city) {
    const int route = routes_[city].route;
    return route == LinkedRoutes::no_route ? 1 : objective.weight(route, routes_.length(route));
  };
  const auto legs = [&](int city) {
    return std::max(routes_[city].leg + routes_[routes_[city].previous].leg, 0.0);
  };
  // Mostly on a route that matters, and rather beside long legs than short ones.
  const int any = draw_any();
  const int seed = random.chance(0.7) ? choose_among(any, 5, draw_any, route_weight, random) : any;
  return choose_among(seed, 1, draw_any, legs, random);
}

}  // namespace mtsp
