#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"
#include "search/routes/linked_routes.hpp"

namespace mtsp {

/// What LinkedRoutes need under Rules: for each node the segments of its route up to it and from it
/// on, and the requests that are on no route. All changes must go through this.
class RouteSegments {
 public:
  RouteSegments(const Problem& problem, LinkedRoutes& routes);

  void load(const Solution& solution);
  /// Unserved cities follow the last city of the route that last had them.
  void store(Solution& solution) const;

  [[nodiscard]] const LinkedRoutes& links() const { return routes_; }
  /// Brings head() and tail() of the route's nodes up to date.
  void refresh(int route) {
    if (stale_[route] != 0) {
      extend_heads(problem_.start(route));
      extend_tails(problem_.end(route));
      stale_[route] = 0;
    }
  }
  /// Both include the node.
  [[nodiscard]] const Segment& head(int node) const { return heads_[node]; }
  [[nodiscard]] const Segment& tail(int node) const { return tails_[node]; }
  [[nodiscard]] const Segment& visit(int node) const { return visits_[node]; }

  /// The time that a leg of this cost takes on the route, without the service at its ends.
  [[nodiscard]] double travel(int route, int from, int to, double cost) const {
    return cost_.pace(route) * (cost - (visits_[from].time.busy + visits_[to].time.busy) / 2);
  }
  /// `first`, which ends at `from`, a reload, and `second`, which begins at `to`.
  [[nodiscard]] Segment join_by_reload(int route, const Segment& first, int from, int to,
                                       const Segment& second) const;
  [[nodiscard]] double cost_of_leg(int route, int from, int to, bool reloads) const {
    const int start = problem_.start(route);
    return reloads ? problem_.cost(from, start) + problem_.cost(start, to)
                   : problem_.cost(from, to);
  }

  /// Takes out the cities between two nodes, and appends them to `taken`.
  void cut(int before, int after, std::vector<int>& taken);
  /// Puts `city` after `before`, with or without a reload on either side.
  void insert(int city, int before, bool reloads_in = false, bool reloads_out = false);
  /// What follows one node changes places with what follows another, and is appended to `moved`.
  /// False if that splits a request, or a salesman may not have those stops or so many.
  bool exchange_tails(int one, int other, std::vector<int>& moved);
  /// Sets the length of a route that was cut. False if it now breaks a rule, as it can where a way
  /// round is shorter than the direct one.
  bool measure(int route);

  [[nodiscard]] bool is_broken(int route) { return true_length(route) == INFINITY; }

  /// The routes that have changed since keep() or undo(), each with the totals that it had.
  struct Change {
    int route;
    RouteTotals before;
  };
  [[nodiscard]] std::span<const Change> changes() const { return changes_; }
  /// Of `requests`, which must include all that have changed, those on no route become unserved.
  void keep(std::span<const int> requests);
  void undo();

  [[nodiscard]] std::span<const int> unserved() const { return unserved_; }
  [[nodiscard]] bool is_unserved(int request) const { return rank_unserved_[request] >= 0; }
  /// The route that last had the request.
  [[nodiscard]] int home(int request) const { return homes_[request]; }
  /// As of the last keep(): the stops that routes lack, and Score::violation.
  [[nodiscard]] double shortfall() const { return shortfall_; }
  [[nodiscard]] double violation() const;

  /// Without service and waiting.
  [[nodiscard]] double mean_leg() const;

  /// Segments joined since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  double true_length(int route);
  void note_change(int route);
  void set_unserved(int request, bool unserved);
  /// Onwards from a node whose head is right, and back from one whose tail is.
  void extend_heads(int node);
  void extend_tails(int node);
  [[nodiscard]] Segment join_over_leg(const Segment& first, int from, const Segment& second) const;

  const Problem& problem_;
  const RouteCost& cost_ = problem_.route_cost();
  const Rules& rules_ = *cost_.rules();
  LinkedRoutes& routes_;
  /// By node.
  std::vector<Segment> visits_;
  std::vector<Segment> heads_;
  std::vector<Segment> tails_;
  /// By route.
  std::vector<int> stale_;
  std::vector<Change> changes_;
  std::vector<int> unserved_;
  /// By request. The first is its index in `unserved_`, or -1.
  std::vector<int> rank_unserved_;
  std::vector<int> homes_;
  double shortfall_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace mtsp
