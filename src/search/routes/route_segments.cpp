#include "search/routes/route_segments.hpp"

#include <algorithm>

#include "model/itinerary.hpp"

namespace mtsp {

RouteSegments::RouteSegments(const Problem& problem, LinkedRoutes& routes)
    : problem_(problem),
      routes_(routes),
      visits_(problem.nodes()),
      heads_(problem.nodes()),
      tails_(problem.nodes()),
      homes_(rules_.requests()) {
  for (int city = 0; city < problem.cities(); ++city) {
    visits_[city] = rules_.stop(city).visit;
  }
}

void RouteSegments::load(const Solution& solution) {
  unserved_.clear();
  rank_unserved_.assign(rules_.requests(), -1);
  shortfall_ = 0;
  Solution served;
  std::vector<int> before_reloads;
  for (int route = 0; route < solution.routes(); ++route) {
    const std::span<const int> cities = solution.route(route);
    const Itinerary itinerary = itinerary_of(problem_, route, cities);
    served.cities.insert(served.cities.end(), cities.begin(), cities.begin() + itinerary.served);
    served.close_route();
    for (const int stop : itinerary.reloads) {
      before_reloads.push_back(cities[stop - 1]);
    }
    for (int stop = 0; stop < std::ssize(cities); ++stop) {
      homes_[rules_.stop(cities[stop]).request] = route;
      set_unserved(rules_.stop(cities[stop]).request, stop >= itinerary.served);
    }
    shortfall_ += cost_.shortfall(route, itinerary.served);
    const int start = problem_.start(route);
    const int end = problem_.end(route);
    heads_[start] = visits_[start] = rules_.departure(route, problem_.instance_node(start));
    tails_[end] = visits_[end] = rules_.arrival(route, problem_.instance_node(end));
  }
  routes_.load(served);
  for (const int city : before_reloads) {
    routes_.set_leg(city, cost_of_leg(routes_[city].route, city, routes_[city].next, true), true);
    routes_.keep();
  }
  stale_.assign(solution.routes(), 1);
  for (int route = 0; route < solution.routes(); ++route) {
    measure(route);
    routes_.keep();
  }
  changes_.clear();
}

void RouteSegments::store(Solution& solution) const {
  std::vector<std::vector<int>> routes(problem_.salesmen());
  for (int route = 0; route < problem_.salesmen(); ++route) {
    routes_.append_cities(route, routes[route]);
  }
  for (const int request : unserved_) {
    const std::span<const int> members = rules_.members(request);
    routes[homes_[request]].insert(routes[homes_[request]].end(), members.rbegin(), members.rend());
  }
  // A route that must have a city gets the last of another, whether or not it can serve it.
  auto giver = routes.begin();
  for (std::vector<int>& route : routes) {
    if (route.empty() && !problem_.allow_idle()) {
      giver = std::find_if(giver, routes.end(), [](const auto& one) { return one.size() > 1; });
      route.push_back(giver->back());
      giver->pop_back();
    }
  }
  solution.clear();
  for (const std::vector<int>& route : routes) {
    solution.cities.insert(solution.cities.end(), route.begin(), route.end());
    solution.close_route();
  }
  solution.evaluate(problem_);
}

Segment RouteSegments::join_by_reload(int route, const Segment& first, int from, int to,
                                      const Segment& second) const {
  const int start = problem_.start(route);
  const Segment loaded = join(first, travel(route, from, start, problem_.cost(from, start)),
                              rules_.reload(problem_.instance_node(start)));
  return join(loaded, travel(route, start, to, problem_.cost(start, to)), second);
}

inline Segment RouteSegments::join_over_leg(const Segment& first, int from,
                                            const Segment& second) const {
  const LinkedRoutes::Link& link = routes_[from];
  if (link.reloads) [[unlikely]] {
    return join_by_reload(link.route, first, from, link.next, second);
  }
  return join(first, travel(link.route, from, link.next, link.leg), second);
}

void RouteSegments::extend_heads(int node) {
  const int end = problem_.end(routes_[node].route);
  for (Segment head = heads_[node]; node != end; ++work_) {
    const int next = routes_[node].next;
    heads_[next] = head = join_over_leg(head, node, visits_[next]);
    node = next;
  }
}

void RouteSegments::extend_tails(int node) {
  const int start = problem_.start(routes_[node].route);
  for (Segment tail = tails_[node]; node != start; ++work_) {
    node = routes_[node].previous;
    tails_[node] = tail = join_over_leg(visits_[node], node, tail);
  }
}

void RouteSegments::note_change(int route) {
  if (std::ranges::find(changes_, route, &Change::route) == changes_.end()) {
    changes_.push_back({route, routes_.totals(route)});
  }
}

void RouteSegments::cut(int before, int after, std::vector<int>& taken) {
  const int route = routes_[before].route;
  note_change(route);
  bool reloads = false;
  int changes = 0;
  for (int node = before; node != after; node = routes_[node].next, ++changes) {
    reloads = reloads || routes_[node].reloads;
  }
  reloads = reloads && problem_.is_city(before) && problem_.is_city(after);
  routes_.make_room(changes + 2);
  const double leg = cost_of_leg(route, before, after, reloads);
  routes_.cut(cost_, before, after, leg, taken);
  routes_.set_leg(before, leg, reloads);
  stale_[route] = 1;
}

void RouteSegments::insert(int city, int before, bool reloads_in, bool reloads_out) {
  const int route = routes_[before].route;
  const int after = routes_[before].next;
  note_change(route);
  routes_.make_room(4);
  routes_.insert(cost_, city, before, cost_of_leg(route, before, city, reloads_in),
                 cost_of_leg(route, city, after, reloads_out));
  if (cost_.reloads()) {
    routes_.set_leg(before, routes_[before].leg, reloads_in);
    routes_.set_leg(city, routes_[city].leg, reloads_out);
  }
  if (stale_[route] == 0) {
    extend_heads(before);
    extend_tails(after);
  }
  measure(route);
}

bool RouteSegments::exchange_tails(int one, int other, std::vector<int>& moved) {
  cut(one, problem_.end(routes_[one].route), moved);
  const std::size_t first_of_other = moved.size();
  cut(other, problem_.end(routes_[other].route), moved);
  const auto append = [&](int last, std::span<const int> cities) {
    const int route = routes_[last].route;
    routes_.make_room(static_cast<int>(cities.size()));
    for (const int city : cities) {
      routes_.insert(cost_, city, last, problem_.cost(last, city),
                     problem_.cost(city, problem_.end(route)));
      last = city;
    }
    const double stops = routes_.totals(route).stops;
    return stops <= cost_.salesman(route).max_stops && cost_.shortfall(route, stops) == 0 &&
           std::ranges::all_of(cities, [&](int city) {
             return cost_.admits(route, city) && rules_.qualifies(route, city);
           });
  };
  const auto stays = [&](int city) { return routes_[city].route != LinkedRoutes::no_route; };
  const bool splits = std::ranges::any_of(moved, [&](int city) {
    return std::ranges::any_of(rules_.members(rules_.stop(city).request), stays);
  });
  return !splits && append(one, std::span(moved).subspan(first_of_other)) &&
         append(other, std::span(moved).first(first_of_other));
}

double RouteSegments::true_length(int route) {
  refresh(route);
  return routes_.totals(route).stops == 0 ? 0 : rules_.length(route, heads_[problem_.end(route)]);
}

bool RouteSegments::measure(int route) {
  const double length = true_length(route);
  if (length == INFINITY) {
    return false;
  }
  routes_.make_room(1);
  routes_.wait(route, length + cost_.pace(route) * problem_.offset(route) - routes_.length(route));
  return true;
}

void RouteSegments::set_unserved(int request, bool unserved) {
  int& rank = rank_unserved_[request];
  if (unserved && rank < 0) {
    rank = static_cast<int>(unserved_.size());
    unserved_.push_back(request);
  } else if (!unserved && rank >= 0) {
    rank_unserved_[unserved_.back()] = rank;
    unserved_[rank] = unserved_.back();
    unserved_.pop_back();
    rank_unserved_[request] = -1;
  }
}

void RouteSegments::keep(std::span<const int> requests) {
  for (const int request : requests) {
    const int route = routes_[rules_.members(request).front()].route;
    set_unserved(request, route == LinkedRoutes::no_route);
    homes_[request] = route == LinkedRoutes::no_route ? homes_[request] : route;
  }
  for (const auto& [route, before] : changes_) {
    shortfall_ +=
        cost_.shortfall(route, routes_.totals(route).stops) - cost_.shortfall(route, before.stops);
  }
  changes_.clear();
  routes_.keep();
}

void RouteSegments::undo() {
  for (const Change& change : changes_) {
    stale_[change.route] = 1;
  }
  changes_.clear();
  routes_.undo();
}

double RouteSegments::mean_leg() const {
  double travel = 0;
  double legs = 0;
  for (int route = 0; route < problem_.salesmen(); ++route) {
    const RouteTotals& totals = routes_.totals(route);
    travel += totals.length - totals.service - problem_.offset(route);
    legs += totals.stops + 1;
  }
  return travel / legs;
}

double RouteSegments::violation() const {
  double sum = shortfall_;
  for (const int request : unserved_) {
    sum += rules_.priority(request);
  }
  return sum;
}

}  // namespace mtsp
