#pragma once

#include <stop_token>
#include <vector>

#include "model/problem.hpp"

namespace mtsp {

/// What a city's service adds to the cost of each of its edges.
double half_service(const Problem& problem, int city);

/// The cities ranked by the trip that each asks for, the farthest first. Trees and multipliers name
/// cities by rank, so that the farthest p are simply 0 to p - 1.
struct FarCities {
  /// Useless once `stop` is requested.
  explicit FarCities(const Problem& ranked, const std::stop_token& stop = {});

  [[nodiscard]] int size() const { return static_cast<int>(cities.size()); }
  [[nodiscard]] double cost(int from, int to) const {
    return problem.cost(cities[from], cities[to]);
  }
  /// Whether every edge of the city weighs the same in both directions.
  [[nodiscard]] bool is_two_way(int rank) const {
    return undirected && (one_way.empty() || !one_way[cities[rank]]);
  }
  [[nodiscard]] double half_service(int rank) const {
    return mtsp::half_service(problem, cities[rank]);
  }
  /// As the first and last edges, but allowing for Shortcuts::any on the way.
  [[nodiscard]] double way_out(int rank) const {
    return (paths_out.empty() ? first_edges : paths_out)[rank];
  }
  [[nodiscard]] double way_home(int rank) const {
    return (paths_home.empty() ? last_edges : paths_home)[rank];
  }
  /// Half the trip, without the city's service. It falls as the rank rises.
  [[nodiscard]] double radius(int rank) const {
    return (way_out(rank) + way_home(rank)) / 2 - half_service(rank);
  }

  const Problem& problem;
  /// Whether costs are so nearly symmetric that one multiplier serves to enter and leave a city.
  bool undirected;
  /// If so, by city: whether any of its costs depends on the direction. Empty if none does.
  std::vector<bool> one_way;
  /// The problem's city for each rank.
  std::vector<int> cities;
  /// No more than the edge from any start, and than that to any end.
  std::vector<double> first_edges;
  std::vector<double> last_edges;
  std::vector<double> paths_out;
  std::vector<double> paths_home;
};

}  // namespace mtsp
