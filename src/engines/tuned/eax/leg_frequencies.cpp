#include "engines/tuned/eax/leg_frequencies.hpp"

#include <algorithm>
#include <cmath>

namespace mtsp {

void LegFrequencies::recount(std::span<const Solution> population) {
  tallies_.resize(junctions_.count());
  for (std::vector<Tally>& tallies : tallies_) {
    tallies.clear();
  }
  for (const Solution& member : population) {
    count(member, 1);
  }
  loss_.assign(1, 0);
  for (double uses = 1; loss_.size() <= population.size(); ++uses) {
    loss_.push_back((uses + 1) * std::log(uses + 1) - uses * std::log(uses));
  }
}

void LegFrequencies::count(const Solution& member, int change) {
  junctions_.for_each_leg(member, [&](int from, int to) {
    count_leg(junctions_.of(from, Junctions::leaving), junctions_.of(to, Junctions::arriving),
              change);
  });
}

void LegFrequencies::count(const Offspring& child) {
  child.for_each_change([&](int one, int other, int change) { count_leg(one, other, change); });
}

void LegFrequencies::count_leg(int one, int other, int change) {
  std::vector<Tally>& tallies = tallies_[std::min(one, other)];
  const auto tally = std::ranges::find(tallies, std::max(one, other), &Tally::junction);
  if (tally == tallies.end()) {
    tallies.push_back({std::max(one, other), change});
  } else {
    tally->uses += change;
  }
}

double LegFrequencies::entropy_lost(const Offspring& child) const {
  double lost = 0;
  child.for_each_change([&](int one, int other, int change) {
    const std::vector<Tally>& tallies = tallies_[std::min(one, other)];
    const auto tally = std::ranges::find(tallies, std::max(one, other), &Tally::junction);
    const int uses = (tally == tallies.end() ? 0 : tally->uses) + std::min(change, 0);
    // A route with one city uses the same leg twice.
    lost += change * loss_[std::min<std::size_t>(uses, loss_.size() - 1)];
  });
  return lost;
}

}  // namespace mtsp
