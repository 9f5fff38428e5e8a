#pragma once

#include <optional>
#include <vector>

#include "model/objective.hpp"
#include "model/problem.hpp"
#include "model/random.hpp"
#include "search/moves/reinsertion.hpp"
#include "search/routes/linked_routes.hpp"

namespace mtsp {

/// Takes out strings of cities that lie near each other and puts each city back where it costs
/// least, after the string removals of Christiaens and Vanden Berghe.
class RuinRecreate {
 public:
  /// Nanoseconds that a step takes on a typical core, beside Reinsertion::take_work().
  static constexpr double step_cost = 1200;

  /// `segments` are those of `routes` under Rules, and otherwise null.
  RuinRecreate(const Problem& problem, LinkedRoutes& routes, RouteSegments* segments = nullptr);

  /// Null without Rules.
  Reinsertion* reinsertion() { return reinsertion_ ? &*reinsertion_ : nullptr; }

  /// Call before the first step, and again whenever the routes have changed much.
  void find_long_legs();

  /// Rebuilds the routes around `seed`. Keeps the outcome, and returns true, if it raises
  /// `objective` by less than `allowance`.
  bool step(int seed, const Objective& objective, double allowance, Random& random);

 private:
  template <class Distance, bool plain>
  class Step;

  template <bool plain>
  bool rebuild(int seed, const Objective& objective, double allowance, Random& random);

  const Problem& problem_;
  LinkedRoutes& routes_;
  RouteSegments* segments_;
  std::optional<Reinsertion> reinsertion_;
  /// By one step.
  int most_taken_;
  std::vector<int> taken_;
  /// The nodes after which a string was cut.
  std::vector<int> gaps_;
  /// The nodes at which they start, in order.
  std::vector<int> long_legs_;
};

}  // namespace mtsp
