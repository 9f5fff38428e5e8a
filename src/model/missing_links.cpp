#include "model/missing_links.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>

#include "model/routes.hpp"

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
  missing.any = std::ranges::any_of(instance.matrix,
                                    [&](double entry) { return entry >= missing.threshold; });
  const double service = std::accumulate(instance.service.begin(), instance.service.end(), 0.0);
  const Fleet& fleet = instance.fleet;
  const double legs = (fleet.reload ? 2 : 1) * (instance.size() + 1.0);
  // The fastest salesman must not gain by taking one in place of the slowest's whole route.
  const double slowness =
      fleet.speeds.empty() ? 1 : fleet.top_speed() / std::ranges::min(fleet.speeds);
  double last_opening = 0;
  for (const std::vector<Window>* windows : {&instance.windows, &fleet.shifts}) {
    for (const Window& window : *windows) {
      last_opening = std::max(last_opening, window.opens);
    }
  }
  missing.penalty =
      2 * (largest * legs * slowness + (service + last_opening) * fleet.top_speed()) + 1;
  return missing;
}

std::vector<std::pair<int, int>> missing_links_of(const Instance& instance,
                                                  const std::vector<Route>& routes) {
  const double threshold = find_missing_links(instance).threshold;
  std::vector<std::pair<int, int>> links;
  for (int salesman = 0; salesman < std::ssize(routes); ++salesman) {
    const Route& route = routes[salesman];
    const bool travelled = !visits_of(instance.fleet, salesman, route.nodes).empty();
    for (std::size_t leg = 1; travelled && leg < route.nodes.size(); ++leg) {
      if (instance.distance(route.nodes[leg - 1], route.nodes[leg]) >= threshold) {
        links.emplace_back(route.nodes[leg - 1], route.nodes[leg]);
      }
    }
  }
  return links;
}

int count_missing_links(const Instance& instance, const std::vector<Route>& routes) {
  return static_cast<int>(missing_links_of(instance, routes).size());
}

}  // namespace mtsp
