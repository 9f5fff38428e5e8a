#pragma once

#include <span>
#include <vector>

#include "model/objective.hpp"
#include "model/problem.hpp"
#include "model/random.hpp"
#include "search/routes/linked_routes.hpp"

namespace mtsp {

/// The cities that a pass of the annealer starts its moves from: all, or on long routes those that
/// border on another route, a terminal or a long leg, and a few more.
class SeedCities {
 public:
  SeedCities(const Problem& problem, const LinkedRoutes& routes)
      : problem_(problem), routes_(routes) {}

  /// Call whenever the routes have changed much.
  void find(Random& random);

  /// In order of number.
  [[nodiscard]] std::span<const int> cities() const { return cities_; }
  /// The share of all cities that lie inside a long route.
  [[nodiscard]] double interior_share() const { return interior_share_; }

  /// One of the next few thousand from the index `first` on, which fit in cache.
  [[nodiscard]] int draw(int first, const Objective& objective, Random& random) const;

 private:
  [[nodiscard]] bool is_on_border(int city) const;

  const Problem& problem_;
  const LinkedRoutes& routes_;
  std::vector<int> cities_;
  double interior_share_ = 0;
};

}  // namespace mtsp
