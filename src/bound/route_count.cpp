#include "bound/route_count.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <queue>

namespace mtsp {
namespace {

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

TreeProof::TreeProof(const FarCities& far, const Multipliers& multipliers,
                     std::span<const TreeEdge> tree, const std::stop_token& stop)
    : far_(far),
      multipliers_(multipliers),
      most_routes_(std::min(far.problem.salesmen(), far.size())),
      joining_(far.size()),
      ends_(most_routes_ + 1) {
  DisjointSets components(far.size());
  for (const TreeEdge& edge : tree) {
    if (stop.stop_requested()) {
      return;
    }
    joining_[components.join(edge.from, edge.to)] = edge.weight;
  }
  find_savings(tree);
  const auto firsts = cheapest_ends(far, multipliers, Side::start, most_routes_);
  const auto lasts = cheapest_ends(far, multipliers, Side::end, most_routes_);
  for (int route = 0; route < most_routes_; ++route) {
    ends_[route + 1] = ends_[route] + firsts[route].first + lasts[route].first;
  }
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

RouteCount TreeProof::count_routes(double limit, const std::stop_token& stop) const {
  RouteCount count{{}, std::numeric_limits<double>::infinity()};
  int routes = 0;
  long double forest = 0;
  long double savings_left = std::accumulate(savings_.begin(), savings_.end(), 0.0L);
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
    return routes == 0 || forest + ways_out.sum() + ways_home.sum() - savings_left > routes * limit;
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
    savings_left -= savings_.empty() ? 0 : savings_[rank];
    while (routes < std::min(most_routes_, rank + 1) && needs_another_route()) {
      add_route(rank + 1);
    }
  }
  // Routes beyond those that are needed may go anywhere or, if salesmen may idle, nowhere.
  for (int best = routes;; add_route(far_.size())) {
    const auto mean = static_cast<double>((forest + ends_[routes]) / routes);
    if (mean < count.least_longest && (far_.problem.allow_idle() || routes == most_routes_)) {
      count.least_longest = mean;
      best = routes;
    }
    if (routes == most_routes_) {
      count.reach.resize(best);
      return count;
    }
  }
}

}  // namespace mtsp
