#include "engines/tuned/gahc.hpp"

#include <vector>

#include "engines/tuned/tuned_engine.hpp"
#include "search/construct/construction.hpp"

namespace mtsp {
namespace {

/// Members are copies of elites, or built from the shortest legs.
class GreedyBuilder : public SolutionBuilder {
 public:
  explicit GreedyBuilder(const Problem& problem)
      : problem_(problem), legs_(shortest_legs(problem)) {}

  Solution build(const Solution* guide, Random& random, Meter& meter) const override {
    return guide != nullptr ? *guide : construct(problem_, legs_, random, meter);
  }

 private:
  const Problem& problem_;
  std::vector<RankedLeg> legs_;
};

}  // namespace

std::unique_ptr<Engine> make_tuned_gahc(const EngineSetup& setup) {
  return std::make_unique<TunedEngine>(setup, std::make_unique<GreedyBuilder>(setup.problem));
}

double tuned_gahc_bytes(const EngineSetup& setup) {
  return TunedEngine::bytes(setup) + ranked_legs_bytes(setup.problem);
}

}  // namespace mtsp
