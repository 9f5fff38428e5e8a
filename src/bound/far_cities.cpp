#include "bound/far_cities.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>

#include "bound/terminals.hpp"
#include "model/radix_sort.hpp"

namespace mtsp {
namespace {

/// Where it would take more edges than this for each city to find them, trips count as free.
double affordable_edges_per_city(const Problem& problem) {
  return problem.instance().metric == Metric::matrix ? problem.nodes()
                                                     : std::max(150.0, 2e7 / problem.cities());
}

}  // namespace

double half_service(const Problem& problem, int city) {
  const std::vector<double>& service = problem.instance().service;
  return service.empty() ? 0 : service[problem.instance_node(city)] / 2;
}

FarCities::FarCities(const Problem& ranked, const std::stop_token& stop)
    : problem(ranked), cities(ranked.cities()) {
  const double affordable = affordable_edges_per_city(problem);
  const auto measure = [&](Side side, std::vector<double>& edges, std::vector<double>& paths) {
    const Terminals terminals(problem, side);
    const auto depots = static_cast<double>(terminals.nodes.size());
    edges = depots <= affordable ? cheapest_edges(problem, terminals, stop)
                                 : std::vector<double>(size());
    if (shortcuts_of(problem.instance()) == Shortcuts::any) {
      paths = size() + depots <= affordable ? shortest_paths(problem, terminals, stop)
                                            : std::vector<double>(size());
    }
  };
  measure(Side::start, first_edges, paths_out);
  measure(Side::end, last_edges, paths_home);

  std::iota(cities.begin(), cities.end(), 0);
  std::vector<std::pair<std::uint32_t, int>> order;
  order.reserve(cities.size());
  for (int city = 0; city < size() && !stop.stop_requested(); ++city) {
    order.emplace_back(radix_key(static_cast<float>(-radius(city))), city);
  }
  radix_sort(order, 32, [](const auto& entry) { return entry.first; });
  std::ranges::transform(order, cities.begin(), [](const auto& entry) { return entry.second; });
  for (std::vector<double>* lengths : {&first_edges, &last_edges, &paths_out, &paths_home}) {
    if (!lengths->empty() && !stop.stop_requested()) {
      const std::vector<double> by_city = *lengths;
      std::ranges::transform(cities, lengths->begin(), [&](int city) { return by_city[city]; });
    }
  }
}

}  // namespace mtsp
