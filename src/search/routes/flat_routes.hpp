#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// All routes in one array, each from its start terminal to its end terminal.
struct FlatRoutes {
  std::vector<int> order;
  /// By node: its index in `order`, and its salesman.
  std::vector<int> position;
  std::vector<int> route;
  /// By position: the length of the route up to there. Only measure() sets these five.
  std::vector<double> reach;
  /// By position: how much more its leg would cost in the other direction, and the sum of that
  /// along the route up to there. Both are empty if costs are symmetric.
  std::vector<double> skews;
  std::vector<double> skew_before;
  /// By position: the visits before it, on all routes. Empty for the plain problem.
  std::vector<RouteTotals> visited;
  /// By position: the ends of fixed legs, and the pinned cities, before it. Empty if there are
  /// none.
  std::vector<int> fixed_ends;
  /// By salesman. Moves within a route keep these up to date, but not the five above.
  std::vector<RouteTotals> totals;

  void load(const Problem& problem, const Solution& solution);
  void measure(const Problem& problem);
  /// Sets the genome alone.
  void store(const Problem& problem, Solution& solution) const;

  /// Of the nodes from one position to another on the same route, travelled in that direction.
  [[nodiscard]] RouteTotals stretch(int from, int to) const {
    RouteTotals sum;
    if (!visited.empty()) {
      sum = visited[std::max(from, to) + 1] - visited[std::min(from, to)];
    }
    sum.length = std::abs(reach[to] - reach[from]);
    if (from > to && !skews.empty()) {
      sum.length += skew_before[from] - skew_before[to];
    }
    return sum;
  }
  /// Whether a fixed leg or a pin ties such a stretch to its route.
  [[nodiscard]] bool is_pinned(int from, int to) const {
    return !fixed_ends.empty() &&
           fixed_ends[std::max(from, to) + 1] > fixed_ends[std::min(from, to)];
  }
  [[nodiscard]] std::vector<double> lengths(const Problem& problem) const {
    return problem.route_cost().lengths(totals);
  }

  /// Reverses the cities from position `first` to `last`.
  void reverse(int first, int last) {
    for (; first < last; ++first, --last) {
      const int front = order[first];
      const int back = order[last];
      order[first] = back;
      order[last] = front;
      position[back] = first;
      position[front] = last;
    }
  }

  /// How much reverse() would lengthen the legs between those cities.
  [[nodiscard]] double skew_within(int first, int last) const;
  /// reverse(), but it keeps `skews` up to date and returns how much longer the route has become.
  double reverse_one_way(const Problem& problem, int first, int last);

  /// Appends the cities from position `from` to `to`, in that direction, leaving out terminals.
  void copy_cities(const Problem& problem, int from, int to, std::vector<int>& cities) const;
};

}  // namespace mtsp
