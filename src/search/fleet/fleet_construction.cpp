#include "search/fleet/fleet_construction.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <queue>
#include <utility>
#include <vector>

#include "search/annealer.hpp"
#include "search/fleet/repair.hpp"

namespace mtsp {
namespace {

constexpr int nobody = -1;

/// Shares out the cities from the farthest inwards. The farthest free city goes to the salesman who
/// would serve a full load there soonest, and their share grows round it until they are full or
/// their route would pass a given length.
class ClusterGrowth {
 public:
  ClusterGrowth(const Problem& problem, Random& random)
      : problem_(problem),
        cost_(problem.route_cost()),
        roundness_(random.log_uniform(0.1, 0.6)),
        salesmen_(problem.salesmen()),
        pinned_city_(problem.salesmen(), nobody),
        travel_(problem.cities()) {
    std::iota(salesmen_.begin(), salesmen_.end(), 0);
    random.shuffle(salesmen_);
    std::erase_if(salesmen_, [&](int one) { return cost_.salesman(one).max_stops == 0; });
    // A large instance has time for few starts, and none for a poor one.
    const double noise = 0.01 + 0.5 * std::min(1.0, 100.0 / problem.cities()) * random.uniform();
    for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
      handicaps_.push_back(1 + noise * random.uniform());
    }
    guess_travel();
    order_seeds(noise, random);
  }

  /// Returns whether every city found a salesman.
  bool share(double limit) {
    salesman_of_.assign(problem_.cities(), nobody);
    seen_by_.assign(problem_.cities(), nobody);
    shares_.assign(problem_.salesmen(), {});
    longest_ = 0;
    for (int city = 0; city < problem_.cities(); ++city) {
      if (cost_.owner(city) >= 0) {
        pinned_city_[cost_.owner(city)] = city;
        take(cost_.owner(city), city, 0);
      }
    }
    free_ = seeds_;
    std::vector<int> unused = salesmen_;
    for (drop_taken_seeds(); !free_.empty() && !unused.empty(); drop_taken_seeds()) {
      const int seed = free_.back();
      const auto compared = std::span(unused).last(std::min(unused.size(), most_compared));
      std::swap(unused.back(), *std::ranges::min_element(compared, {}, [&](int salesman) {
                  return length_when_full(salesman, seed);
                }));
      grow(unused.back(), seed, limit);
      unused.pop_back();
    }
    return free_.empty();
  }

  /// Of the last share(), by estimate.
  [[nodiscard]] double longest() const { return longest_; }

  /// Gives what the last share() left over to whoever has the most room.
  std::vector<int> finish() {
    std::erase_if(free_, [&](int city) { return salesman_of_[city] != nobody; });
    std::ranges::stable_sort(free_, std::greater{},
                             [&](int city) { return cost_.visit(city).load; });
    for (const int city : free_) {
      const auto room = [&](int salesman) {
        const RouteCost::Salesman& own = cost_.salesman(salesman);
        const RouteTotals& share = shares_[salesman];
        return std::min((own.capacity - share.load) / cost_.mean_demand(),
                        own.max_stops - share.stops);
      };
      take(std::ranges::max(salesmen_, {}, room), city, 0);
    }
    return salesman_of_;
  }

 private:
  static constexpr std::size_t most_compared = 256;
  static constexpr int most_sampled = 32;

  /// A tour is about as long for each city as the way to its three nearest.
  void guess_travel() {
    for (int city = 0; city < problem_.cities(); ++city) {
      const std::span<const Neighbour> all = problem_.neighbours(city);
      for (const Neighbour& near : all.first(std::min<std::size_t>(all.size(), 3))) {
        const double service = (cost_.visit(city).service + cost_.visit(near.city).service) / 2;
        travel_[city] += 0.9 * (near.cost - service) / 3;
      }
      mean_ += visit(city, 0, 0);
    }
    const double share = 1.0 / problem_.cities();
    mean_ = {share * mean_.length, share * mean_.service, share * mean_.load, 1};
  }

  void order_seeds(double noise, Random& random) {
    const bool has_start = problem_.instance().fleet.has_start();
    const int origin = random.below(problem_.cities());
    const int count =
        std::min<int>(problem_.uniform_fleet() ? 1 : most_sampled, std::ssize(salesmen_));
    std::vector<std::pair<double, int>> depths;
    for (int city = 0; city < problem_.cities(); ++city) {
      double depth = has_start ? INFINITY : problem_.cost(origin, city);
      for (const int salesman : std::span(salesmen_).first(has_start ? count : 0)) {
        depth = std::min(depth, trip(salesman, city));
      }
      depths.emplace_back(depth * (1 + noise * random.uniform()), city);
    }
    std::ranges::sort(depths);
    for (const auto& [depth, city] : depths) {
      seeds_.push_back(city);
    }
  }

  void drop_taken_seeds() {
    while (!free_.empty() && salesman_of_[free_.back()] != nobody) {
      free_.pop_back();
    }
  }

  [[nodiscard]] int start_near(int salesman, int city) const {
    int start = problem_.start(salesman);
    for (int depot = problem_.nodes(); depot < problem_.places(); ++depot) {
      const bool nearer = problem_.cost(depot, city) < problem_.cost(start, city);
      start = depot == problem_.nodes() || nearer ? depot : start;
    }
    return start;
  }

  /// The travel to a city and on to the end.
  [[nodiscard]] double trip(int salesman, int city) const {
    const Fleet& fleet = problem_.instance().fleet;
    const int start = start_near(salesman, city);
    const int end = fleet.is_open(salesman) || !fleet.ends.empty() ? problem_.end(salesman) : start;
    return problem_.cost(start, city) + problem_.cost(city, end) - cost_.visit(city).service;
  }

  /// With its share of the reloads, if the trip there is `trip`.
  [[nodiscard]] RouteTotals visit(int city, int salesman, double trip) const {
    RouteTotals totals = cost_.visit(city);
    totals.length = totals.service + travel_[city];
    if (cost_.reloads()) {
      totals.length += totals.load > 0
                           ? trip * std::min(totals.load / cost_.salesman(salesman).capacity, 1.0)
                           : 0;
      totals.load = 0;
    }
    return totals;
  }

  void take(int salesman, int city, double trip) {
    salesman_of_[city] = salesman;
    shares_[salesman] += visit(city, salesman, trip);
  }

  [[nodiscard]] double length_when_full(int salesman, int seed) const {
    const RouteCost::Salesman& own = cost_.salesman(salesman);
    if (cost_.visit(seed).load > own.capacity) {
      return INFINITY;
    }
    // Even without limits, nobody takes more than about twice an even share.
    const double fair = 2.0 * problem_.cities() / static_cast<double>(salesmen_.size());
    const double stops =
        std::min({fair, own.max_stops, mean_.load > 0 ? own.capacity / mean_.load : fair});
    const int pinned = pinned_city_[salesman];
    const double way = trip(salesman, seed) + (pinned == nobody ? 0 : problem_.cost(seed, pinned));
    return handicaps_[salesman] *
           cost_.length(salesman, {way + stops * mean_.length, stops * mean_.service});
  }

  /// The nearest of a sample of the free cities that the salesman has not looked at.
  [[nodiscard]] int nearest_unseen(int salesman, int seed) {
    constexpr std::size_t most_looked_at = 2000;
    std::pair<double, int> nearest{INFINITY, nobody};
    const std::size_t stride = 1 + free_.size() / most_looked_at;
    if (stride == 1) {
      std::erase_if(free_, [&](int city) { return salesman_of_[city] != nobody; });
    }
    for (std::size_t index = 0; index < free_.size(); index += stride) {
      if (const int city = free_[index];
          salesman_of_[city] == nobody && seen_by_[city] != salesman) {
        nearest = std::min(nearest, {problem_.cost(seed, city), city});
      }
    }
    return nearest.second;
  }

  void grow(int salesman, int seed, double limit) {
    constexpr int most_misfits = 12;
    const int start = start_near(salesman, seed);
    const bool has_start = problem_.instance_node(start) >= 0;
    const auto detour = [&](int city) {
      const double apart = std::max(problem_.cost(city, seed) - mean_.service, 0.0);
      return apart + (has_start ? problem_.cost(start, city) - problem_.cost(start, seed) : apart);
    };
    using Offer = std::pair<double, int>;
    std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
    const auto offer = [&](int city) {
      if (city != nobody && salesman_of_[city] == nobody &&
          std::exchange(seen_by_[city], salesman) != salesman) {
        offers.emplace(detour(city) + roundness_ * problem_.cost(city, seed), city);
      }
    };
    const RouteCost::Salesman& own = cost_.salesman(salesman);
    const double way = trip(salesman, seed);
    double widest = 0;
    offer(seed);
    for (int misfits = 0; !offers.empty() && misfits < most_misfits;) {
      const int city = offers.top().second;
      offers.pop();
      RouteTotals grown = shares_[salesman] + visit(city, salesman, way);
      widest = std::max(widest, city == seed ? 0 : detour(city));
      grown.length += way + 0.3 * widest;
      const double length = cost_.length(salesman, grown);
      if (grown.stops > own.max_stops || (length > limit && grown.stops > own.min_stops)) {
        break;
      }
      if (std::max(grown.load, cost_.visit(city).load) > own.capacity) {
        ++misfits;
      } else {
        take(salesman, city, way);
        longest_ = std::max(longest_, length);
      }
      for (const Neighbour& near : problem_.neighbours(city)) {
        offer(near.city);
      }
      if (offers.empty()) {
        offer(nearest_unseen(salesman, seed));
      }
    }
  }

  const Problem& problem_;
  const RouteCost& cost_;
  /// A share is round if this is large, and otherwise stretches towards the start.
  double roundness_;
  /// Those who may have stops, in a random order.
  std::vector<int> salesmen_;
  /// By salesman.
  std::vector<double> handicaps_;
  std::vector<int> pinned_city_;
  std::vector<RouteTotals> shares_;
  /// By city.
  std::vector<double> travel_;
  std::vector<int> salesman_of_;
  std::vector<int> seen_by_;
  /// The farthest last; and of those, at least all that have no salesman.
  std::vector<int> seeds_;
  std::vector<int> free_;
  RouteTotals mean_;
  double longest_ = 0;
};

/// The shares of the least length that holds every city.
std::vector<int> grow_clusters(const Problem& problem, Random& random, Meter& meter) {
  constexpr int bisections = 10;
  ClusterGrowth clusters(problem, random);
  if (clusters.share(INFINITY)) {
    double enough = clusters.longest();
    double scarce = enough / (10 * problem.salesmen());
    for (int step = 0; step < bisections; ++step) {
      const double limit = std::sqrt(scarce * enough);
      (clusters.share(limit) ? enough : scarce) = limit;
    }
    clusters.share(enough);
  }
  meter.charge(1500.0 * problem.nodes());
  return clusters.finish();
}

Solution route_shares(const Problem& problem, std::span<const RankedLeg> legs,
                      std::vector<int> salesman_of, Random& random, Meter& meter) {
  repair_shares(problem, salesman_of, random);
  return reconstruct(problem, legs, with_shares(problem, salesman_of), random, meter);
}

}  // namespace

Solution construct_for_fleet(const Problem& problem, std::span<const RankedLeg> legs,
                             Random& random, Meter& meter) {
  Solution even = construct(problem, legs, random, meter);
  const RouteCost& cost = problem.route_cost();
  if (cost.plain()) {
    return even;
  }
  if (cost.rules() != nullptr) {
    put_misfits_last(problem, even);
    Annealer(problem).serve_unserved(even, random, meter);
    return even;
  }
  if (needs_repair(problem, even, true)) {
    even = route_shares(problem, legs, salesmen_of_cities(even), random, meter);
  }
  // Clusters are for routes whose way there counts, and take long to grow.
  constexpr double fewest_cities_in_long_route = 1000;
  const bool alike = !cost.paced() && !cost.interlocks() && !problem.roams();
  if (even.score.violation == 0 &&
      ((alike && !cost.has_pins()) ||
       problem.cities() > fewest_cities_in_long_route * problem.salesmen() ||
       problem.cities() > NeighbourLists::most_cities_with_full_lists)) {
    return even;
  }
  Solution grown =
      route_shares(problem, legs, grow_clusters(problem, random, meter), random, meter);
  // On a small instance, variety is worth more than a good start.
  const bool any = random.chance(std::min(1.0, 100.0 / problem.cities()));
  return (any ? random.chance(0.5) : grown.score < even.score) ? grown : even;
}

}  // namespace mtsp
