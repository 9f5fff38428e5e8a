#include "model/objective.hpp"

#include <cstddef>
#include <numeric>

namespace mtsp {

namespace {

double fit_threshold(std::span<const double> lengths, double softness, double base) {
  const auto routes = static_cast<double>(lengths.size());
  const double wanted_excess = (1 - base) * softness * routes;
  double threshold =
      (std::accumulate(lengths.begin(), lengths.end(), 0.0) - wanted_excess) / routes;
  // Each pass drops the routes below the threshold, and so raises it.
  for (std::size_t above = lengths.size();;) {
    std::size_t count = 0;
    double sum = 0;
    for (const double length : lengths) {
      count += length > threshold ? 1 : 0;
      sum += length > threshold ? length : 0;
    }
    if (count >= above || count == 0) {
      return threshold;
    }
    above = count;
    threshold = (sum - wanted_excess) / static_cast<double>(count);
  }
}

}  // namespace

Objective Objective::fit(std::span<const double> lengths, double softness, double base,
                         std::span<const double> multipliers) {
  Objective objective(static_cast<int>(lengths.size()), base, 0, softness);
  std::vector<double>& thresholds = objective.thresholds_;
  const auto shift = [&](std::size_t route) {
    return multipliers.empty() ? 0 : softness * multipliers[route];
  };
  for (std::size_t route = 0; route < lengths.size(); ++route) {
    thresholds[route] = lengths[route] + shift(route);
  }
  const double threshold = fit_threshold(thresholds, softness, base);
  for (std::size_t route = 0; route < lengths.size(); ++route) {
    thresholds[route] = threshold - shift(route);
  }
  return objective;
}

void Objective::update_multipliers(std::span<const double> lengths, double rate,
                                   std::vector<double>& multipliers) const {
  multipliers.resize(lengths.size(), 1 - base_);
  for (int route = 0; route < std::ssize(lengths); ++route) {
    multipliers[route] += rate * (weight(route, lengths[route]) - base_ - multipliers[route]);
  }
}

double tradable_length(const Problem& problem, std::span<const double> lengths) {
  const double mean = std::accumulate(lengths.begin(), lengths.end(), 0.0) / problem.salesmen();
  return std::max(mean - problem.farthest_trip(), 0.0) + 15 * problem.spacing();
}

double smooth_longest(std::span<const double> lengths, double softness, double base) {
  const double threshold = fit_threshold(lengths, softness, base);
  double sum = 0;
  for (const double length : lengths) {
    const double excess = std::max(length - threshold, 0.0);
    sum += base * length + excess * excess / (2 * softness);
  }
  return sum / static_cast<double>(lengths.size()) +
         (1 - base) * (threshold + (1 - base) * softness / 2);
}

}  // namespace mtsp
