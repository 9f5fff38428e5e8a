#pragma once

#include <span>
#include <vector>

#include "engines/tuned/eax/ab_cycles.hpp"
#include "engines/tuned/eax/leg_frequencies.hpp"
#include "engines/tuned/eax/offspring.hpp"

namespace mtsp {

/// Nagata and Kobayashi's edge assembly crossover (EAX), for several routes. Each AB-cycle makes
/// one child, and children rank by their gain for the diversity that they cost the population.
class EdgeAssembly {
 public:
  struct Outcome {
    /// Legs of the parent that the donor lacked.
    int differences = 0;
    bool improved = false;
  };

  explicit EdgeAssembly(const Problem& problem);
  EdgeAssembly(const EdgeAssembly&) = delete;
  EdgeAssembly& operator=(const EdgeAssembly&) = delete;

  /// Must count the population whose members are improved.
  LegFrequencies& frequencies() { return frequencies_; }

  /// Replaces `parent` by a child that lowers `fitted`, if there is one. The child unites up to
  /// `most_cycles` cycles: more converge sooner, to a worse end. A parent that reloads is left
  /// alone.
  Outcome improve(Solution& parent, const Solution& donor, const Objective& fitted, int most_cycles,
                  Random& random, Meter& meter);

 private:
  struct Candidate {
    double merit;
    int cycle;
  };

  /// For a problem that is not plain; `parent_` must be measured.
  [[nodiscard]] Objective for_fleet(Objective objective, const Solution& parent) const;
  [[nodiscard]] bool is_worth_judging(int cycle) const;
  double gain_of(std::span<const int> cycles, const Objective& objective, Meter& meter);
  void rank_cycles(const Objective& objective, int children, Random& random, Meter& meter);

  const Problem& problem_;
  Junctions junctions_;
  FlatRoutes parent_;
  AbCycles cycles_;
  Offspring child_;
  LegFrequencies frequencies_;
  std::vector<int> chosen_;
  std::vector<Candidate> candidates_;
};

}  // namespace mtsp
