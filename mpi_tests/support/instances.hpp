#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "mtsp/model/instance.hpp"
#include "support/fleets.hpp"

namespace mtsp::test {

/// Points spread evenly over a square of side 100, the first being the depot.
Instance uniform_instance(int nodes, int salesmen, std::uint64_t seed);

/// Its distances as a matrix, with each entry raised by up to a tenth.
Instance nearly_symmetric_instance(int nodes, int salesmen, std::uint64_t seed);

/// A uniform instance with an option that leaves little room, but can be met.
Instance binding_fleet_instance(FleetOption option, int nodes, int salesmen, std::uint64_t seed);

/// One combination of the things that an instance can ask for.
struct Features {
  enum class Costs { plane, rounded, globe, symmetric_matrix, directed_matrix, missing_links };
  enum class Ends { home, shared, own, open };

  Costs costs = Costs::plane;
  Ends ends = Ends::home;
  bool own_depots = false;
  bool allow_idle = false;
  /// Service times, with a speed other than 1.
  bool service = false;

  [[nodiscard]] std::string describe() const;
};

std::vector<Features> all_feature_combinations();

/// A random instance with exactly `cities` cities. Its matrices break the triangle inequality; with
/// missing links, some solution avoids them all.
Instance featured_instance(const Features& features, int cities, int salesmen, std::uint64_t seed);

/// Calls `check` with problems of every combination of features, plain and with a mixed fleet, and
/// with some large enough for each kind of distance.
void for_each_problem(const std::function<void(const Problem&, Random&)>& check);

/// A valid, evaluated and otherwise arbitrary solution.
Solution random_solution(const Problem& problem, Random& random);

}  // namespace mtsp::test
