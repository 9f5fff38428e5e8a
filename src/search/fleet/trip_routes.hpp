#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// Routes that reload, as trips: rings of cities in doubly linked lists, with an undo log. The
/// order of a salesman's trips does not matter, but for a last one that ends elsewhere.
class TripRoutes {
 public:
  static constexpr int no_trip = -1;

  struct Link {
    /// The cost of going on to `next`.
    double leg = 0;
    int previous = 0;
    int next = 0;
    int trip = no_trip;
  };

  struct Trip {
    RouteTotals totals;
    /// The capacity that is left.
    double room = 0;
    int salesman = 0;
    /// The Problem's nodes at which it begins and ends.
    int start = 0;
    int end = 0;
  };

  explicit TripRoutes(const Problem& problem);

  void load(const Solution& solution);
  /// Sets the genome alone. Every city must be on a trip.
  void store(Solution& solution) const;

  /// The node that closes a trip's ring. It is no city.
  [[nodiscard]] int head(int trip) const { return cities_ + trip; }
  [[nodiscard]] const Link& operator[](int node) const { return links_[node]; }
  [[nodiscard]] const Trip& trip(int index) const { return trips_[index]; }
  /// Those with cities, the last trips, and those opened or emptied since keep().
  [[nodiscard]] int trips() const { return count_; }
  /// The trip with which a salesman who does not return to the start ends; else no_trip.
  [[nodiscard]] int last_trip(int salesman) const { return last_trips_[salesman]; }
  [[nodiscard]] bool is_last(int trip) const { return trips_[trip].start != trips_[trip].end; }
  /// Over all of a salesman's trips.
  [[nodiscard]] const RouteTotals& totals(int salesman) const { return totals_[salesman]; }
  [[nodiscard]] double length(int salesman) const {
    return cost_.length(salesman, totals_[salesman]);
  }
  /// The Problem's node that a leg from or to a node of `trip` has there.
  [[nodiscard]] int leaving(int node, const Trip& trip) const {
    return node < cities_ ? node : trip.start;
  }
  [[nodiscard]] int reaching(int node, const Trip& trip) const {
    return node < cities_ ? node : trip.end;
  }

  /// Returns a new, empty trip.
  int open(int salesman);

  /// Takes out the cities between `before` and `after`, appending them to `taken`, and joins the
  /// two by `leg`.
  void cut(int before, int after, double leg, std::vector<int>& taken) {
    RouteTotals change{leg - links_[before].leg};
    for (int city = links_[before].next; city != after; city = links_[city].next) {
      change = change - cost_.visit(city);
      change.length -= links_[city].leg;
      edit(city).trip = no_trip;
      taken.push_back(city);
    }
    Link& first = edit(before);
    first.next = after;
    first.leg = leg;
    edit(after).previous = before;
    add(first.trip, change);
  }

  /// Puts `city`, which was cut, after `before`.
  void insert(int city, int before, double leg_in, double leg_out) {
    Link& first = edit(before);
    add(first.trip, cost_.visit(city) + RouteTotals{leg_in + leg_out - first.leg});
    links_[city] = {leg_out, before, first.next, first.trip};
    edit(first.next).previous = city;
    first.next = city;
    first.leg = leg_in;
  }

  /// Gives a trip to `salesman`, as their last one if `last`. It may then have negative room.
  void hand_over(int index, int salesman, bool last);

  /// Calls `visit(salesman, totals)` for each one whose trips have changed since keep(), with what
  /// they had then.
  template <class Visit>
  void for_each_changed(Visit visit) const {
    for (const auto& [salesman, totals] : totals_log_) {
      visit(salesman, totals);
    }
  }

  /// Drops empty trips, which renumbers others.
  void keep();
  void undo();

 private:
  Link& edit(int node) {
    link_log_.emplace_back(node, links_[node]);
    return links_[node];
  }
  Trip& edit_trip(int trip) {
    if (!std::exchange(trip_logged_[trip].value, true)) {
      trip_log_.emplace_back(trip, trips_[trip]);
    }
    return trips_[trip];
  }
  RouteTotals& edit_totals(int salesman) {
    if (!std::exchange(totals_logged_[salesman].value, true)) {
      totals_log_.emplace_back(salesman, totals_[salesman]);
    }
    return totals_[salesman];
  }
  void add(int index, const RouteTotals& change) {
    Trip& trip = edit_trip(index);
    trip.totals += change;
    trip.room -= change.load;
    edit_totals(trip.salesman) += change;
  }
  void drop(int trip);
  void clear_logs();

  /// Not a char, which might alias anything.
  struct Flag {
    bool value = false;
  };

  const Problem& problem_;
  const RouteCost& cost_;
  int cities_;
  std::vector<Link> links_;
  std::vector<Trip> trips_;
  int count_ = 0;
  int kept_count_ = 0;
  std::vector<int> last_trips_;
  std::vector<RouteTotals> totals_;
  std::vector<std::pair<int, Link>> link_log_;
  std::vector<std::pair<int, Trip>> trip_log_;
  std::vector<std::pair<int, RouteTotals>> totals_log_;
  std::vector<Flag> trip_logged_;
  std::vector<Flag> totals_logged_;
};

}  // namespace mtsp
