#pragma once

#include <compare>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// Solutions rank by their longest route, then by their total length. That order is defined here.
struct Score {
  double longest = 0;
  double total = 0;

  static Score of(const Problem& problem, std::span<const double> lengths);

  /// Exact, as sorting needs.
  auto operator<=>(const Score&) const = default;  // NOLINT(modernize-use-nullptr)

  /// The same order, but for differences as small as those from adding legs in another order.
  [[nodiscard]] bool better_than(const Score& other) const {
    constexpr double below = 1 - 1e-12;
    return longest < other.longest * below ||
           (longest * below <= other.longest && total < other.total * below);
  }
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

/// The routes in the instance's terms, with lengths recomputed from the instance.
std::vector<Route> to_routes(const Problem& problem, const Solution& solution);

/// The reverse of to_routes(). Throws InputError unless the routes solve the instance.
Solution from_routes(const Problem& problem, const std::vector<Route>& routes);

}  // namespace mtsp
