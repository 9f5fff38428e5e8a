#include "engines/tuned/solution_builder.hpp"

#include "engines/tuned/colony.hpp"
#include "search/fleet/fleet_construction.hpp"
#include "search/shape.hpp"

namespace mtsp {
namespace {

/// Members are copies of elites, or built from the shortest legs.
class GreedyBuilder : public SolutionBuilder {
 public:
  explicit GreedyBuilder(const Problem& problem)
      : problem_(problem), legs_(shortest_legs(problem)) {}

  Solution build(const Solution* guide, Random& random, Meter& meter) const override {
    if (guide == nullptr) {
      return construct_for_fleet(problem_, legs_, random, meter);
    }
    // An anneal hardly changes the inside of a long route, so a copy would stay too like its guide.
    if (has_long_routes(problem_) && (problem_.surroundings() != nullptr || random.chance(0.2))) {
      return reconstruct(problem_, legs_, *guide, random, meter);
    }
    return *guide;
  }

 private:
  const Problem& problem_;
  std::vector<RankedLeg> legs_;
};

}  // namespace

std::unique_ptr<SolutionBuilder> make_builder(const Problem& problem, Algorithm algorithm,
                                              const Settings& settings) {
  if (algorithm == Algorithm::aco) {
    return std::make_unique<Colony>(problem, settings.tuned.pheromone_influence);
  }
  return std::make_unique<GreedyBuilder>(problem);
}

}  // namespace mtsp
