#pragma once

#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

// Routes are simulated here stop by stop. The search shares none of this, so each checks the other.

namespace mtsp {

/// Whether `time` is after `limit` by more than sums in another order can differ.
inline bool is_late(double time, double limit) { return time > limit * (1 + 1e-9) + 1e-9; }

/// How long the salesman works at the node with this index in the route: 0 but for a city.
double service_at(const Instance& instance, int salesman, const std::vector<int>& nodes, int index);

/// Sets the length of the salesman's route and, with a clock, its times. `origin` is
/// Instance::time_origin(). Who is late carries on from then, and leaves no later for it.
void time_route(const Instance& instance, int salesman, double origin, Route& route);

/// What the salesman has on board on leaving each of `nodes`. The instance must have demands.
std::vector<double> loads_along(const Instance& instance, int salesman,
                                const std::vector<int>& nodes);

}  // namespace mtsp
