#pragma once

#include "mtsp/model/tuned_parameters.hpp"
#include "settings/parameter.hpp"

namespace mtsp {

template <class Visit>
void for_each_parameter(TunedParameters& tuned, Visit&& visit) {
  visit(Parameter{"max-population", "Most solutions that one thread evolves", 1, 10000},
        tuned.max_population);
  visit(Parameter{"pheromone-influence", "How strongly pheromones steer an ant; 0 ignores them", 0,
                  10},
        tuned.pheromone_influence);
}

}  // namespace mtsp
