#pragma once

#include <string>
#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// For each route, the distance to each of its nodes from the one before; 0 to the first. They
/// stand in for the matrix, which a result file does not hold.
using RouteLegs = std::vector<std::vector<double>>;

/// All that is needed to write a result. If it comes from a result file, the instance is for
/// drawing only: it holds no matrix, and may fail validate().
struct StandaloneResult {
  Instance instance;
  Result result;
  RouteLegs legs{};
};

/// Replaces `path` atomically, in the format that its extension names: .json, .csv, .xlsx, .tour,
/// .geojson, .gpx, .svg or .html.
///
/// Throws InputError for any other, if the format needs coordinates that the instance lacks, or if
/// the routes are not on its nodes. A failed write throws std::system_error.
void write_result(const std::string& path, const Instance& instance, const Result& result,
                  const RouteLegs& legs = {});

/// What write_result() would put into a file called `name`, such as "routes.svg".
std::string format_result(const std::string& name, const Instance& instance, const Result& result,
                          const RouteLegs& legs = {});

/// For each route, the junctions that it passes, its stops included. Empty unless the instance has
/// a network.
std::vector<std::vector<std::string>> route_junctions(const Instance& instance,
                                                      const Result& result);

}  // namespace mtsp
