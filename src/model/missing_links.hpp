#pragma once

#include <limits>
#include <utility>
#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

inline constexpr double smallest_link_marker = 9999;

/// Which entries of a matrix stand for "no link": infinity, and a number of 9999 or more that
/// exceeds every ordinary entry times the number of nodes.
struct MissingLinks {
  /// Entries from here up are missing links.
  double threshold = std::numeric_limits<double>::infinity();
  /// What the search pays for one: more than any solution that needs none, yet small enough to
  /// add to ordinary distances without losing their digits.
  double penalty = std::numeric_limits<double>::infinity();
  bool any = false;
};

MissingLinks find_missing_links(const Instance& instance);

/// The two nodes of each leg of `routes` that is a missing link.
std::vector<std::pair<int, int>> missing_links_of(const Instance& instance,
                                                  const std::vector<Route>& routes);

/// How many legs of `routes` are missing links.
int count_missing_links(const Instance& instance, const std::vector<Route>& routes);

}  // namespace mtsp
