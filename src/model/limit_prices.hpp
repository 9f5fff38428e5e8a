#pragma once

#include <vector>

namespace mtsp {

/// What a search has learnt about a solution's limits on loads and stops. Prices are in units of
/// Problem::spacing().
struct LimitPrices {
  static constexpr double prohibitive = 1e5;

  /// Of each unit of RouteCost::excess().
  double excess = prohibitive;
  /// By salesman, or empty: of each mean demand and each stop on the route, within the limit too.
  std::vector<double> loads{};
  std::vector<double> stops{};
  /// Under Rules, where nothing is in excess and its price is 0. By request: how often it has found
  /// no place.
  std::vector<double> absences{};

  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& excess& loads& stops;
    if (excess == 0) {
      archive& absences;
    }
  }
};

}  // namespace mtsp
