#pragma once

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
  /// By position: the length of the route up to there. Only measure() sets it.
  std::vector<double> reach;

  void load(const Problem& problem, const Solution& solution);
  void measure(const Problem& problem);
  /// Sets the genome alone.
  void store(const Problem& problem, Solution& solution) const;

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

  /// Appends the cities from position `from` to `to`, in that direction, leaving out terminals.
  void copy_cities(const Problem& problem, int from, int to, std::vector<int>& cities) const;
};

/// Longer reversals cost more time than they can be worth.
inline constexpr int longest_reversal = 20'000;

}  // namespace mtsp
