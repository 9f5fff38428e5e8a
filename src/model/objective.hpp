#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace mtsp {

/// A stand-in for the longest route that every move changes: the sum over routes of
/// `base * length + max(0, length - threshold)^2 / (2 * softness)`.
class Objective {
 public:
  /// With one threshold for all.
  Objective(int routes, double base, double threshold, double softness)
      : base_(base), stiffness_(0.5 / softness), thresholds_(routes, threshold) {}

  /// Sets the thresholds so that the mean weight() of `lengths` is 1. The less `softness` and
  /// `base` are, the more of that weight falls on the longest route. A route's multiplier, if there
  /// are any, is the weight above `base` that it has when all are equally long.
  static Objective fit(std::span<const double> lengths, double softness, double base,
                       std::span<const double> multipliers = {});

  /// What it costs to make a route of `length` longer by `added`.
  [[nodiscard]] double change(int route, double length, double added) const {
    const double before = std::max(length - thresholds_[route], 0.0);
    const double after = std::max(length - thresholds_[route] + added, 0.0);
    return base_ * added + (after - before) * (after + before) * stiffness_;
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
  double base_;
  /// 1 / (2 * softness).
  double stiffness_;
  std::vector<double> thresholds_;
};

/// The scale on which routes can trade length: what the mean route has to spare beyond the trip to
/// the farthest city, plus a few legs. Where that trip dominates, imbalance is dear to mend.
double tradable_length(const Problem& problem, std::span<const double> lengths);

/// Estimates the longest route that is left once differences of about `softness` are evened out.
/// Lowering a fitted Objective lowers this.
double smooth_longest(std::span<const double> lengths, double softness, double base);

}  // namespace mtsp
