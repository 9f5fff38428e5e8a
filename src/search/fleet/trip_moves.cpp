#include "search/fleet/trip_moves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "search/moves/insertion_order.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

constexpr double least_insertion_spacings = 0.07;
constexpr int cities_per_overlook = 16;

/// Up to this many trips all are tried, and on a trip of up to this many stops every place.
constexpr int most_trips_tried = 32;
constexpr int most_stops_scanned = 24;
constexpr int most_salesmen_tried = 8;
constexpr std::size_t most_hosts = 64;

}  // namespace

template <class Distance>
class TripMoves::Step {
 public:
  Step(TripMoves& owner, Distance distance, const Objective& objective, Random& random)
      : owner_(owner), distance_(distance), objective_(objective), random_(random) {}

  MTSP_INLINE_ALL void ruin(int seed) {
    taken_.clear();
    gaps_.clear();
    hosts_.clear();
    const int wanted =
        tuning::fewest_taken_from_trips +
        random_.below(tuning::most_taken_from_trips - tuning::fewest_taken_from_trips + 1);
    cut_string(seed, wanted);
    if (random_.chance(tuning::second_place_chance)) {
      cut_string(random_.below(problem_.cities()), wanted);
    }
    for (const Neighbour& near : problem_.neighbours(seed)) {
      if (taken() >= wanted) {
        break;
      }
      const int trip = routes_[near.city].trip;
      if (trip != TripRoutes::no_trip && (is_long(trip) || !is_host(trip))) {
        cut_string(near.city, wanted);
      }
    }
    if (random_.chance(tuning::trade_chance)) {
      trade_trip(hosts_.front());
    }
  }

  bool recreate(double allowance) {
    // Taking a city from a salesman who could never carry it is worth any length.
    allowance = relieved_ ? std::numeric_limits<double>::max() : allowance;
    double change = owner_.rise(objective_);
    routes_.for_each_changed([&](int salesman, const RouteTotals& before) {
      owed_ -= rise_of_shortfall(salesman, before.stops - routes_.totals(salesman).stops);
    });
    order_taken();
    // Hardly a city goes back for less, so a step that cannot afford that is given up early.
    const double least_cost = least_insertion_spacings * problem_.spacing();
    find_hosts();
    for (left_ = taken(); left_ > 0; --left_) {
      const int city = taken_[left_ - 1];
      const Place best = find_place(city);
      change += best.cost;
      if (!(change + least_cost * (left_ - 1) < allowance)) {
        return false;
      }
      put(city, best);
    }
    return owner_.keeps_limits();
  }

 private:
  using Trip = TripRoutes::Trip;

  struct Place {
    double cost = std::numeric_limits<double>::infinity();
    /// -1 for a new trip of the salesman.
    int before = -1;
    int salesman = 0;
  };

  struct Gap {
    double detour = std::numeric_limits<double>::infinity();
    int before = 0;

    void offer(double other_detour, int other_before) {
      before = other_detour < detour ? other_before : before;
      detour = std::min(other_detour, detour);
    }
  };

  [[nodiscard]] int taken() const { return static_cast<int>(taken_.size()); }
  [[nodiscard]] bool is_host(int trip) const {
    return std::ranges::find(hosts_, trip) != hosts_.end();
  }
  [[nodiscard]] bool is_long(int trip) const {
    return routes_.trip(trip).totals.stops > most_stops_scanned;
  }
  void add_host(int trip) {
    if (trip != TripRoutes::no_trip && !is_host(trip)) {
      hosts_.push_back(trip);
    }
  }

  void cut(int index, int before, int after) {
    const Trip& trip = routes_.trip(index);
    routes_.cut(before, after,
                distance_(routes_.leaving(before, trip), routes_.reaching(after, trip)), taken_);
    gaps_.push_back(before);
    may_open_ = may_open_ || trip.totals.stops == 0;
  }

  void cut_string(int city, int wanted) {
    const int index = routes_[city].trip;
    if (index == TripRoutes::no_trip || taken() >= wanted) {
      return;
    }
    const Trip& trip = routes_.trip(index);
    relieved_ = relieved_ || trip.room < -load_tolerance * trip.totals.load;
    const int size = 1 + random_.below(std::min({tuning::longest_string, wanted - taken(),
                                                 static_cast<int>(trip.totals.stops)}));
    int before = routes_[city].previous;
    int after = routes_[city].next;
    int left = size - 1;
    for (int back = random_.below(size); back > 0 && problem_.is_city(before); --back, --left) {
      before = routes_[before].previous;
    }
    for (; left > 0 && problem_.is_city(after); --left) {
      after = routes_[after].next;
    }
    for (; left > 0 && problem_.is_city(before); --left) {
      before = routes_[before].previous;
    }
    cut(index, before, after);
    add_host(index);
  }

  /// Takes cities off either end until the rest fit.
  void lighten(int trip) {
    const int head = routes_.head(trip);
    while (routes_.trip(trip).room < 0 && routes_.trip(trip).totals.stops > 0) {
      const int city = random_.chance(0.5) ? routes_[head].next : routes_[head].previous;
      cut(trip, routes_[city].previous, routes_[city].next);
    }
    add_host(trip);
  }

  /// A trip that has just lost cities may fit a salesman whom it did not.
  void trade_trip(int trip) {
    const bool swaps = random_.chance(tuning::swap_chance);
    int other = swaps ? random_.below(routes_.trips()) : TripRoutes::no_trip;
    if (swaps && random_.chance(tuning::near_swap_chance)) {
      other = hosts_.back();
    }
    const int salesman = swaps ? routes_.trip(other).salesman : random_.below(problem_.salesmen());
    if (!relieved_ && !is_long(trip) && !(swaps && is_long(other)) &&
        owner_.exchange(trip, salesman, other)) {
      lighten(trip);
      if (swaps) {
        lighten(other);
      }
    }
  }

  void order_taken() {
    random_.shuffle(taken_);
    const double drawn = random_.uniform();
    if (drawn < tuning::heaviest_first_chance) {
      put_last(taken_, [&](int city) { return cost_.visit(city).load; });
    } else if (drawn < tuning::heaviest_first_chance + tuning::farthest_first_chance) {
      const int start = routes_.trip(hosts_.front()).start;
      put_last(taken_, [&](int city) { return distance_(start, city); });
    }
  }

  void find_hosts() {
    double lightest = INFINITY;
    for (const int city : taken_) {
      lightest = std::min(lightest, cost_.visit(city).load);
    }
    if (routes_.trips() <= most_trips_tried) {
      hosts_.resize(routes_.trips());
      int count = 0;
      for (int trip = 0; trip < routes_.trips(); ++trip) {
        hosts_[count] = trip;
        count += routes_.trip(trip).room >= lightest ? 1 : 0;
      }
      hosts_.resize(count);
    } else {
      const auto add_if_roomy = [&](int trip) {
        if (trip != TripRoutes::no_trip && routes_.trip(trip).room >= lightest) {
          add_host(trip);
        }
      };
      for (const int city : {taken_.front(), taken_.back()}) {
        for (const Neighbour& near : problem_.neighbours(city)) {
          add_if_roomy(routes_[near.city].trip);
        }
      }
      // Trips also pass cities that are none of their neighbours.
      for (int drawn = 0; drawn < 4; ++drawn) {
        add_if_roomy(random_.below(routes_.trips()));
      }
    }
    may_open_ = may_open_ || random_.chance(tuning::open_chance);
  }

  [[nodiscard]] double rise_of_shortfall(int salesman, double added) const {
    const double stops = routes_.totals(salesman).stops;
    return cost_.shortfall(salesman, stops + added) - cost_.shortfall(salesman, stops);
  }

  [[nodiscard]] bool may_take(int salesman, int city) const {
    return routes_.totals(salesman).stops < cost_.salesman(salesman).max_stops &&
           (!choosy_ ||
            (cost_.admits(salesman, city) && owed_ + rise_of_shortfall(salesman, 1) < left_));
  }

  void offer(int salesman, const RouteTotals& visit, const Gap& gap, Place& best) const {
    const double cost = objective_.tiered_change(
        salesman, routes_.length(salesman), cost_.length(salesman, {gap.detour, visit.service}));
    best = cost < best.cost ? Place{cost, gap.before, salesman} : best;
  }

  [[nodiscard]] Gap scan(int index, int city) const {
    const Trip& trip = routes_.trip(index);
    Gap best;
    int before = routes_.head(index);
    double way_in = distance_(trip.start, city);
    for (int next = routes_[before].next; problem_.is_city(next); next = routes_[next].next) {
      const double way_out = distance_(city, next);
      best.offer(way_in + way_out - routes_[before].leg, before);
      way_in = problem_.symmetric() ? way_out : distance_(next, city);
      before = next;
    }
    best.offer(way_in + distance_(city, trip.end) - routes_[before].leg, before);
    return best;
  }

  /// Beside the city's neighbours and the start, and in the gaps.
  [[nodiscard]] Gap probe(int index, int city) const {
    const Trip& trip = routes_.trip(index);
    Gap best;
    const auto try_after = [&](int before) {
      const TripRoutes::Link& link = routes_[before];
      best.offer(distance_(routes_.leaving(before, trip), city) +
                     distance_(city, routes_.reaching(link.next, trip)) - link.leg,
                 before);
    };
    const auto try_beside = [&](int node) {
      if (routes_[node].trip == index) {
        try_after(node);
        try_after(routes_[node].previous);
      }
    };
    try_beside(routes_.head(index));
    for (const Neighbour& near : problem_.neighbours(city)) {
      try_beside(near.city);
    }
    std::ranges::for_each(gaps_, try_beside);
    return best;
  }

  void try_new_trips(int city, const RouteTotals& visit, Place& best) {
    const auto try_salesman = [&](int salesman) {
      const int start = problem_.start(salesman);
      const int last = routes_.last_trip(salesman);
      if (visit.load > cost_.salesman(salesman).capacity || !may_take(salesman, city)) {
        return;
      }
      if (last != TripRoutes::no_trip && routes_.trip(last).totals.stops == 0) {
        offer(salesman, visit, scan(last, city), best);
      } else {
        offer(salesman, visit, {distance_(start, city) + distance_(city, start), -1}, best);
      }
    };
    const int salesmen = problem_.salesmen();
    if (cost_.owner(city) >= 0) {
      try_salesman(cost_.owner(city));
      return;
    }
    for (int tried = 0; tried < std::min(salesmen, most_salesmen_tried); ++tried) {
      try_salesman(salesmen <= most_salesmen_tried ? tried : random_.below(salesmen));
    }
    if (salesmen > most_salesmen_tried) {
      routes_.for_each_changed([&](int salesman, const RouteTotals&) { try_salesman(salesman); });
    }
  }

  MTSP_INLINE_ALL Place find_place(int city) {
    const RouteTotals visit = cost_.visit(city);
    choosy_ = cost_.owner(city) >= 0 || owed_ + cost_.largest_minimum() > left_;
    // Overlooking a trip now and then lets a city settle for its second-best place.
    const int overlooked = random_.below(cities_per_overlook * routes_.trips());
    Place best;
    // Which trips have room is hard to predict, so they are sifted without a branch.
    std::array<int, most_hosts> roomy;
    std::size_t count = 0;
    for (const int index : hosts_) {
      roomy[count] = index;
      count += static_cast<int>(routes_.trip(index).room >= visit.load) &
               static_cast<int>(index != overlooked) & static_cast<int>(count + 1 < most_hosts);
    }
    for (const int index : std::span(roomy).first(count)) {
      const Trip& trip = routes_.trip(index);
      if (may_take(trip.salesman, city)) {
        offer(trip.salesman, visit, is_long(index) ? probe(index, city) : scan(index, city), best);
      }
    }
    if (may_open_ || best.before < 0) {
      try_new_trips(city, visit, best);
    }
    return best;
  }

  void put(int city, const Place& place) {
    owed_ += rise_of_shortfall(place.salesman, 1);
    int before = place.before;
    if (before < 0) {
      hosts_.push_back(routes_.open(place.salesman));
      before = routes_.head(hosts_.back());
    }
    const Trip& trip = routes_.trip(routes_[before].trip);
    routes_.insert(city, before, distance_(routes_.leaving(before, trip), city),
                   distance_(city, routes_.reaching(routes_[before].next, trip)));
  }

  TripMoves& owner_;
  const Problem& problem_ = owner_.problem_;
  const RouteCost& cost_ = problem_.route_cost();
  TripRoutes& routes_ = owner_.routes_;
  std::vector<int>& taken_ = owner_.taken_;
  std::vector<int>& gaps_ = owner_.gaps_;
  std::vector<int>& hosts_ = owner_.hosts_;
  Distance distance_;
  const Objective& objective_;
  Random& random_;
  /// Whether new trips are tried for a city that fits elsewhere too.
  bool may_open_ = false;
  bool relieved_ = false;
  /// As in RuinRecreate.
  double owed_ = 0;
  int left_ = 0;
  bool choosy_ = false;
};

bool TripMoves::has_pins(int trip) const {
  const RouteCost& cost = problem_.route_cost();
  for (int city = routes_[routes_.head(trip)].next; cost.has_pins() && problem_.is_city(city);
       city = routes_[city].next) {
    if (cost.owner(city) >= 0) {
      return true;
    }
  }
  return false;
}

bool TripMoves::exchange(int trip, int salesman, int other) {
  const int former = routes_.trip(trip).salesman;
  const bool last = routes_.is_last(trip);
  const bool swaps = other != TripRoutes::no_trip;
  const bool other_last = swaps && routes_.is_last(other);
  if ((former == salesman ? last == other_last : has_pins(trip) || (swaps && has_pins(other))) ||
      (last && !swaps)) {
    return false;
  }
  routes_.hand_over(trip, salesman, other_last);
  if (swaps) {
    routes_.hand_over(other, former, last);
  }
  return true;
}

double TripMoves::rise(const Objective& objective) const {
  double sum = 0;
  routes_.for_each_changed([&](int salesman, const RouteTotals& before) {
    const double length = problem_.route_cost().length(salesman, before);
    sum += objective.tiered_change(salesman, length, routes_.length(salesman) - length);
  });
  return sum;
}

bool TripMoves::keeps_limits() const {
  const RouteCost& cost = problem_.route_cost();
  bool kept = true;
  routes_.for_each_changed([&](int salesman, const RouteTotals& before) {
    const double stops = routes_.totals(salesman).stops;
    const int last = routes_.last_trip(salesman);
    kept = kept && stops <= std::max(cost.salesman(salesman).max_stops, before.stops) &&
           cost.shortfall(salesman, stops) <= cost.shortfall(salesman, before.stops) &&
           (last == TripRoutes::no_trip || stops == 0 || routes_.trip(last).totals.stops > 0);
  });
  return kept;
}

bool TripMoves::conclude(bool kept) {
  if (kept) {
    routes_.keep();
  } else {
    routes_.undo();
  }
  return kept;
}

bool TripMoves::rebuild(int seed, const Objective& objective, double allowance, Random& random) {
  const auto run = [&](auto distance) {
    Step step(*this, distance, objective, random);
    step.ruin(seed);
    return step.recreate(allowance);
  };
  return conclude(problem_.with_distance(run));
}

bool TripMoves::trade(const Objective& objective, double allowance, Random& random) {
  const int trip = random.below(routes_.trips());
  const bool swaps = random.chance(tuning::swap_chance);
  const int other = swaps ? random.below(routes_.trips()) : TripRoutes::no_trip;
  const int salesman = swaps ? routes_.trip(other).salesman : random.below(problem_.salesmen());
  const auto fits = [&](int index, int taker) {
    return routes_.trip(index).totals.load <= problem_.route_cost().salesman(taker).capacity;
  };
  if (!fits(trip, salesman) || (swaps && !fits(other, routes_.trip(trip).salesman)) ||
      !exchange(trip, salesman, other)) {
    return false;
  }
  return conclude(rise(objective) < allowance && keeps_limits());
}

}  // namespace mtsp
