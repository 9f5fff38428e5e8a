#include "model/missing_links.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>

namespace mtsp {
namespace {

double largest_entry_below(const Instance& instance, double ceiling) {
  const std::size_t nodes = instance.size();
  double largest = 0;
  for (std::size_t from = 0; from < nodes; ++from) {
    for (std::size_t to = 0; to < nodes; ++to) {
      const double entry = instance.matrix[from * nodes + to];
      if (from != to && entry < ceiling) {
        largest = std::max(largest, entry);
      }
    }
  }
  return largest;
}

}  // namespace

MissingLinks find_missing_links(const Instance& instance) {
  // Past this an entry is a marker whatever the others are, so that sums cannot overflow.
  constexpr double certain_marker = 1e30;
  MissingLinks missing;
  if (instance.metric != Metric::matrix) {
    return missing;
  }
  missing.threshold = certain_marker;
  double largest = largest_entry_below(instance, missing.threshold);
  while (largest >= smallest_link_marker) {
    const double next = largest_entry_below(instance, largest);
    if (next == 0 || largest <= next * instance.size()) {
      break;
    }
    missing.threshold = largest;
    largest = next;
  }
  const double service = std::accumulate(instance.service.begin(), instance.service.end(), 0.0);
  missing.penalty = 2 * (largest * (instance.size() + 1) + service * instance.fleet.speed) + 1;
  return missing;
}

int count_missing_links(const Instance& instance, const std::vector<Route>& routes) {
  const double threshold = find_missing_links(instance).threshold;
  int count = 0;
  for (const Route& route : routes) {
    const bool travelled = route.nodes.size() > (instance.fleet.open ? 1U : 2U);
    for (std::size_t leg = 1; travelled && leg < route.nodes.size(); ++leg) {
      count += instance.distance(route.nodes[leg - 1], route.nodes[leg]) >= threshold ? 1 : 0;
    }
  }
  return count;
}

}  // namespace mtsp
