#pragma once

#include <compare>
#include <span>
#include <tuple>
#include <vector>

#include "model/limit_prices.hpp"
#include "model/problem.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// Solutions rank by how far they break the fleet's limits, then by their longest route, then under
/// TieBreak::balance by the next longest, and last by their total length.
struct Score {
  double longest = 0;
  double total = 0;
  /// In stops, or mean demands.
  double violation = 0;
  /// Under TieBreak::balance: the other lengths, longest first.
  std::vector<double> runners_up{};

  static Score of(const Problem& problem, std::span<const double> lengths);

  /// Of a finished run. A route that breaks a limit counts as 1, then come the unserved cities, and
  /// then fewer salesmen.
  static Score of(const Instance& instance, const Result& result);

  /// Exact, as sorting needs.
  bool operator==(const Score&) const = default;
  std::partial_ordering operator<=>(const Score& other) const {
    return std::tie(violation, longest, runners_up, total) <=>
           std::tie(other.violation, other.longest, other.runners_up, other.total);
  }

  /// The same order, but for differences as small as those from adding legs in another order.
  [[nodiscard]] bool better_than(const Score& other) const;
  /// One number that follows the order roughly, and for the plain problem is the longest route.
  [[nodiscard]] double headline() const;
  /// In practice that means the same routes, whoever has them and whichever way they run.
  [[nodiscard]] bool ties_with(const Score& other) const {
    return !better_than(other) && !other.better_than(*this);
  }
};

/// Routes over a Problem's cities, without their terminals. `cities` and `offsets` are the genome;
/// evaluate() derives the rest.
struct Solution {
  std::vector<int> cities;
  /// Salesman s visits cities[offsets[s]] up to, not including, cities[offsets[s + 1]].
  std::vector<int> offsets{0};
  std::vector<double> lengths;
  Score score;
  /// By salesman, or empty: what the search has learnt of each route; see Objective.
  std::vector<double> multipliers;
  LimitPrices prices;

  [[nodiscard]] int routes() const { return static_cast<int>(offsets.size()) - 1; }
  [[nodiscard]] std::span<const int> route(int salesman) const {
    return {cities.data() + offsets[salesman], cities.data() + offsets[salesman + 1]};
  }
  /// Makes the cities added since the last call the next route.
  void close_route() { offsets.push_back(static_cast<int>(cities.size())); }
  void clear() {
    cities.clear();
    offsets.assign(1, 0);
  }

  void evaluate(const Problem& problem);

  /// The genome alone, for Boost.Serialization and cereal: call evaluate() after loading.
  template <class Archive>
  void serialize(Archive& archive, unsigned /*version*/) {
    archive& cities& offsets;
  }
};

/// Whether the genome, which may be anything, visits each city once on routes that are allowed.
bool is_valid(const Problem& problem, const Solution& solution);

/// By city.
std::vector<int> salesmen_of_cities(const Solution& solution);

/// What adds up along the cities of a route, whatever their order: all but its length.
RouteTotals visits_on(const Problem& problem, std::span<const int> route);

/// The routes in the instance's terms, with lengths recomputed from the instance.
std::vector<Route> to_routes(const Problem& problem, const Solution& solution);

/// The reverse of to_routes(). Throws InputError unless the routes solve the instance.
Solution from_routes(const Problem& problem, const std::vector<Route>& routes);

}  // namespace mtsp
