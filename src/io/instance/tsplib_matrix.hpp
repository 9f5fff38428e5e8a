#pragma once

#include <optional>
#include <vector>

#include "io/instance/tsplib_entries.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

/// The full matrix, with zeros on its diagonal, from an EDGE_WEIGHT_SECTION in any standard layout.
std::vector<double> read_edge_weights(const TsplibEntry& section,
                                      const std::optional<TsplibEntry>& format, int nodes,
                                      const Source& source);

}  // namespace mtsp::input
