#include "bound/farthest_city.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "bound/terminals.hpp"

namespace mtsp {
namespace {

/// Spent however small the budget, because this bound often proves a solution optimal.
constexpr double least_trip_effort = 2e7;

/// The largest of the rows' least entries. A row is left at its first entry that cannot raise the
/// result, and the next row is entered at that column, so most rows take a single look.
template <class Entry>
double largest_row_minimum(int rows, int columns, double effort, Entry entry) {
  double largest = 0;
  int column = 0;
  effort += 4.0 * (rows + columns);
  for (int row = 0; row < rows && effort > 0; ++row) {
    double least = entry(row, column);
    for (int tried = 1; tried < columns && least > largest; ++tried, --effort) {
      column = (column + 1) % columns;
      least = std::min(least, entry(row, column));
    }
    largest = std::max(largest, least);
  }
  return largest;
}

/// `trip(salesman, city)` is at most the length of any route of theirs through that city.
template <class Trip>
double dearest_trip(const Problem& problem, double effort, Trip trip) {
  const int salesmen = problem.uniform_fleet() ? 1 : problem.salesmen();
  const double by_city = largest_row_minimum(problem.cities(), salesmen, effort,
                                             [&](int city, int who) { return trip(who, city); });
  return problem.allow_idle()
             ? by_city
             : std::max(by_city, largest_row_minimum(salesmen, problem.cities(), effort, trip));
}

/// Shortest paths for each terminal or, if not `apart`, for all of them as one.
class PathTable {
 public:
  PathTable(const Problem& problem, const Terminals& terminals, bool apart)
      : row_of_(terminals.of_salesman) {
    if (!apart) {
      std::ranges::fill(row_of_, 0);
      rows_.push_back(shortest_paths(problem, terminals));
      return;
    }
    Terminals single = terminals;
    for (const int node : terminals.nodes) {
      single.nodes = {node};
      rows_.push_back(shortest_paths(problem, single));
    }
  }

  double operator()(int salesman, int city) const { return rows_[row_of_[salesman]][city]; }

 private:
  std::vector<int> row_of_;
  std::vector<std::vector<double>> rows_;
};

}  // namespace

double farthest_city_bound(const Problem& problem, double effort) {
  const Instance& instance = problem.instance();
  effort = std::max(effort, least_trip_effort);
  const auto direct = [&](int salesman, int city) {
    return problem.cost(problem.start(salesman), city) + problem.cost(city, problem.end(salesman));
  };
  if (shortcuts_of(instance) == Shortcuts::none) {
    return dearest_trip(problem, effort, direct);
  }
  const double searches = 2 * effort / problem.cities() / problem.cities();
  if (searches < 2 && instance.metric != Metric::matrix) {
    // Rounding moves each edge of a route, and the two direct ones, by a half at most.
    const double saving = (problem.cities() + 3) / 2.0 / instance.fleet.top_speed();
    return std::max(0.0, dearest_trip(problem, effort, direct) - saving);
  }
  const Terminals starts(problem, Side::start);
  const Terminals ends(problem, Side::end);
  const bool apart = static_cast<double>(starts.nodes.size() + ends.nodes.size()) <= searches;
  const PathTable outward(problem, starts, apart);
  const PathTable homeward(problem, ends, apart);
  return dearest_trip(problem, effort, [&](int salesman, int city) {
    return outward(salesman, city) + homeward(salesman, city);
  });
}

}  // namespace mtsp
