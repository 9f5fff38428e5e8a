#pragma once

#include <stop_token>

#include "model/problem.hpp"

namespace mtsp {

/// A length that no solution's longest route is below: the better of the farthest-city bound and a
/// Held-Karp bound on the total length, divided among the salesmen.
///
/// `nominal_seconds` sets the effort, by counting work at the pace of a typical core, so the value
/// depends on no clock. A few passes over the input are made however small it is.
/// Once `stop` is requested it soon returns a weaker bound.
double lower_bound(const Problem& problem, double nominal_seconds,
                   const std::stop_token& stop = {});

/// The farthest-city bound alone, which takes a moment at any size.
double quick_lower_bound(const Problem& problem);

}  // namespace mtsp
