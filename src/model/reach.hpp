#pragma once

#include <map>
#include <vector>

#include "mtsp/model/instance.hpp"

namespace mtsp {

/// Whether going by way of a third node can be shorter than going directly.
bool may_have_shortcuts(const Instance& instance);

/// Distances that no route's way between two nodes is below, whatever it passes. They are infinite
/// where each way takes a missing link, and 0 where they would take long to find. A terminal may be
/// -1, for none.
class ShortestWays {
 public:
  /// `instance` must outlive it.
  explicit ShortestWays(const Instance& instance);

  [[nodiscard]] double out(int start, int city) const;
  [[nodiscard]] double home(int city, int end) const;
  double between(int from, int to);

 private:
  /// By terminal, or under -1 for all of them, and then by node.
  using Table = std::map<int, std::vector<double>>;

  static double look_up(const Table& table, int terminal, int city);

  const Instance& instance_;
  bool direct_;
  Table outward_;
  Table homeward_;
  /// Row after row, once it is asked for.
  std::vector<double> all_pairs_;
};

/// By node: a length that no route through that city is below, whoever travels it; infinite if
/// every such route takes a missing link. 0 at starts and ends, and where it would take long to
/// find.
std::vector<double> shortest_visits(const Instance& instance);

/// The cities that no route can visit without taking a missing link.
std::vector<int> unreachable_cities(const Instance& instance);

}  // namespace mtsp
