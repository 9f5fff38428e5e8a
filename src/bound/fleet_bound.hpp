#pragma once

#include "model/problem.hpp"

namespace mtsp {

/// Whether the costs of the edges alone are a relaxation of the problem, so that a bound for them
/// holds. They are not where a reload can be a shortcut.
bool edges_relax(const Problem& problem);

/// What only the fleet shows: the dearest visit by those who may make it, and how far the demand
/// must be carried. 0 for the plain problem.
double fleet_bound(const Problem& problem);

}  // namespace mtsp
