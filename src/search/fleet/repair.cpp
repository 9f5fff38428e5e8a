#include "search/fleet/repair.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

namespace mtsp {
namespace {

/// How many stops each salesman has, and may end up with.
struct Quota {
  int stops = 0;
  int pinned = 0;
  int least = 0;
  int most = 0;
  /// One of the route's cities, or else its start.
  int centre = 0;
};

std::vector<Quota> quotas_of(const Problem& problem, std::span<const int> salesman_of) {
  const RouteCost& cost = problem.route_cost();
  std::vector<Quota> quotas(problem.salesmen());
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    quotas[salesman].centre = problem.start(salesman);
  }
  for (int city = 0; city < problem.cities(); ++city) {
    Quota& quota = quotas[salesman_of[city]];
    ++quota.stops;
    quota.pinned += cost.owner(city) >= 0 ? 1 : 0;
    quota.centre = city;
  }
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    const RouteCost::Salesman& own = cost.salesman(salesman);
    Quota& quota = quotas[salesman];
    quota.least = std::max(static_cast<int>(own.min_stops), quota.pinned);
    quota.most = static_cast<int>(std::min<double>(own.max_stops, problem.cities()));
  }
  return quotas;
}

/// Sends salesmen home, and calls others out, until the quotas of the rest can hold the cities.
bool choose_idle(const Problem& problem, std::vector<Quota>& quotas, Random& random) {
  constexpr int most_tries = 50;
  std::vector<int> order(quotas.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int salesman) {
    return std::pair(quotas[salesman].pinned == 0, -quotas[salesman].stops);
  });
  const auto free = std::ranges::find(order, 0, [&](int one) { return quotas[one].pinned; });
  for (int tried = 0; tried < most_tries; ++tried) {
    std::vector<Quota> chosen = quotas;
    long least = 0;
    long most = 0;
    for (const int salesman : order) {
      Quota& quota = chosen[salesman];
      const bool wanted = (tried == 0 && quota.stops > 0) || most < problem.cities();
      if (!wanted || quota.least > quota.most || least + quota.least > problem.cities()) {
        quota.least = quota.most = quota.pinned == 0 ? 0 : quota.least;
      }
      least += quota.least;
      most += quota.most;
    }
    if (least <= problem.cities() && most >= problem.cities()) {
      quotas = std::move(chosen);
      return true;
    }
    random.shuffle(std::span(free, order.end()));
  }
  return false;
}

class Handover {
 public:
  Handover(const Problem& problem, std::vector<Quota> quotas, std::vector<int>& salesman_of)
      : problem_(problem), quotas_(std::move(quotas)), salesman_of_(salesman_of) {}

  /// Takes the nearest cities that others can spare.
  void fill(int salesman) {
    Quota& quota = quotas_[salesman];
    if (quota.stops >= quota.least) {
      return;
    }
    std::vector<std::pair<double, int>> offers;
    for (int city = 0; city < problem_.cities(); ++city) {
      if (can_spare(city)) {
        offers.emplace_back(problem_.cost(quota.centre, city), city);
      }
    }
    std::ranges::make_heap(offers, std::greater{});
    for (; quota.stops < quota.least && !offers.empty(); offers.pop_back()) {
      std::ranges::pop_heap(offers, std::greater{});
      if (can_spare(offers.back().second)) {
        give(offers.back().second, salesman);
      }
    }
  }

  /// Gives the city to the nearest route with room, if its own has too many.
  void relieve(int city) {
    const Quota& own = quotas_[salesman_of_[city]];
    if (own.stops <= own.most || !can_spare(city)) {
      return;
    }
    const auto nearest = std::ranges::min_element(quotas_, {}, [&](const Quota& quota) {
      return quota.stops < quota.most ? problem_.cost(quota.centre, city) : INFINITY;
    });
    give(city, static_cast<int>(nearest - quotas_.begin()));
  }

 private:
  [[nodiscard]] bool can_spare(int city) const {
    const Quota& quota = quotas_[salesman_of_[city]];
    return quota.stops > quota.least && problem_.route_cost().owner(city) < 0;
  }
  void give(int city, int salesman) {
    --quotas_[std::exchange(salesman_of_[city], salesman)].stops;
    ++quotas_[salesman].stops;
  }

  const Problem& problem_;
  std::vector<Quota> quotas_;
  std::vector<int>& salesman_of_;
};

}  // namespace

bool needs_repair(const Problem& problem, const Solution& solution, bool too_many) {
  const RouteCost& cost = problem.route_cost();
  for (int salesman = 0; solution.score.violation > 0 && salesman < solution.routes(); ++salesman) {
    const std::span<const int> route = solution.route(salesman);
    const auto stops = static_cast<double>(route.size());
    if (cost.shortfall(salesman, stops) > 0 ||
        (too_many && stops > cost.salesman(salesman).max_stops) ||
        !std::ranges::all_of(route, [&](int city) { return cost.admits(salesman, city); })) {
      return true;
    }
  }
  return false;
}

bool repair_shares(const Problem& problem, std::vector<int>& salesman_of, Random& random) {
  for (int city = 0; city < problem.cities(); ++city) {
    const int owner = problem.route_cost().owner(city);
    salesman_of[city] = owner < 0 ? salesman_of[city] : owner;
  }
  std::vector<Quota> quotas = quotas_of(problem, salesman_of);
  if (problem.allow_idle() && !choose_idle(problem, quotas, random)) {
    return false;
  }
  Handover handover(problem, std::move(quotas), salesman_of);
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    handover.fill(salesman);
  }
  for (int city = 0; city < problem.cities(); ++city) {
    handover.relieve(city);
  }
  return true;
}

void match_pins(const Problem& problem, Solution& solution) {
  const RouteCost& cost = problem.route_cost();
  if (!cost.has_pins()) {
    return;
  }
  const auto kind_of = [&](int salesman) {
    return std::tuple(problem.instance_node(problem.start(salesman)),
                      problem.instance_node(problem.end(salesman)), cost.salesman(salesman));
  };
  std::map<std::pair<int, int>, int> votes;
  for (int route = 0; route < solution.routes(); ++route) {
    for (const int city : solution.route(route)) {
      if (const int owner = cost.owner(city); owner >= 0 && kind_of(owner) == kind_of(route)) {
        ++votes[{route, owner}];
      }
    }
  }
  std::vector<std::pair<std::pair<int, int>, int>> ranked(votes.begin(), votes.end());
  std::ranges::stable_sort(ranked, std::greater{}, [](const auto& vote) { return vote.second; });
  std::vector<int> route_of(solution.routes());
  std::iota(route_of.begin(), route_of.end(), 0);
  std::vector<int> holder_of = route_of;
  std::vector<bool> settled(solution.routes());
  for (const auto& [match, count] : ranked) {
    const auto [route, owner] = match;
    if (const int holder = holder_of[route]; !settled[owner] && !settled[holder]) {
      std::swap(holder_of[route], holder_of[route_of[owner]]);
      std::swap(route_of[owner], route_of[holder]);
      settled[owner] = true;
    }
  }
  const Solution old = solution;
  solution.clear();
  for (const int route : route_of) {
    if (!old.multipliers.empty()) {
      solution.multipliers[solution.routes()] = old.multipliers[route];
    }
    std::ranges::copy(old.route(route), std::back_inserter(solution.cities));
    solution.close_route();
  }
  solution.evaluate(problem);
}

void put_misfits_last(const Problem& problem, Solution& solution) {
  const RouteCost& cost = problem.route_cost();
  const Rules& rules = *cost.rules();
  std::vector<bool> fits(problem.cities());
  for (int salesman = 0; salesman < solution.routes(); ++salesman) {
    int last = problem.start(salesman);
    Segment head = rules.departure(salesman, problem.instance_node(last));
    for (const int city : solution.route(salesman)) {
      const Rules::Stop& stop = rules.stop(city);
      const double service = (cost.visit(last).service + cost.visit(city).service) / 2;
      Segment longer =
          join(head, cost.pace(salesman) * (problem.cost(last, city) - service), stop.visit);
      longer.load = cost.reloads() ? stop.visit.load : longer.load;
      // A route that waits long for one city has no time for the others.
      const double waited = longer.time.duration() - longer.time.busy;
      fits[city] = rules.members(stop.request).size() == 1 && cost.admits(salesman, city) &&
                   rules.qualifies(salesman, city) && rules.length(salesman, longer) < INFINITY &&
                   waited <= problem.spacing();
      if (fits[city]) {
        head = longer;
        last = city;
      }
    }
    std::stable_partition(solution.cities.begin() + solution.offsets[salesman],
                          solution.cities.begin() + solution.offsets[salesman + 1],
                          [&](int city) { return fits[city]; });
  }
  solution.evaluate(problem);
}

Solution with_shares(const Problem& problem, std::span<const int> salesman_of) {
  Solution solution;
  solution.offsets.assign(problem.salesmen() + 1, 0);
  for (const int salesman : salesman_of) {
    ++solution.offsets[salesman + 1];
  }
  std::partial_sum(solution.offsets.begin(), solution.offsets.end(), solution.offsets.begin());
  std::vector<int> next = solution.offsets;
  solution.cities.resize(salesman_of.size());
  for (int city = 0; city < problem.cities(); ++city) {
    solution.cities[next[salesman_of[city]]++] = city;
  }
  return solution;
}

}  // namespace mtsp
