#include "support/brute_force.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "model/routes.hpp"

namespace mtsp::test {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

/// From `start`, or from nowhere if that is -1, with a reload after each stop whose bit is set.
double distance_along(const Instance& instance, int salesman, int start,
                      const std::vector<int>& order, unsigned reloads) {
  const Fleet& fleet = instance.fleet;
  int at = start < 0 ? order.front() : start;
  double distance = 0;
  double load = 0;
  const auto go_to = [&](int node) {
    distance += instance.distance(std::exchange(at, node), node);
  };
  for (unsigned stop = 0; stop < order.size(); ++stop) {
    go_to(order[stop]);
    load += fleet.capacities.empty() ? 0 : instance.demand[at];
    if (load > fleet.capacity_of(salesman)) {
      return never;
    }
    if ((reloads >> stop & 1U) != 0) {
      go_to(start);
      load = 0;
    }
  }
  if (!fleet.ends.empty()) {
    go_to(fleet.end_of(salesman));
  } else if (!fleet.open && !fleet.start_anywhere) {
    go_to(fleet.no_depot ? order.front() : start);
  }
  return distance;
}

double shortest_route(const Instance& instance, int salesman, std::vector<int> order) {
  const Fleet& fleet = instance.fleet;
  const auto stops = static_cast<int>(order.size());
  if (stops == 0) {
    return fleet.allow_idle || fleet.fewest ? 0 : never;
  }
  const auto is_anothers = [&](int city) {
    return !fleet.pins.empty() && fleet.pins[city] >= 0 && fleet.pins[city] != salesman;
  };
  if (stops < fleet.min_stops_of(salesman) || stops > fleet.max_stops_of(salesman) ||
      std::ranges::any_of(order, is_anothers)) {
    return never;
  }
  const std::vector<int> starts =
      fleet.choose_depot ? fleet.starts : std::vector{fleet.start_of(salesman)};
  double distance = never;
  do {
    for (const int start : starts) {
      for (unsigned reloads = 0; reloads < (fleet.reload ? 1U << (order.size() - 1) : 1);
           ++reloads) {
        distance = std::min(distance, distance_along(instance, salesman, start, order, reloads));
      }
    }
  } while (std::ranges::next_permutation(order).found);
  double length = distance / fleet.speed_of(salesman);
  for (const int city : order) {
    length += instance.service.empty() ? 0 : instance.service[city];
  }
  return length <= fleet.max_length.value_or(never) ? length : never;
}

class Exhaustion {
 public:
  explicit Exhaustion(const Instance& instance)
      : fleet_(instance.fleet), shortest_(fleet_.salesmen) {
    const std::vector<int> cities = city_nodes(instance);
    for (unsigned set = 0; set < 1U << cities.size(); ++set) {
      std::vector<int> order;
      for (unsigned bit = 0; bit < cities.size(); ++bit) {
        order.insert(order.end(), set >> bit & 1U, cities[bit]);
      }
      for (int salesman = 0; salesman < fleet_.salesmen; ++salesman) {
        shortest_[salesman].push_back(shortest_route(instance, salesman, order));
      }
    }
    share_out((1U << cities.size()) - 1, 0);
  }

  Score best{never, never, never};

 private:
  void share_out(unsigned left, int employed) {
    if (lengths_.size() == shortest_.size()) {
      if (left == 0) {
        judge(employed);
      }
      return;
    }
    for (unsigned set = 0; set <= left; ++set) {
      if (const double length = shortest_[lengths_.size()][set];
          (set & ~left) == 0 && length < never) {
        lengths_.push_back(length);
        share_out(left & ~set, employed + (set != 0 ? 1 : 0));
        lengths_.pop_back();
      }
    }
  }

  void judge(int employed) {
    std::vector<double> sorted = lengths_;
    std::ranges::sort(sorted, std::greater{});
    Score score{sorted.front(), std::reduce(sorted.begin(), sorted.end()),
                fleet_.fewest ? employed : 0.0};
    if (fleet_.tie_break == TieBreak::balance) {
      score.runners_up.assign(sorted.begin() + 1, sorted.end());
    }
    best = score.better_than(best) ? score : best;
  }

  const Fleet& fleet_;
  /// By salesman, and then by set of cities.
  std::vector<std::vector<double>> shortest_;
  std::vector<double> lengths_;
};

}  // namespace

Score brute_force(const Instance& instance) { return Exhaustion(instance).best; }

}  // namespace mtsp::test
