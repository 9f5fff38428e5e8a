#include "engines/factory.hpp"

#include "engines/merged_engine.hpp"
#include "engines/paper/aco.hpp"
#include "engines/paper/gahc.hpp"
#include "engines/tuned/tuned_engine.hpp"
#include "model/merged_stops.hpp"

namespace mtsp {

Algorithm algorithm_of(const Settings& settings, int island) {
  if (settings.algorithm != Algorithm::mixed) {
    return settings.algorithm;
  }
  return island % 2 == 0 ? Algorithm::gahc : Algorithm::aco;
}

EngineSetup setup_of(const Problem& problem, const Settings& settings, int island, int islands,
                     int threads) {
  const bool mixed = settings.algorithm == Algorithm::mixed;
  return {.problem = problem,
          .settings = settings,
          .island = island,
          .islands = islands,
          .peer = mixed ? island / 2 : island,
          .peers = mixed ? (islands + 1 - island % 2) / 2 : islands,
          .threads = threads};
}

std::unique_ptr<Engine> make_engine(const EngineSetup& setup) {
  if (setup.settings.preset == Preset::tuned) {
    return make_merged_engine(setup, make_tuned_engine);
  }
  return algorithm_of(setup.settings, setup.island) == Algorithm::aco ? make_paper_aco(setup)
                                                                      : make_paper_gahc(setup);
}

double paper_engine_bytes(const EngineSetup& setup) {
  return algorithm_of(setup.settings, setup.island) == Algorithm::aco ? paper_aco_bytes(setup)
                                                                      : paper_gahc_bytes(setup);
}

std::size_t board_bytes(const EngineSetup& setup) {
  return setup.settings.preset == Preset::tuned
             ? tuned_board_bytes(setup.merged != nullptr ? setup.merged->problem() : setup.problem)
             : 0;
}

}  // namespace mtsp
