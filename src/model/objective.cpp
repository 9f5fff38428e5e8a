#include "model/objective.hpp"

#include <cstddef>
#include <functional>
#include <numeric>

namespace mtsp {

namespace {

/// Each length counts in inverse proportion to its pace under `cost`.
double fit_threshold(const RouteCost& cost, std::span<const double> lengths, double softness,
                     double base) {
  double threshold = -INFINITY;
  double wanted_excess = 0;
  // Each pass drops the routes below the threshold, and so raises it.
  for (double above = INFINITY;;) {
    double count = 0;
    double sum = 0;
    for (int route = 0; route < std::ssize(lengths); ++route) {
      const double weight = lengths[route] > threshold ? cost.speed(route) : 0;
      count += weight;
      sum += weight * lengths[route];
    }
    if (count >= above || count == 0) {
      return threshold;
    }
    wanted_excess = above == INFINITY ? (1 - base) * softness * count : wanted_excess;
    above = count;
    threshold = (sum - wanted_excess) / count;
  }
}

/// Cuts `routes`, which are sorted longest first, wherever lengths differ by clearly more than
/// `slack`.
std::vector<std::span<const int>> cut_into_tiers(std::span<const int> routes,
                                                 std::span<const double> lengths, double slack) {
  std::vector<std::span<const int>> tiers;
  for (std::size_t first = 0, next = 1; next <= routes.size(); ++next) {
    if (next == routes.size() || lengths[routes[next]] < 0.99 * lengths[routes[next - 1]] - slack) {
      tiers.push_back(routes.subspan(first, next - first));
      first = next;
    }
  }
  return tiers;
}

}  // namespace

Objective Objective::fit(std::span<const double> lengths, double softness, double base,
                         std::span<const double> multipliers) {
  return fit(RouteCost(), lengths, softness, base, multipliers);
}

Objective Objective::fit(const Problem& problem, std::span<const double> lengths, double softness,
                         double base, std::span<const double> multipliers) {
  return fit(problem.route_cost(), lengths, softness, base, multipliers);
}

Objective Objective::fit(const RouteCost& cost, std::span<const double> lengths, double softness,
                         double base, std::span<const double> multipliers) {
  Objective objective(static_cast<int>(lengths.size()), base, 0, softness);
  std::vector<double>& thresholds = objective.thresholds_;
  const auto shift = [&](std::size_t route) {
    return multipliers.empty() ? 0 : softness * multipliers[route];
  };
  for (std::size_t route = 0; route < lengths.size(); ++route) {
    thresholds[route] = lengths[route] + shift(route);
  }
  const double threshold = fit_threshold(cost, thresholds, softness, base);
  for (std::size_t route = 0; route < lengths.size(); ++route) {
    thresholds[route] = threshold - shift(route);
    if (cost.paced()) {
      objective.terms_.push_back({.scale = cost.speed(static_cast<int>(route))});
    }
  }
  return objective;
}

void Objective::fit_tier(std::span<const int> routes, std::span<const double> lengths,
                         std::span<const double> multipliers, const Terms& terms) {
  const double softness = 0.5 / stiffness_;
  const auto shift = [&](int route) {
    return multipliers.empty() ? 0 : softness * multipliers[route];
  };
  std::vector<double> shifted(routes.size());
  std::ranges::transform(routes, shifted.begin(),
                         [&](int route) { return lengths[route] + shift(route); });
  const double threshold = fit_threshold({}, shifted, softness, base_);
  for (const int route : routes) {
    thresholds_[route] = threshold - shift(route);
    terms_[route] = terms;
  }
}

void Objective::fit_tiers(const Problem& problem, std::span<const double> lengths,
                          std::span<const double> multipliers, int held) {
  // A detour on the way to a far city may be a millionth of what it saves another route.
  constexpr double overriding = 1e7;
  const RouteCost& cost = problem.route_cost();
  if (!cost.balances() && !cost.has_grounded_salesmen()) {
    return;
  }
  terms_.resize(lengths.size());
  std::vector<int> routes(lengths.size());
  std::iota(routes.begin(), routes.end(), 0);
  std::erase_if(routes, [&](int route) { return cost.salesman(route).max_stops == 0; });
  std::ranges::stable_sort(routes, std::greater{}, [&](int route) { return lengths[route]; });
  const auto below = [&](std::ptrdiff_t above, double scale = 1) {
    return Terms{scale, above > 0 ? lengths[routes[above - 1]] * (1 - 1e-9) : INFINITY};
  };
  if (!cost.balances() || held > 0) {
    held = std::min(held, static_cast<int>(routes.size()) - 1);
    for (const int route : std::span(routes).first(held)) {
      thresholds_[route] = lengths[route] - 0.5 / stiffness_;
      terms_[route].scale = overriding;
    }
    fit_tier(std::span(routes).subspan(held), lengths, multipliers, below(held));
    return;
  }
  const auto tiers = cut_into_tiers(routes, lengths, problem.spacing() + 0.25 / stiffness_);
  // The temperature suits the tier with the most routes.
  const auto focus = std::ranges::max_element(tiers, {}, &std::span<const int>::size);
  for (auto tier = tiers.begin(); tier != tiers.end(); ++tier) {
    const auto above = static_cast<double>(focus - tier);
    fit_tier(*tier, lengths, multipliers,
             below(tier->data() - routes.data(),
                   above > 0 ? overriding * above * above : std::pow(0.1, std::min(-above, 3.0))));
  }
}

void Objective::price_limits(const Problem& problem, const LimitPrices& prices) {
  if (problem.route_cost().plain()) {
    return;
  }
  // Multipliers that learn faster than routes can follow swing ever wider.
  damping_ = problem.route_cost().interlocks() ? 0.25 : 1;
  terms_.resize(thresholds_.size());
  const double scale = std::ranges::max(terms_, {}, &Terms::scale).scale;
  for (std::size_t route = 0; route < terms_.size(); ++route) {
    Terms& terms = terms_[route];
    terms.excess_price = scale * prices.excess * problem.spacing();
    if (route < prices.loads.size() && route < prices.stops.size()) {
      terms.load_price =
          prices.loads[route] * problem.spacing() / problem.route_cost().mean_demand();
      terms.stop_price = prices.stops[route] * problem.spacing();
    }
  }
}

void Objective::update_multipliers(std::span<const double> lengths, double rate,
                                   std::vector<double>& multipliers) const {
  multipliers.resize(lengths.size(), 1 - base_);
  for (int route = 0; route < std::ssize(lengths); ++route) {
    multipliers[route] +=
        damping_ * rate * (weight(route, lengths[route]) - base_ - multipliers[route]);
  }
}

double tradable_length(const Problem& problem, std::span<const double> lengths) {
  const double mean = std::accumulate(lengths.begin(), lengths.end(), 0.0) / problem.salesmen();
  return std::max(mean - problem.farthest_trip(), 0.0) + 15 * problem.spacing();
}

double smooth_longest(const Problem& problem, std::span<const double> lengths, double softness,
                      double base) {
  const RouteCost& cost = problem.route_cost();
  const double threshold = fit_threshold(cost, lengths, softness, base);
  double sum = 0;
  double count = 0;
  for (int route = 0; route < std::ssize(lengths); ++route) {
    const double excess = std::max(lengths[route] - threshold, 0.0);
    sum += cost.speed(route) * (base * lengths[route] + excess * excess / (2 * softness));
    count += cost.speed(route);
  }
  return sum / count + (1 - base) * (threshold + (1 - base) * softness / 2);
}

}  // namespace mtsp
