#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// Routes as doubly linked lists with an undo log, so that a change costs the same on any route.
class LinkedRoutes {
 public:
  static constexpr int no_route = -1;

  struct Link {
    /// The cost of going on to `next`; for a fixed leg minus infinity, so that no city is put
    /// there.
    double leg = 0;
    int previous = 0;
    int next = 0;
    int route = no_route;
    /// Under Rules: whether the leg goes by way of the start, to load.
    bool reloads = false;
  };

  /// Room in the log: cuts, cities cut and insertions between two calls of keep() or undo().
  static constexpr int most_changes = 128;

  explicit LinkedRoutes(const Problem& problem);

  /// Cities that `solution` lacks are on no route.
  void load(const Solution& solution);
  /// Every city must be on a route.
  void store(Solution& solution) const;

  void append_cities(int route, std::vector<int>& cities) const;

  [[nodiscard]] const Link& operator[](int node) const { return links_[node]; }
  [[nodiscard]] const RouteTotals& totals(int route) const { return totals_[route]; }
  [[nodiscard]] double length(int route) const { return route_cost_.length(route, totals_[route]); }
  [[nodiscard]] std::vector<double> lengths() const { return route_cost_.lengths(totals_); }
  /// Whether some route has too much load or too many stops.
  [[nodiscard]] bool has_excess() const;

  /// Takes out the cities between `before` and `after`, appending them to `taken`, and joins the
  /// two by `leg`. Returns what the route has gained.
  template <class Pricer>
  RouteTotals cut(const Pricer& pricer, int before, int after, double leg,
                  std::vector<int>& taken) {
    RouteTotals change{leg - links_[before].leg};
    for (int city = links_[before].next; city != after; city = links_[city].next) {
      change.length -= links_[city].leg;
      change = change - pricer.visit(city);
      edit(city).route = no_route;
      taken.push_back(city);
    }
    Link& first = edit(before);
    first.next = after;
    first.leg = leg;
    edit(after).previous = before;
    lengthen(first.route, change);
    return change;
  }

  /// Puts `city`, which is on no route, after `before`.
  template <class Pricer>
  void insert(const Pricer& pricer, int city, int before, double leg_in, double leg_out) {
    Link& first = edit(before);
    lengthen(first.route, pricer.visit(city) + RouteTotals{leg_in + leg_out - first.leg});
    edit(city) = {leg_out, before, first.next, first.route};
    edit(first.next).previous = city;
    first.next = city;
    first.leg = leg_in;
  }

  void set_leg(int node, double leg, bool reloads) {
    Link& link = edit(node);
    lengthen(link.route, {leg - link.leg});
    link.leg = leg;
    link.reloads = reloads;
  }
  /// Waiting counts like service: it is no faster for a faster salesman.
  void wait(int route, double time) { lengthen(route, {time, time}); }

  /// Lets the log take so many more changes.
  void make_room(int changes) {
    const std::size_t needed = std::max(logged_links_ / 3, logged_lengths_) + changes + 1;
    if (needed > length_log_.size()) {
      length_log_.resize(2 * needed);
      link_log_.resize(6 * needed);
    }
  }

  void keep() { logged_links_ = logged_lengths_ = 0; }
  void undo() {
    while (logged_links_ > 0) {
      const auto& [node, link] = link_log_[--logged_links_];
      links_[node] = link;
    }
    while (logged_lengths_ > 0) {
      const auto& [route, length] = length_log_[--logged_lengths_];
      totals_[route] = length;
    }
  }

 private:
  Link& edit(int node) {
    link_log_[logged_links_++] = {node, links_[node]};
    return links_[node];
  }
  void lengthen(int route, const RouteTotals& change) {
    length_log_[logged_lengths_++] = {route, totals_[route]};
    totals_[route] += change;
  }

  const Problem& problem_;
  const RouteCost& route_cost_;
  std::vector<Link> links_;
  std::vector<RouteTotals> totals_;
  std::vector<std::pair<int, Link>> link_log_;
  std::vector<std::pair<int, RouteTotals>> length_log_;
  std::size_t logged_links_ = 0;
  std::size_t logged_lengths_ = 0;
};

}  // namespace mtsp
