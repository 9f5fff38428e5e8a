#include "model/objective.hpp"

#include <cstddef>
#include <numeric>

namespace mtsp {

Objective Objective::fit(std::span<const double> lengths, double softness, double base) {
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
      return {base, threshold, 0.5 / softness};
    }
    above = count;
    threshold = (sum - wanted_excess) / static_cast<double>(count);
  }
}

double tradable_length(const Problem& problem, std::span<const double> lengths) {
  const double mean = std::accumulate(lengths.begin(), lengths.end(), 0.0) / problem.salesmen();
  return std::max(mean - problem.farthest_trip(), 0.0) + 15 * problem.spacing();
}

double smooth_longest(std::span<const double> lengths, double softness, double base) {
  const Objective objective = Objective::fit(lengths, softness, base);
  double sum = 0;
  for (const double length : lengths) {
    const double excess = std::max(length - objective.threshold, 0.0);
    sum += base * length + excess * excess * objective.stiffness;
  }
  return sum / static_cast<double>(lengths.size()) +
         (1 - base) * (objective.threshold + (1 - base) * softness / 2);
}

}  // namespace mtsp
