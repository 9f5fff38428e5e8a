#pragma once

#include "engines/state/run_state.hpp"
#include "mtsp/model/instance.hpp"

// What a result says beside its routes.

namespace mtsp {

/// Fills in what `state.result.run` says of the settings and the machine.
void describe_run(RunState& state, int ranks, int threads);

/// Sets the violations and the missing links from the routes, whose lengths must be right. A
/// missing link is a violation too. Looking for them reads a whole matrix, so a caller who knows
/// that the routes take none should say so.
void note_violations(const Instance& instance, Result& result, bool may_lack_links = true);

}  // namespace mtsp
