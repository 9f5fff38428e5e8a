#pragma once

#include <string>
#include <vector>

#include "io/result/result_json.hpp"
#include "model/option_namer.hpp"
#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

struct InitialRoutes {
  std::vector<Route> routes;
  /// Each names the file, and one way in which it was made for another problem.
  std::vector<std::string> warnings;
};

/// Turns an earlier result into a solution of `instance`, which must be valid. Stops that are gone
/// are left out, and new ones go where they lengthen the longest route least. Throws InputError if
/// the two have no city in common, or the result visits one twice.
InitialRoutes initial_routes(const ResultFile& file, const Instance& instance,
                             const OptionNamer& option = plain_name);

}  // namespace mtsp
