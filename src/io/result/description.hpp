#pragma once

#include <array>
#include <string>
#include <string_view>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// How result files and checkpoints spell a Metric, in the order of its values.
inline constexpr std::array<std::string_view, 11> metric_spellings{
    "euclidean", "manhattan",    "maximum", "ceiling", "att",   "geo",
    "geom",      "great_circle", "xray1",   "xray2",   "matrix"};

std::string_view spelling_of(Metric metric);

/// Like Instance::size(), but also for an instance that came from a result file.
int known_nodes(const Instance& instance);

/// "km", "m" or "input units".
std::string_view unit_of_distance(const Instance& instance);

/// The unit of distance or, with a speed or service times, how time is made of it.
std::string unit_of_length(const Instance& instance);

/// Whether the salesman stays at home.
bool is_idle(const Fleet& fleet, const Route& route);

/// The first of the longest routes.
int longest_route_index(const Result& result);

}  // namespace mtsp
