#include "bound/far_cities.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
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

/// Taking each edge in its cheaper direction then loses about half of this share.
constexpr double most_negligible_asymmetry = 0.002;

bool is_nearly_symmetric(const Problem& problem) {
  double balance = 0;
  for (int city = 0; city < problem.cities(); ++city) {
    const std::span neighbours = problem.neighbours(city);
    for (const Neighbour& near : neighbours.first(std::min<std::size_t>(neighbours.size(), 4))) {
      const double there = problem.cost(city, near.city);
      const double back = problem.cost(near.city, city);
      const double service = half_service(problem, city) + half_service(problem, near.city);
      balance += most_negligible_asymmetry * (std::min(there, back) - service);
      balance -= std::abs(there - back);
    }
  }
  return balance >= 0;
}

std::vector<bool> find_one_way_cities(const Problem& problem, const std::stop_token& stop) {
  // Columns are read in strips that stay in the cache.
  constexpr int strip = 16;
  std::vector<bool> one_way(problem.cities());
  problem.with_distance([&](auto distance) {
    for (int first = 0; first < problem.cities() && !stop.stop_requested(); first += strip) {
      const int last = std::min(first + strip, problem.cities());
      for (int other = 0; other < last; ++other) {
        for (int city = first; city < last; ++city) {
          if (distance(city, other) != distance(other, city)) {
            one_way[city] = one_way[other] = true;
          }
        }
      }
    }
  });
  return one_way;
}

}  // namespace

double half_service(const Problem& problem, int city) {
  const std::vector<double>& service = problem.instance().service;
  return service.empty() ? 0 : service[problem.instance_node(city)] / 2;
}

FarCities::FarCities(const Problem& ranked, const std::stop_token& stop)
    : problem(ranked),
      undirected(ranked.symmetric() || is_nearly_symmetric(ranked)),
      cities(ranked.cities()) {
  if (undirected && !problem.symmetric()) {
    one_way = find_one_way_cities(problem, stop);
  }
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
