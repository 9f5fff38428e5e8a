#include "search/moves/insertion.hpp"

#include <algorithm>
#include "search/tuning.hpp"

namespace mtsp {

double price_changes(const Problem& problem, RouteSegments& routes, const RulePrices& prices) {
  const RouteCost& cost = problem.route_cost();
  double change = 0;
  for (const auto& [route, before] : routes.changes()) {
    if (!routes.measure(route)) {
      return INFINITY;
    }
    const RouteTotals added = routes.links().totals(route) - before;
    change += prices.change(route, cost.length(route, before), cost.length(route, added),
                            added.length - added.service);
  }
  return change;
}

/// Prices changes to one route that add cities with `service`.
class Insertion::Host {
 public:
  Host(const Insertion& owner, int salesman, double service)
      : route(salesman),
        rules_(owner.rules_),
        prices_(*owner.prices_),
        pace_(owner.cost_.pace(route)),
        service_(service),
        offset_(pace_ * owner.problem_.offset(route)),
        length_(owner.links_.length(route)) {
    const double busy = owner.routes_.head(owner.problem_.end(route)).time.busy;
    waiting_ = std::max(length_ - offset_ - busy, 0.0);
    if (const Objective* objective = prices_.objective) {
      slope_ = objective->terms(route).scale * objective->weight(route, length_);
    }
  }

  /// No more than price(). `detour` is what the legs add, with the service.
  [[nodiscard]] double least_price(double detour) const {
    const double travel = detour - service_;
    const double busy = pace_ * travel + service_;
    return prices_.travel * travel + slope_ * std::min(busy, std::max(busy - waiting_, 0.0));
  }
  [[nodiscard]] double price(const Segment& whole, double detour) const {
    const double length = rules_.length(route, whole);
    return length == INFINITY
               ? INFINITY
               : prices_.change(route, length_, length + offset_ - length_, detour - service_);
  }

  const int route;

 private:
  const Rules& rules_;
  const RulePrices& prices_;
  double pace_;
  double service_;
  double offset_;
  double length_;
  double waiting_;
  /// The objective is convex, so it rises at least this fast.
  double slope_ = 0;
};

bool Insertion::may_host(int route, std::span<const int> cities) const {
  RouteTotals totals = links_.totals(route);
  for (const int city : cities) {
    if (!cost_.admits(route, city) || !rules_.qualifies(route, city)) {
      return false;
    }
    totals += cost_.visit(city);
  }
  const RouteCost::Salesman& own = cost_.salesman(route);
  return totals.stops <= own.max_stops && (totals.load <= own.capacity || cost_.reloads());
}

bool Insertion::splits_place(int before, int after) const {
  return rules_.has_places() && problem_.is_city(before) && problem_.is_city(after) &&
         rules_.stop(before).place >= 0 && rules_.stop(before).place == rules_.stop(after).place;
}

bool Insertion::overlooks() { return random_->chance(tuning::overlook_chance); }

[[gnu::noinline]] void Insertion::try_reloads(const Host& host, int before, int city, Place& best) {
  const int route = host.route;
  const int after = links_[before].next;
  const auto over_leg = [&](const Segment& first, int from, int to, const Segment& second,
                            double cost, bool reloads) {
    return reloads ? routes_.join_by_reload(route, first, from, to, second)
                   : join(first, routes_.travel(route, from, to, cost), second);
  };
  const auto may_reload = [&](int neighbour) {
    return problem_.is_city(neighbour) && !splits_place(neighbour, city);
  };
  for (int reloads_in = 0; reloads_in <= (may_reload(before) ? 1 : 0); ++reloads_in) {
    for (int reloads_out = 0; reloads_out <= (may_reload(after) ? 1 : 0); ++reloads_out) {
      const double way_in = routes_.cost_of_leg(route, before, city, reloads_in != 0);
      const double way_out = routes_.cost_of_leg(route, city, after, reloads_out != 0);
      const double detour = way_in + way_out - links_[before].leg;
      if (host.least_price(detour) >= best.cost) {
        continue;
      }
      const Segment head = over_leg(routes_.head(before), before, city, routes_.visit(city), way_in,
                                    reloads_in != 0);
      const double price = host.price(
          over_leg(head, city, after, routes_.tail(after), way_out, reloads_out != 0), detour);
      if (price < best.cost && !overlooks()) {
        best = {price, before, -1, reloads_in != 0, reloads_out != 0};
      }
    }
  }
  work_ += 4;
}

MTSP_INLINE_ALL void Insertion::try_city(int route, int city, std::span<const int> placed,
                                         Place& best) {
  const Rules::Stop& stop = rules_.stop(city);
  const TimeSegment& time = stop.visit.time;
  const Host host(*this, route, time.busy);
  const auto is_here = [&](int node) {
    return problem_.is_city(node) && rules_.stop(node).place == stop.place;
  };
  const bool joins_place = stop.place >= 0 && std::ranges::any_of(placed, is_here);
  // The node whose distance from the city is `way_out`.
  int known = -1;
  double way_out = 0;
  const int last = stop.delivery >= 0 ? stop.delivery : problem_.end(route);
  for (int before = problem_.start(route); before != last; before = links_[before].next) {
    const Segment& head = routes_.head(before);
    const int after = links_[before].next;
    const Segment& tail = routes_.tail(after);
    ++work_;
    if (is_after(head.time.ready, time.latest)) {
      break;
    }
    if (is_after(time.ready, tail.time.latest) ||
        (joins_place ? !is_here(before) && !is_here(after) : splits_place(before, after))) {
      continue;
    }
    if (cost_.reloads()) {
      try_reloads(host, before, city, best);
      continue;
    }
    const double way_in = before == known ? way_out : problem_.cost(before, city);
    way_out = problem_.cost(city, after);
    known = problem_.symmetric() ? after : -1;
    const double detour = way_in + way_out - links_[before].leg;
    if (host.least_price(detour) >= best.cost) {
      continue;
    }
    const Segment reached = join(head, routes_.travel(route, before, city, way_in), stop.visit);
    const double price =
        host.price(join(reached, routes_.travel(route, city, after, way_out), tail), detour);
    if (price < best.cost && !overlooks()) {
      best = {price, before};
    }
  }
}

MTSP_INLINE_ALL void Insertion::try_pair(int route, int pickup, int delivery, Place& best) {
  const Segment& first = routes_.visit(pickup);
  const Segment& second = routes_.visit(delivery);
  const Host host(*this, route, first.time.busy + second.time.busy);
  legs_.clear();
  for (int from = problem_.start(route);
       from != problem_.end(route) && !is_after(routes_.head(from).time.ready, second.time.latest);
       from = links_[from].next) {
    const int to = links_[from].next;
    Leg& leg = legs_.emplace_back(Leg{from, INFINITY, INFINITY, INFINITY, INFINITY});
    if (!is_after(second.time.ready, routes_.tail(to).time.latest) && !splits_place(from, to)) {
      const bool known = problem_.symmetric() && legs_.size() > 1 && (&leg)[-1].way_out < INFINITY;
      leg.way_in = known ? (&leg)[-1].way_out : problem_.cost(from, delivery);
      leg.way_out = problem_.cost(delivery, to);
      leg.detour = leg.way_in + leg.way_out - links_[from].leg;
    }
  }
  double least = INFINITY;
  for (auto leg = legs_.rbegin(); leg != legs_.rend(); ++leg) {
    leg->least_later = least;
    least = std::min(least, leg->detour);
  }
  work_ += std::ssize(legs_);
  if (least == INFINITY || host.least_price(least + first.time.busy) >= best.cost) {
    return;
  }
  const auto offer = [&](const Segment& head, int from, const Leg& leg, double way_in,
                         double detour, int before) {
    const int to = links_[leg.from].next;
    const Segment reached = join(head, routes_.travel(route, from, delivery, way_in), second);
    const double price = host.price(
        join(reached, routes_.travel(route, delivery, to, leg.way_out), routes_.tail(to)), detour);
    if (price < best.cost && !overlooks()) {
      best = {price, before, from};
    }
  };
  const auto may_gain = [&](double detour) {
    return detour < INFINITY && host.least_price(detour) < best.cost;
  };
  const double direct = problem_.cost(pickup, delivery);
  const double capacity = rules_.salesman(route).capacity;
  for (auto leg = legs_.begin();
       leg != legs_.end() && !is_after(routes_.head(leg->from).time.ready, first.time.latest);
       ++leg) {
    const int before = leg->from;
    const int after = links_[before].next;
    ++work_;
    if (is_after(first.time.ready, routes_.tail(after).time.latest) ||
        splits_place(before, after)) {
      continue;
    }
    const double way_in = problem_.cost(before, pickup);
    double way_on = problem_.cost(pickup, after);
    const double detour = way_in + way_on - links_[before].leg;
    const double adjacent = way_in + direct + leg->way_out - links_[before].leg;
    if (!may_gain(std::min(adjacent, detour + leg->least_later))) {
      continue;
    }
    Segment head = join(routes_.head(before), routes_.travel(route, before, pickup, way_in), first);
    if (may_gain(adjacent)) {
      offer(head, pickup, *leg, direct, adjacent, before);
    }
    int from = pickup;
    for (auto later = leg + 1; later != legs_.end() && may_gain(detour + later[-1].least_later);
         ++later) {
      head =
          join(head, routes_.travel(route, from, later->from, way_on), routes_.visit(later->from));
      from = later->from;
      way_on = links_[from].leg;
      ++work_;
      if (!head.time.on_time() || head.load.peak() > capacity ||
          is_after(head.time.ready - routes_.visit(from).time.busy,
                   routes_.tail(from).time.latest)) {
        break;
      }
      if (may_gain(detour + later->detour)) {
        offer(head, from, *later, later->way_in, detour + later->detour, before);
      }
    }
  }
}

double Insertion::insert_one_by_one(std::span<const int> cities, const Place& first,
                                    double dearest) {
  const int route = links_[first.before].route;
  double cost = 0;
  for (std::size_t placed = 0; placed < cities.size(); ++placed) {
    Place place = placed == 0 ? first : Place{dearest - cost};
    if (placed > 0) {
      try_city(route, cities[placed], cities.first(placed), place);
    }
    if (place.before < 0) {
      for (const int city : cities.first(placed)) {
        routes_.cut(links_[city].previous, links_[city].next, withdrawn_);
      }
      withdrawn_.clear();
      routes_.measure(route);
      return INFINITY;
    }
    cost += place.cost;
    routes_.insert(cities[placed], place.before, place.reloads_in, place.reloads_out);
  }
  return cost;
}

bool Insertion::insert_blindly(int request, Random& random) {
  const std::span<const int> cities = rules_.members(request);
  const int route = random.below(problem_.salesmen());
  int before = problem_.start(route);
  for (int skipped = random.below(static_cast<int>(links_.totals(route).stops) + 1); skipped > 0;
       --skipped) {
    before = links_[before].next;
  }
  const auto parts_place = [&](int city) {
    return rules_.stop(city).place >= 0 && rules_.stop(city).at_place < std::ssize(cities);
  };
  if (!may_host(route, cities) || splits_place(before, links_[before].next) ||
      std::ranges::any_of(cities, parts_place)) {
    return false;
  }
  for (const int city : cities) {
    routes_.insert(city, before);
  }
  return true;
}

double Insertion::insert(int request, std::span<const int> hosts, double dearest,
                         const RulePrices& prices, Random& random) {
  prices_ = &prices;
  random_ = &random;
  const std::span<const int> cities = rules_.members(request);
  const bool is_pair = cities.size() == 2 && !cost_.reloads() &&
                       rules_.stop(cities[1]).delivery == cities[0] &&
                       rules_.stop(cities[0]).place < 0;
  // The best route for the first city of many is often not one where the others fit.
  const double skipped = cities.size() > 1 && !is_pair && random.chance(0.5) ? 0.5 : 0;
  Place best{dearest};
  for (const int route : hosts) {
    if (!may_host(route, cities) || (skipped > 0 && random.chance(skipped))) {
      continue;
    }
    routes_.refresh(route);
    work_ += 3;
    if (is_pair) {
      try_pair(route, cities[1], cities[0], best);
    } else {
      try_city(route, cities[0], {}, best);
    }
  }
  if (best.before < 0) {
    return INFINITY;
  }
  if (!is_pair) {
    return insert_one_by_one(cities, best, dearest);
  }
  routes_.insert(cities[1], best.before);
  routes_.insert(cities[0], best.before_delivery);
  return best.cost;
}

}  // namespace mtsp
