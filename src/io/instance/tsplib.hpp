#pragma once

#include <string_view>

#include "io/instance/read_instance.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

/// TSPLIB with LKH's additions. Each keyword or section that is not honoured gets a warning.
LoadedInstance read_tsplib(std::string_view text, const ReadOptions& options, Source& source);

}  // namespace mtsp::input
