#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "model/limit_prices.hpp"
#include "model/problem.hpp"

namespace mtsp {

/// A stand-in for the longest route that every move changes: the sum over routes of
/// `base * length + max(0, length - threshold)^2 / (2 * softness)`.
class Objective {
 public:
  /// What MovePricer adds for a route of a problem that is not plain.
  struct Terms {
    /// Multiplies change().
    double scale = 1;
    /// The route may not grow to this: it would join a tier above, whose prices it does not pay.
    double wall = INFINITY;
    /// Of each unit of load, each stop, and each unit of RouteCost::excess().
    double load_price = 0;
    double stop_price = 0;
    double excess_price = 0;
  };

  /// With one threshold for all.
  Objective(int routes, double base, double threshold, double softness)
      : base_(base), stiffness_(0.5 / softness), thresholds_(routes, threshold) {}

  /// Sets the thresholds so that the mean weight() of `lengths` is 1. The less `softness` and
  /// `base` are, the more of that weight falls on the longest route. A route's multiplier, if there
  /// are any, is the weight above `base` that it has when all are equally long.
  static Objective fit(std::span<const double> lengths, double softness, double base,
                       std::span<const double> multipliers = {});

  /// The same for the routes of `problem`, each weighed by its salesman's speed. A unit of distance
  /// then costs the same on all routes that are equally long.
  static Objective fit(const Problem& problem, std::span<const double> lengths, double softness,
                       double base, std::span<const double> multipliers = {});

  /// Sets the Terms from `prices`. The plain problem has none.
  void price_limits(const Problem& problem, const LimitPrices& prices);

  /// Before price_limits(), on an objective that was fitted to these arguments. Under
  /// TieBreak::balance, routes fall into tiers of about equal length, which are fitted apart; each
  /// outweighs all below it. The `held` longest routes, if any, are the only tier above the rest.
  void fit_tiers(const Problem& problem, std::span<const double> lengths,
                 std::span<const double> multipliers, int held = 0);

  /// Lets change() take a route's length as `less` shorter than it is.
  void discount(int route, double less) { thresholds_[route] -= less; }

  [[nodiscard]] Terms terms(int route) const { return terms_.empty() ? Terms{} : terms_[route]; }

  /// What it costs to make a route of `length` longer by `added`.
  [[nodiscard]] double change(int route, double length, double added) const {
    const double before = std::max(length - thresholds_[route], 0.0);
    const double after = std::max(length - thresholds_[route] + added, 0.0);
    return base_ * added + (after - before) * (after + before) * stiffness_;
  }

  /// change() under the Terms of the route's tier.
  [[nodiscard]] double tiered_change(int route, double length, double added) const {
    const Terms own = terms(route);
    return length + added >= own.wall && added > 0 ? INFINITY
                                                   : own.scale * change(route, length, added);
  }

  /// How much longer a route of `length` can get for `cost`: the inverse of change().
  [[nodiscard]] double affordable(int route, double length, double cost) const {
    const double slack = std::max(thresholds_[route] - length, 0.0);
    if (cost <= base_ * slack) {
      return cost / base_;
    }
    const double slope = weight(route, length);
    const double rest = cost - base_ * slack;
    return slack + 2 * rest / (slope + std::sqrt(slope * slope + 4 * stiffness_ * rest));
  }

  /// The cost of one more unit of length.
  [[nodiscard]] double weight(int route, double length) const {
    return base_ + 2 * stiffness_ * std::max(length - thresholds_[route], 0.0);
  }

  /// A step of the method of multipliers: moves each by `rate` towards its route's weight. A route
  /// that stays too long so gets ever dearer, and routes even out while the objective is still
  /// soft.
  void update_multipliers(std::span<const double> lengths, double rate,
                          std::vector<double>& multipliers) const;

 private:
  static Objective fit(const RouteCost& cost, std::span<const double> lengths, double softness,
                       double base, std::span<const double> multipliers);
  void fit_tier(std::span<const int> routes, std::span<const double> lengths,
                std::span<const double> multipliers, const Terms& terms);

  double base_;
  /// 1 / (2 * softness).
  double stiffness_;
  std::vector<double> thresholds_;
  std::vector<Terms> terms_;
  /// The share of its rate that update_multipliers() takes.
  double damping_ = 1;
};

/// The scale on which routes can trade length: what the mean route has to spare beyond the trip to
/// the farthest city, plus a few legs. Where that trip dominates, imbalance is dear to mend.
double tradable_length(const Problem& problem, std::span<const double> lengths);

/// Estimates the longest route that is left once differences of about `softness` are evened out.
/// Lowering an Objective that is fitted to `problem` lowers this.
double smooth_longest(const Problem& problem, std::span<const double> lengths, double softness,
                      double base);

}  // namespace mtsp
