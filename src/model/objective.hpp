#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "model/problem.hpp"

namespace mtsp {

/// A stand-in for the longest route that every move changes: the sum over routes of
/// `base * length + max(0, length - threshold)^2 / (2 * softness)`.
struct Objective {
  double base = 1;
  double threshold = 0;
  /// 1 / (2 * softness).
  double stiffness = 0;

  /// Sets the threshold so that the mean weight() of `lengths` is 1. The less `softness` and `base`
  /// are, the more of that weight falls on the longest route.
  static Objective fit(std::span<const double> lengths, double softness, double base);

  /// What it costs to make a route of `length` longer by `added`.
  [[nodiscard]] double change(double length, double added) const {
    const double before = std::max(length - threshold, 0.0);
    const double after = std::max(length - threshold + added, 0.0);
    return base * added + (after - before) * (after + before) * stiffness;
  }

  /// How much longer a route of `length` can get for `cost`: the inverse of change().
  [[nodiscard]] double affordable(double length, double cost) const {
    const double slack = std::max(threshold - length, 0.0);
    if (cost <= base * slack) {
      return cost / base;
    }
    const double slope = weight(length);
    const double rest = cost - base * slack;
    return slack + 2 * rest / (slope + std::sqrt(slope * slope + 4 * stiffness * rest));
  }

  /// The cost of one more unit of length.
  [[nodiscard]] double weight(double length) const {
    return base + 2 * stiffness * std::max(length - threshold, 0.0);
  }
};

/// The scale on which routes can trade length: what the mean route has to spare beyond the trip to
/// the farthest city, plus a few legs. Where that trip dominates, imbalance is dear to mend.
double tradable_length(const Problem& problem, std::span<const double> lengths);

/// Estimates the longest route that is left once differences of about `softness` are evened out.
/// Lowering a fitted Objective lowers this.
double smooth_longest(std::span<const double> lengths, double softness, double base);

}  // namespace mtsp
