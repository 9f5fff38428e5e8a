#pragma once

#include "model/parameter.hpp"
#include "mtsp/model/paper_parameters.hpp"

namespace mtsp {

template <class Visit>
void for_each_parameter(PaperParameters& paper, Visit&& visit) {
  visit(Parameter{"population", "GAHC individuals, over all islands", 2, 1e9}, paper.population);
  visit(Parameter{"ants", "Ants, over all islands", 1, 1e9}, paper.ants);
}

}  // namespace mtsp
