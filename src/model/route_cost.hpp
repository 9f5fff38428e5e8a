#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <span>
#include <vector>

#include "model/rules.hpp"
#include "model/shared_array.hpp"
#include "model/work_share.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp {

/// A load may exceed a capacity by this share, since sums of decimal fractions are not exact.
inline constexpr double load_tolerance = 1e-11;

/// What adds up along a route or a stretch of one, whoever travels it.
struct RouteTotals {
  /// The sum of the Problem's costs of the legs, which include `service`.
  double length = 0;
  double service = 0;
  double load = 0;
  double stops = 0;

  RouteTotals& operator+=(const RouteTotals& other) {
    length += other.length;
    service += other.service;
    load += other.load;
    stops += other.stops;
    return *this;
  }
  friend RouteTotals operator+(RouteTotals one, const RouteTotals& other) { return one += other; }
  friend RouteTotals operator-(const RouteTotals& one, const RouteTotals& other) {
    return {one.length - other.length, one.service - other.service, one.load - other.load,
            one.stops - other.stops};
  }
};

/// Turns a route's totals into its length, and into how far it breaks its salesman's limits. A
/// constraint or a difference between salesmen is added here, and every move then honours it
/// through MovePricer.
class RouteCost {
 public:
  struct Salesman {
    /// Travel takes this many times as long as the Problem's costs say: 1 or more.
    double pace = 1;
    double capacity = INFINITY;
    /// At least 1. An idle route is exempt, where that is allowed.
    double min_stops = 1;
    double max_stops = INFINITY;

    bool operator==(const Salesman&) const = default;
  };

  /// The plain problem: a route's length is the sum of its legs, and only the total breaks ties.
  RouteCost() = default;
  /// Uses the problem's nodes and costs. Limits that no route could reach leave it plain.
  explicit RouteCost(const Problem& problem);

  /// Collective. Only rank 0 builds one from the instance; this gives it to the others.
  void spread(const Problem& problem, const WorkShare& share);

  /// For a subproblem. `limits` are by its salesman, or empty to keep those of `salesmen`.
  [[nodiscard]] RouteCost restricted_to(std::span<const int> cities, std::span<const int> salesmen,
                                        std::vector<Salesman> limits = {}) const;

  [[nodiscard]] bool plain() const { return salesmen_.empty(); }
  /// Null unless a city may fit nowhere.
  [[nodiscard]] const Rules* rules() const { return rules_.get(); }
  /// Whether a route's length and limits follow only from all of its cities in their order.
  [[nodiscard]] bool needs_whole_routes() const { return reloads_ || rules_ != nullptr; }
  /// Whether some salesman is slower than the Problem's costs say.
  [[nodiscard]] bool paced() const { return paced_; }
  [[nodiscard]] bool reloads() const { return reloads_; }
  /// Whether the demand is more than all salesmen can carry at once.
  [[nodiscard]] bool must_reload() const { return must_reload_; }
  /// Whether routes even out only slowly: there are many cities, and speeds differ or the fleet is
  /// mostly full without having to reload.
  [[nodiscard]] bool interlocks() const { return interlocks_; }
  [[nodiscard]] bool balances() const { return balances_; }
  [[nodiscard]] bool has_pins() const { return !owners_.empty(); }
  /// Whether excess() can be above 0.
  [[nodiscard]] bool has_ceilings() const { return has_ceilings_; }
  [[nodiscard]] bool has_limits() const { return has_ceilings_ || largest_minimum_ > 1; }
  /// Whether some salesman may have no stop at all.
  [[nodiscard]] bool has_grounded_salesmen() const { return has_grounded_; }
  [[nodiscard]] double largest_minimum() const { return largest_minimum_; }
  /// Above 0.
  [[nodiscard]] double mean_demand() const { return mean_demand_; }

  /// What a visit adds to a route, besides the legs there and away.
  [[nodiscard]] RouteTotals visit(int node) const {
    return node < cities_ ? visits_[node] : RouteTotals{};
  }
  /// The salesman that a node is pinned to, or -1.
  [[nodiscard]] int owner(int node) const {
    return node < std::ssize(owners_) ? owners_[node] : -1;
  }
  [[nodiscard]] bool admits(int salesman, int city) const {
    return owner(city) < 0 || owner(city) == salesman;
  }
  [[nodiscard]] double pace(int salesman) const { return plain() ? 1 : salesmen_[salesman].pace; }
  [[nodiscard]] double speed(int salesman) const { return paced_ ? 1 / pace(salesman) : 1; }

  /// It is linear, so it also gives a change of length for a change of the totals.
  [[nodiscard]] double length(int salesman, const RouteTotals& totals) const {
    return plain() ? totals.length
                   : salesmen_[salesman].pace * (totals.length - totals.service) + totals.service;
  }

  /// `totals` are by salesman.
  [[nodiscard]] std::vector<double> lengths(std::span<const RouteTotals> totals) const;

  // The rest is not for the plain problem.

  [[nodiscard]] const Salesman& salesman(int index) const { return salesmen_[index]; }

  /// The stops and mean demands that are too many, and a little more, so that none is negligible.
  [[nodiscard]] double excess(int salesman, const RouteTotals& totals) const {
    const Salesman& own = salesmen_[salesman];
    const double over = std::max(totals.load - own.capacity, 0.0) * per_demand_ +
                        std::max(totals.stops - own.max_stops, 0.0);
    return over + std::min(1e9 * over, 0.25);
  }

  /// The stops that are too few.
  [[nodiscard]] double shortfall(int salesman, double stops) const {
    return stops == 0 && allow_idle_ ? 0 : std::max(salesmen_[salesman].min_stops - stops, 0.0);
  }

 private:
  void read_fleet(const Problem& problem);
  /// Derives the rest from the salesmen, visits and owners, and drops those if no rule needs them.
  void classify(bool roams);

  std::shared_ptr<const Rules> rules_;
  std::vector<Salesman> salesmen_;
  /// By city; the second is empty without pins.
  SharedArray<RouteTotals> visits_;
  SharedArray<int> owners_;
  int cities_ = 0;
  double mean_demand_ = 1;
  double per_demand_ = 1;
  double largest_minimum_ = 1;
  bool allow_idle_ = false;
  bool paced_ = false;
  bool reloads_ = false;
  bool must_reload_ = false;
  bool interlocks_ = false;
  bool balances_ = false;
  bool has_ceilings_ = false;
  bool has_grounded_ = false;
};

}  // namespace mtsp
