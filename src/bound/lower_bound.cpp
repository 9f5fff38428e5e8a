#include "bound/lower_bound.hpp"

#include <algorithm>
#include <cmath>

#include "bound/farthest_city.hpp"
#include "bound/held_karp.hpp"

namespace mtsp {
namespace {

/// Legs that a typical core measures and compares in a second.
constexpr double legs_per_second = 2e8;
/// More than the relative error of the sums behind the Held-Karp bound.
constexpr double rounding_margin = 1e-11;

bool has_whole_lengths(const Instance& instance) {
  const auto whole = [](double value) { return value == std::floor(value); };
  if (instance.fleet.speed != 1 || !std::ranges::all_of(instance.service, whole)) {
    return false;
  }
  switch (instance.metric) {
    case Metric::euclidean:
    case Metric::manhattan:
    case Metric::maximum:
      return instance.rounded;
    case Metric::great_circle:
      return false;
    case Metric::matrix:
      return std::ranges::all_of(instance.matrix, whole);
    default:
      return true;
  }
}

}  // namespace

double lower_bound(const Problem& problem, double nominal_seconds, const std::stop_token& stop) {
  const double effort = std::max(0.0, nominal_seconds) * legs_per_second;
  double share =
      held_karp_bound(problem, effort, stop) / problem.salesmen() * (1 - rounding_margin);
  if (has_whole_lengths(problem.instance())) {
    share = std::ceil(share);
  }
  return std::max(farthest_city_bound(problem, effort), share);
}

double quick_lower_bound(const Problem& problem) { return farthest_city_bound(problem, 0); }

}  // namespace mtsp
