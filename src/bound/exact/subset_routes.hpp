#pragma once

#include <array>
#include <vector>

#include "bound/exact/subsets.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp {

/// A salesman's shortest route through each subset of a few cities, by the dynamic programme of
/// Bellman, Held and Karp. It chooses the depot, closes loops and reloads where the fleet asks for
/// that, keeps to the capacity, and takes no missing link.
class SubsetRoutes {
 public:
  /// `cities` are the instance's nodes. Distances from `missing` up are missing links.
  SubsetRoutes(const Instance& instance, std::vector<int> cities, int salesman, double missing);

  /// Before speed and service times; impossible for the empty set.
  [[nodiscard]] SubsetTable distances() const;
  /// The Route::nodes for all of the cities, which must be possible, or none.
  [[nodiscard]] std::vector<int> nodes() const;

  /// How many tables of paths distances() fills.
  [[nodiscard]] int path_tables() const;

 private:
  using ByCity = std::array<double, most_cities_solved_exactly>;
  /// One way to begin, with what it costs to have each city first and last.
  struct Opening {
    ByCity first;
    ByCity last;
  };
  struct Tables {
    /// By subset, and then by the city that the path ends at.
    std::vector<ByCity> paths;
    /// One trip that goes on to the end.
    SubsetTable last_trip;
    /// With reloads: one trip back to the start, and any number of them.
    SubsetTable round_trip;
    SubsetTable round_trips;
    SubsetTable whole;
  };

  /// 0 to or from -1, which is no place.
  [[nodiscard]] double distance(int from, int to) const;
  [[nodiscard]] int end_after(int start, int first_city) const;
  /// The best of the starts for a route with these first and last nodes.
  [[nodiscard]] int start_for(int first_city, int last_city) const;
  [[nodiscard]] double terminal_edges(int start, int first_city, int last_city) const;
  /// Routes are told apart by their first city if that takes fewer tables than by their start.
  [[nodiscard]] bool opens_by_city() const;
  [[nodiscard]] Opening opening(int index) const;
  [[nodiscard]] ByCity edges_to(int node) const;

  void fill(int index, Tables& tables) const;
  [[nodiscard]] SubsetTable close(const Tables& tables, const ByCity& last) const;
  /// Appends the trip's cities from the last to the first.
  void trace(const Tables& tables, Subset trip, ByCity last, std::vector<int>& nodes) const;

  const Instance& instance_;
  std::vector<int> cities_;
  int salesman_;
  double missing_;
  std::vector<int> starts_;
};

}  // namespace mtsp
