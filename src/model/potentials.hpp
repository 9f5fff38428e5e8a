#pragma once

#include <span>
#include <vector>

namespace mtsp {

class Problem;

/// What every tour pays to leave a node, and to reach it. A cost less these is its reduced cost,
/// which tells far better than the cost whether a one-way leg belongs in a short tour.
struct Potential {
  double leaving = 0;
  double reaching = 0;
};

/// By node: the dual values of a smoothed assignment problem over the legs to and from neighbours,
/// by Sinkhorn's scaling. It goes on from the problem's own potentials. Terminals get 0.
std::vector<Potential> fit_potentials(const Problem& problem);

}  // namespace mtsp
