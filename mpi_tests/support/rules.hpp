#pragma once

#include <array>
#include <limits>
#include <string>
#include <string_view>

#include "mtsp/model/instance.hpp"

namespace mtsp::test {

inline constexpr std::array<std::string_view, 8> rule_names{
    "windows",     "shifts",      "pairs",    "skills",
    "max_lengths", "open_routes", "together", "allow_unserved"};

struct RuledJob {
  Instance instance;
  std::string description;
};

/// Five cities under the rules whose bits are set in the low byte of `seed`. The rest is random:
/// the distances, the objective, the fleet's options, and whether the rules can be met.
RuledJob ruled_job(int seed);

/// What plans rank by, in this order.
struct PlanValue {
  double unserved = std::numeric_limits<double>::infinity();
  /// 0 unless the fewest salesmen are sought.
  int employed = 0;
  double longest = 0;
};

/// Tries every order, split, depot and set of reloads, and knows the rules only through
/// time_route() and find_violations(). `unserved` stays infinite if they cannot be met.
PlanValue best_plan(const Instance& instance);

}  // namespace mtsp::test
