#pragma once

#include <string>

#include "engines/state/run_state.hpp"
#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

// A problem, a run and a result, in words.

namespace mtsp::cli {

/// Its name, size, fleet and distance rule.
std::string problem_line(const Instance& instance, const Result& result);

/// Where routes start, and in which units they are measured. `chosen`: --depot was given.
std::string terms_line(const Instance& instance, bool chosen);

/// Its algorithm, ranks and threads, seed and limits.
std::string run_line(const RunState& state);

/// Several lines of figures.
std::string result_lines(const Instance& instance, const Result& result);

/// A line for each route; `brief` leaves out the stops.
std::string route_lines(const Instance& instance, const Result& result, bool brief);

}  // namespace mtsp::cli
