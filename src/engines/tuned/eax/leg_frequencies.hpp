#pragma once

#include <span>
#include <vector>

#include "engines/tuned/eax/junctions.hpp"
#include "engines/tuned/eax/offspring.hpp"

namespace mtsp {

/// How many members of a population use each leg.
class LegFrequencies {
 public:
  explicit LegFrequencies(const Junctions& junctions) : junctions_(junctions) {}

  void recount(std::span<const Solution> population);
  /// Adds a member's legs, or with a `change` of -1 takes them away.
  void count(const Solution& member, int change);
  /// The child takes its parent's place.
  void count(const Offspring& child);

  /// How much the entropy of the legs would fall if the child took its parent's place.
  [[nodiscard]] double entropy_lost(const Offspring& child) const;

 private:
  struct Tally {
    int junction;
    int uses;
  };

  void count_leg(int one, int other, int change);

  const Junctions& junctions_;
  /// By the lower junction of a leg.
  std::vector<std::vector<Tally>> tallies_;
  /// By uses: the entropy that one more use takes away.
  std::vector<double> loss_;
};

}  // namespace mtsp
