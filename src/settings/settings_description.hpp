#pragma once

#include <string>
#include <utility>
#include <vector>

#include "mtsp/model/settings.hpp"

namespace mtsp {

/// Option names, without dashes, and values that parse back exactly: every option that is set, with
/// the algorithm parameters of the chosen preset.
std::vector<std::pair<std::string, std::string>> describe(const Settings& settings);

}  // namespace mtsp
