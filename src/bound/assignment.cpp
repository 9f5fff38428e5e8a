#include "bound/assignment.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

namespace mtsp {
namespace {

/// Rows scanned for each row of the problem, and the time for each entry of one.
constexpr double usual_scans_per_row = 20;
constexpr double most_scans_per_row = 150;
constexpr double seconds_per_entry = 1.5e-9;

constexpr double forbidden = std::numeric_limits<double>::infinity();

/// Shortest augmenting paths, after Jonker and Volgenant. Boost.Graph's flows give no duals.
template <class Cost>
class Assignment {
 public:
  Assignment(int size, Cost cost)
      : row_duals(size),
        column_duals(size, forbidden),
        cost_(cost),
        row_of_(size, -1),
        way_(size),
        previous_(size),
        columns_(size) {}

  void solve(const std::stop_token& stop) {
    const int size = static_cast<int>(columns_.size());
    for (int row = 0; row < size && !stop.stop_requested(); ++row) {
      for (int column = 0; column < size; ++column) {
        column_duals[column] = std::min(column_duals[column], cost_(row, column));
      }
    }
    for (int row = 0; row < size && scans_ < most_scans_per_row * size && !stop.stop_requested();
         ++row) {
      augment(row);
    }
  }

  std::vector<double> row_duals;
  std::vector<double> column_duals;

 private:
  /// Dijkstra's algorithm on reduced costs, up to the nearest free column.
  void augment(int root) {
    std::ranges::fill(way_, forbidden);
    std::iota(columns_.begin(), columns_.end(), 0);
    auto open = columns_.end();
    int reached = -1;
    double length = 0;
    for (int row = root; row >= 0; row = row_of_[reached], ++scans_) {
      const double offset = length - row_duals[row];
      auto nearest = columns_.begin();
      length = forbidden;
      for (auto column = columns_.begin(); column != open; ++column) {
        double& way = way_[*column];
        if (const double by_row = offset + cost_(row, *column) - column_duals[*column];
            by_row < way) {
          way = by_row;
          previous_[*column] = reached;
        }
        if (way < length || (way == length && row_of_[*column] < 0)) {
          length = way;
          nearest = column;
        }
      }
      reached = *nearest;
      std::iter_swap(nearest, --open);
    }
    row_duals[root] += length;
    for (auto column = open + 1; column != columns_.end(); ++column) {
      row_duals[row_of_[*column]] += length - way_[*column];
      column_duals[*column] -= length - way_[*column];
    }
    for (; reached >= 0; reached = previous_[reached]) {
      row_of_[reached] = previous_[reached] < 0 ? root : row_of_[previous_[reached]];
    }
  }

  Cost cost_;
  std::vector<int> row_of_;
  /// By column: the length of the path to it, and the column before it there.
  std::vector<double> way_;
  std::vector<int> previous_;
  /// Those that the path search has settled come last.
  std::vector<int> columns_;
  double scans_ = 0;
};

}  // namespace

Multipliers assignment_multipliers(const FarCities& far, int routes, const std::stop_token& stop) {
  const int cities = far.size();
  // In the problem's order of cities, in which a row lies together in memory.
  std::vector<double> first_edges(cities);
  std::vector<double> last_edges(cities);
  for (int rank = 0; rank < cities; ++rank) {
    first_edges[far.cities[rank]] = far.first_edges[rank];
    last_edges[far.cities[rank]] = far.last_edges[rank];
  }
  Multipliers multipliers(far);
  far.problem.with_distance([&](auto distance) {
    Assignment assignment(cities + routes, [&](int from, int to) {
      if (from >= cities) {
        return to < cities ? first_edges[to] : forbidden;
      }
      return to >= cities ? last_edges[from] : from == to ? forbidden : distance(from, to);
    });
    assignment.solve(stop);
    for (int rank = 0; rank < cities; ++rank) {
      multipliers.values[rank] = -assignment.row_duals[far.cities[rank]];
      multipliers.values[multipliers.entering + rank] = -assignment.column_duals[far.cities[rank]];
    }
  });
  return multipliers;
}

double assignment_seconds(const Problem& problem) {
  const double size = problem.cities() + std::min(problem.cities(), problem.salesmen());
  return seconds_per_entry * usual_scans_per_row * size * size;
}

}  // namespace mtsp
