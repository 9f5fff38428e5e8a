#pragma once

#include <string_view>

#include "io/instance/read_instance.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

bool looks_like_minmax(std::string_view text);

/// The format of the standard min-max instances: `NAME TYPE [NODES] SALESMEN`, then `ID X Y` rows.
LoadedInstance read_minmax(std::string_view text, const ReadOptions& options, Source& source);

}  // namespace mtsp::input
