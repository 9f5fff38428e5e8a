#include "search/moves/ruin_recreate.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "search/moves/insertion_order.hpp"
#include "search/moves/move_pricer.hpp"
#include "search/shape.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

int most_taken(const Problem& problem) {
  if (const Rules* rules = problem.route_cost().rules()) {
    // Each city takes the rest of its request along.
    const double share = static_cast<double>(rules->requests()) / problem.cities();
    return std::max(4, static_cast<int>(share * tuning::most_taken_under_rules));
  }
  if (has_short_routes(problem)) {
    return 16;
  }
  return has_long_routes(problem) && problem.route_cost().plain() ? 26 : 21;
}

}  // namespace

/// Under Rules it has AnyDistance, and only ruins.
template <class Distance, bool plain>
class RuinRecreate::Step {
 public:
  Step(RuinRecreate& owner, Distance distance, const Objective& objective, Random& random)
      : problem_(owner.problem_),
        routes_(owner.routes_),
        segments_(owner.segments_),
        taken_(owner.taken_),
        gaps_(owner.gaps_),
        long_legs_(owner.long_legs_),
        most_taken_(owner.most_taken_),
        distance_(distance),
        pricer_(problem_.route_cost(), objective),
        random_(random) {}

  void ruin(int seed) {
    taken_.clear();
    gaps_.clear();
    const int wanted = 2 + random_.below(most_taken_ - 1);
    cut_string(seed, wanted);
    if (random_.chance(tuning::second_place_chance)) {
      cut_string(random_.below(problem_.cities()), wanted);
    }
    for (const Neighbour& near : problem_.neighbours(seed)) {
      if (taken() >= wanted) {
        break;
      }
      if (!borders_gap(near.city)) {
        cut_string(near.city, wanted);
      }
    }
  }

  /// Gives up as soon as the objective has risen by `allowance`.
  bool recreate(double allowance) {
    if (taken_.empty()) {
      return false;
    }
    random_.shuffle(taken_);
    if (!plain && cost_.has_ceilings() && random_.chance(tuning::heavy_first_chance)) {
      put_last(taken_, [&](int city) { return cost_.visit(city).load; });
    }
    if (random_.chance(tuning::long_leg_chance)) {
      add_long_legs(taken_.back());
    }
    for (int left = taken(); left > 0; --left) {
      const int city = taken_[left - 1];
      Place best;
      if constexpr (!plain) {
        left_ = left;
        choosy_ = cost_.owner(city) >= 0 || owed_ + cost_.largest_minimum() > left;
      }
      if (left <= emptied_) {
        try_empty_routes(city, best);
      } else {
        try_neighbours(city, best);
        for (const int gap : gaps_) {
          try_after(gap, city, best);
        }
      }
      change_ += best.cost;
      if (!(change_ < allowance)) {
        return false;
      }
      emptied_ -= emptied_ > 0 && is_empty_route(best.before) ? 1 : 0;
      if constexpr (!plain) {
        owed_ += rise_of_shortfall(routes_[best.before].route, 1);
      }
      routes_.insert(pricer_, city, best.before, distance_(best.before, city),
                     distance_(city, routes_[best.before].next));
    }
    return true;
  }

 private:
  struct Place {
    double cost = std::numeric_limits<double>::infinity();
    int before = 0;

    void offer(double other_cost, int other_before) {
      before = other_cost < cost ? other_before : before;
      cost = std::min(other_cost, cost);
    }
  };

  [[nodiscard]] int taken() const { return static_cast<int>(taken_.size()); }

  [[nodiscard]] bool is_movable(int node) const {
    return problem_.is_city(node) && problem_.fixed_partner(node) < 0;
  }

  [[nodiscard]] bool is_empty_route(int before) const {
    return !problem_.is_city(before) && !problem_.is_city(routes_[before].next);
  }

  [[nodiscard]] bool borders_gap(int city) const {
    return std::ranges::any_of(gaps_,
                               [&](int gap) { return gap == city || routes_[gap].next == city; });
  }

  void cut_string(int city, int wanted) {
    const int route = routes_[city].route;
    if (route == LinkedRoutes::no_route || taken() >= wanted || !is_movable(city)) {
      return;
    }
    const int size = 1 + random_.below(std::min(tuning::longest_string, wanted - taken()));
    int before = routes_[city].previous;
    int after = routes_[city].next;
    int left = size - 1;
    for (int back = random_.below(size); back > 0 && is_movable(before); --back, --left) {
      before = routes_[before].previous;
    }
    for (; left > 0 && is_movable(after); --left) {
      after = routes_[after].next;
    }
    if constexpr (std::is_same_v<Distance, AnyDistance>) {
      segments_->cut(before, after, taken_);
    } else {
      cut(route, before, after);
    }
    std::erase_if(gaps_, [&](int gap) {
      return gap == before || routes_[gap].route == LinkedRoutes::no_route;
    });
    gaps_.push_back(before);
  }

  void cut(int route, int before, int after) {
    const RouteTotals totals = routes_.totals(route);
    change_ += pricer_.change(
        route, totals, routes_.cut(pricer_, before, after, distance_(before, after), taken_));
    if constexpr (plain) {
      emptied_ += !problem_.allow_idle() && is_empty_route(before) ? 1 : 0;
    } else {
      owed_ -= rise_of_shortfall(route, totals.stops - routes_.totals(route).stops);
    }
  }

  [[nodiscard]] double rise_of_shortfall(int route, double added) const {
    const double stops = routes_.totals(route).stops;
    return cost_.shortfall(route, stops + added) - cost_.shortfall(route, stops);
  }

  [[nodiscard]] double detour(int before, int city) const {
    const LinkedRoutes::Link& link = routes_[before];
    return distance_(before, city) + distance_(city, link.next) - link.leg;
  }

  [[nodiscard]] double price(int route, int city, double detour) const {
    if (!plain && choosy_ &&
        (!cost_.admits(route, city) || owed_ + rise_of_shortfall(route, 1) >= left_)) {
      return INFINITY;
    }
    RouteTotals added = pricer_.visit(city);
    added.length = detour;
    return pricer_.change(route, routes_.totals(route), added);
  }

  void try_after(int before, int city, Place& best) const {
    best.offer(price(routes_[before].route, city, detour(before, city)), before);
  }

  void try_neighbours(int city, Place& best) {
    const bool symmetric = problem_.symmetric();
    int hosts = hosts_;
    // Overlooking a neighbour now and then lets a city settle for its second-best place.
    const int overlooked = random_.below(40);
    for (const Neighbour& near : problem_.neighbours(city)) {
      const LinkedRoutes::Link& host = routes_[near.city];
      if (host.route == LinkedRoutes::no_route) {
        continue;
      }
      if (--hosts != overlooked) {
        const double ahead =
            distance_(host.previous, city) + near.cost - routes_[host.previous].leg;
        const double behind = (symmetric ? near.cost : distance_(near.city, city)) +
                              distance_(city, host.next) - host.leg;
        best.offer(price(host.route, city, std::min(ahead, behind)),
                   ahead < behind ? host.previous : near.city);
      }
      if (hosts == 0) {
        break;
      }
    }
    if (problem_.directed()) {
      for (const Neighbour& near : problem_.neighbour_lists().incoming(city)) {
        if (routes_[near.city].route != LinkedRoutes::no_route) {
          try_after(near.city, city, best);
        }
      }
    }
  }

  /// Adds the long legs that pass closest to `city` to the gaps.
  void add_long_legs(int city) {
    const int count = static_cast<int>(long_legs_.size());
    int index = random_.below(count);
    // Of many, those that start at cities near in number are the likeliest.
    if (count > 2 * tuning::long_legs_seen && random_.chance(0.5)) {
      const auto own = std::ranges::lower_bound(long_legs_, city) - long_legs_.begin();
      index = std::max(static_cast<int>(own) - tuning::long_legs_seen / 2, 0);
    }
    std::array<Place, tuning::long_legs_tried> closest;
    for (int left = std::min(count, tuning::long_legs_seen); left > 0; --left) {
      const int before = long_legs_[index];
      index = index + 1 < count ? index + 1 : 0;
      if (routes_[before].route == LinkedRoutes::no_route) {
        continue;
      }
      Place place{detour(before, city), before};
      for (Place& ranked : closest) {
        if (place.cost < ranked.cost) {
          std::swap(place, ranked);
        }
      }
    }
    const double near_enough = 3 * problem_.spacing();
    // Now and then at any price, so that an idle salesman gets a chance.
    double limit = random_.chance(0.2) ? INFINITY : near_enough;
    for (const Place& place : closest) {
      if (place.cost < std::exchange(limit, near_enough) &&
          std::ranges::count(gaps_, place.before) == 0) {
        gaps_.push_back(place.before);
      }
    }
  }

  void try_empty_routes(int city, Place& best) const {
    for (const int gap : gaps_) {
      if (is_empty_route(gap)) {
        try_after(gap, city, best);
      }
    }
  }

  const Problem& problem_;
  const RouteCost& cost_ = problem_.route_cost();
  LinkedRoutes& routes_;
  RouteSegments* segments_;
  std::vector<int>& taken_;
  std::vector<int>& gaps_;
  const std::vector<int>& long_legs_;
  int most_taken_;
  Distance distance_;
  MovePricer<plain> pricer_;
  Random& random_;
  /// How many neighbours a city is tried beside.
  int hosts_ = NeighbourLists::most_per_city / (1 + random_.below(2));
  double change_ = 0;
  /// Routes that have no city and must get one.
  int emptied_ = 0;
  /// In place of that, unless the problem is plain: the stops that routes lack, the cities left to
  /// make up for them, and whether that or a pin bars the next city from some routes.
  double owed_ = 0;
  int left_ = 0;
  bool choosy_ = false;
};

RuinRecreate::RuinRecreate(const Problem& problem, LinkedRoutes& routes, RouteSegments* segments)
    : problem_(problem), routes_(routes), segments_(segments), most_taken_(most_taken(problem)) {
  if (segments != nullptr) {
    reinsertion_.emplace(problem, *segments);
  }
}

void RuinRecreate::find_long_legs() {
  long_legs_.clear();
  for (int city = 0; city < problem_.cities(); ++city) {
    if (routes_[city].leg > tuning::long_leg_spacings * problem_.spacing()) {
      long_legs_.push_back(city);
    }
  }
  for (int route = 0; route < problem_.salesmen(); ++route) {
    long_legs_.push_back(problem_.start(route));
  }
}

template <bool plain>
bool RuinRecreate::rebuild(int seed, const Objective& objective, double allowance, Random& random) {
  const bool kept = problem_.with_distance([&](auto distance) MTSP_INLINE_ALL {
    Step<decltype(distance), plain> step(*this, distance, objective, random);
    step.ruin(seed);
    return step.recreate(allowance);
  });
  if (kept) {
    routes_.keep();
  } else {
    routes_.undo();
  }
  return kept;
}

bool RuinRecreate::step(int seed, const Objective& objective, double allowance, Random& random) {
  if (reinsertion_) {
    Step<AnyDistance, false>(*this, {&problem_}, objective, random)
        .ruin(reinsertion_->choose_seed(seed, random));
    return reinsertion_->recreate(taken_, allowance, random);
  }
  return problem_.route_cost().plain() ? rebuild<true>(seed, objective, allowance, random)
                                       : rebuild<false>(seed, objective, allowance, random);
}

}  // namespace mtsp
