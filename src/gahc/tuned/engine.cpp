#include "gahc/tuned/engine.hpp"

#include <vector>

#include "gahc/tuned/team.hpp"
#include "search/construction.hpp"

namespace mtsp {
namespace {

/// Members are copies of elites, or built from the shortest legs.
class GreedyFounder : public Founder {
 public:
  explicit GreedyFounder(const Problem& problem)
      : problem_(problem), legs_(shortest_legs(problem)) {}

  Solution found(const Solution* guide, Random& random, Meter& meter) const override {
    return guide != nullptr ? *guide : construct(problem_, legs_, random, meter);
  }

 private:
  const Problem& problem_;
  std::vector<RankedLeg> legs_;
};

}  // namespace

std::unique_ptr<Engine> make_tuned_gahc(const EngineSetup& setup) {
  return std::make_unique<Team>(setup, std::make_unique<GreedyFounder>(setup.problem));
}

double tuned_gahc_bytes(const EngineSetup& setup) {
  return Team::bytes(setup) + ranked_legs_bytes(setup.problem);
}

}  // namespace mtsp
