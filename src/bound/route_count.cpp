#include "bound/route_count.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <queue>

namespace mtsp {
namespace {

/// Any value above a limit rules it out. This one suggests the next to try.
constexpr double out_of_range_factor = 1.05;

/// Numbers that wait to be taken, the least first. No more than `most` ever are.
class Waiting {
 public:
  explicit Waiting(int most) : most_(most) { heap_.reserve(capacity()); }

  void add(double number) {
    if (heap_.size() == capacity()) {
      std::ranges::nth_element(heap_, heap_.begin() + most_);
      heap_.resize(most_);
      ordered_ = 0;
    }
    heap_.push_back(number);
  }

  double take() {
    while (ordered_ < std::ssize(heap_)) {
      std::push_heap(heap_.begin(), heap_.begin() + ++ordered_, std::greater());
    }
    std::ranges::pop_heap(heap_, std::greater());
    const double least = heap_.back();
    heap_.resize(--ordered_);
    return least;
  }

 private:
  [[nodiscard]] std::size_t capacity() const { return 2 * most_ + 256; }

  int most_;
  /// Only its first `ordered_` numbers are a heap yet.
  std::vector<double> heap_;
  int ordered_ = 0;
};

/// The sum of the few least of the numbers added so far.
class LeastSum {
 public:
  explicit LeastSum(int most) : others_(most) {}

  void add(double number) {
    if (!counted_.empty() && number < counted_.top()) {
      count(number);
      number = counted_.top();
      counted_.pop();
      sum_ -= number;
    }
    others_.add(number);
  }
  void count_one_more() { count(others_.take()); }
  [[nodiscard]] long double sum() const { return sum_; }

 private:
  void count(double number) {
    counted_.push(number);
    sum_ += number;
  }

  std::priority_queue<double> counted_;
  Waiting others_;
  long double sum_ = 0;
};

std::vector<long double> sum_ends(const FarCities& far, const Multipliers& multipliers,
                                  int routes) {
  const auto firsts = cheapest_ends(far, multipliers, Side::start, routes);
  const auto lasts = cheapest_ends(far, multipliers, Side::end, routes);
  std::vector<long double> sums(routes + 1);
  for (int route = 0; route < routes; ++route) {
    sums[route + 1] = sums[route] + firsts[route].first + lasts[route].first;
  }
  return sums;
}

}  // namespace

std::vector<std::pair<double, int>> cheapest_ends(const FarCities& far,
                                                  const Multipliers& multipliers, Side side,
                                                  int count) {
  std::vector<std::pair<double, int>> cheapest;
  cheapest.reserve(count);
  // From the nearest cities outwards, so that few displace another.
  for (int rank = far.size() - 1; rank >= 0; --rank) {
    const double weight = side == Side::start ? far.first_edges[rank] + multipliers.enter(rank)
                                              : far.last_edges[rank] + multipliers.leave(rank);
    if (std::ssize(cheapest) == count) {
      if (weight >= cheapest.front().first) {
        continue;
      }
      std::ranges::pop_heap(cheapest);
      cheapest.pop_back();
    }
    cheapest.emplace_back(weight, rank);
    std::ranges::push_heap(cheapest);
  }
  std::ranges::sort_heap(cheapest);
  return cheapest;
}

TreeProof::TreeProof(const FarCities& far, const Workload& workload, const Multipliers& multipliers,
                     std::span<const TreeEdge> tree, const std::stop_token& stop)
    : far_(far),
      multipliers_(multipliers),
      workload_(workload),
      most_routes_(workload.routes()),
      joining_(far.size()),
      ends_(sum_ends(far, multipliers, most_routes_)) {
  DisjointSets components(far.size());
  for (const TreeEdge& edge : tree) {
    if (stop.stop_requested()) {
      return;
    }
    joining_[components.join(edge.from, edge.to)] = edge.weight;
  }
  find_savings(tree);
}

void TreeProof::find_savings(std::span<const TreeEdge> tree) {
  const Instance& instance = far_.problem.instance();
  if (shortcuts_of(instance) == Shortcuts::by_rounding) {
    // Two rounded edges are at most 1 shorter than the direct one.
    savings_.resize(far_.size());
    for (int rank = 0; rank < far_.size(); ++rank) {
      savings_[rank] = std::max(0.0, 1 / instance.fleet.top_speed() - 2 * far_.half_service(rank));
    }
  } else if (shortcuts_of(instance) == Shortcuts::any) {
    // Of the two edges at a city, the heavier weighs at least what it takes to join their other
    // ends, and the lighter at least the city's lightest edge. Only its multipliers can make that a
    // gain.
    savings_.resize(far_.size());
    for (const TreeEdge& edge : tree) {
      for (const int rank : {edge.from, edge.to}) {
        const double multipliers = multipliers_.enter(rank) + multipliers_.leave(rank);
        savings_[rank] = std::max(savings_[rank], multipliers - edge.weight);
      }
    }
  }
}

bool TreeProof::is_out_of_range(int rank, int route, double limit) const {
  const Instance& instance = far_.problem.instance();
  const bool radius_is_travel =
      shortcuts_of(instance) == Shortcuts::none ||
      (shortcuts_of(instance) == Shortcuts::any && instance.service.empty());
  // Ranks are ordered in single precision.
  return radius_is_travel && 2 * far_.radius(rank) * (1 - 1e-6) > workload_.speed(route) * limit;
}

RouteCount TreeProof::count_routes(double limit, const std::stop_token& stop) const {
  RouteCount count{{}, std::numeric_limits<double>::infinity()};
  int routes = 0;
  bool possible = true;
  long double forest = 0;
  long double savings_left = std::accumulate(savings_.begin(), savings_.end(), 0.0L);
  double bonus = 0;
  // A shortcut may lead by way of the service of any city.
  double service = savings_.empty() ? 0 : std::numeric_limits<double>::max();
  Waiting negated_edges(most_routes_);
  LeastSum ways_out(most_routes_);
  LeastSum ways_home(most_routes_);
  const auto add_route = [&](int cities) {
    forest += routes++ > 0 ? negated_edges.take() : 0;
    ways_out.count_one_more();
    ways_home.count_one_more();
    count.reach.push_back(cities);
  };
  const auto needs_another_route = [&] {
    if (routes == 0) {
      return true;
    }
    const double room = workload_.speed_sum(routes) * limit +
                        std::min(bonus, (1 - workload_.speed(routes - 1)) * service);
    return forest + ways_out.sum() + ways_home.sum() - savings_left > room;
  };
  for (int rank = 0; rank < far_.size(); ++rank) {
    if (stop.stop_requested()) {
      return {};
    }
    const double enter = multipliers_.enter(rank);
    const double leave = multipliers_.leave(rank);
    // The last term is more than rounding can have cost in adding and removing the multipliers.
    forest += joining_[rank] - (enter + leave) - (std::abs(enter) + std::abs(leave)) * 1e-14;
    if (routes == most_routes_) {
      continue;
    }
    if (rank > 0) {
      negated_edges.add(-joining_[rank]);
    }
    ways_out.add(far_.way_out(rank) + enter);
    ways_home.add(far_.way_home(rank) + leave);
    service += 2 * far_.half_service(rank);
    savings_left -= savings_.empty() ? 0 : savings_[rank];
    while (routes < std::min(most_routes_, rank + 1) && needs_another_route()) {
      possible = possible && !is_out_of_range(rank, routes, limit);
      add_route(rank + 1);
      bonus = workload_.service_bonus(routes, limit);
    }
  }
  // Routes beyond those that are needed may go anywhere or, if salesmen may idle, nowhere.
  for (int best = routes;; add_route(far_.size())) {
    const auto total = static_cast<double>(forest + ends_[routes]);
    const double mean = std::max(workload_.least_longest(routes, total, limit),
                                 workload_.least_longest_of_all(total, limit));
    if (mean < count.least_longest && (workload_.allows_fewer() || routes == most_routes_)) {
      count.least_longest = mean;
      best = routes;
    }
    if (routes == most_routes_) {
      count.reach.resize(best);
      if (!possible) {
        count.least_longest = std::max(count.least_longest, limit * out_of_range_factor);
      }
      return count;
    }
  }
}

}  // namespace mtsp
