#pragma once

#include <optional>

#include "io/instance/tsplib_entries.hpp"
#include "io/text/source.hpp"
#include "mtsp/model/instance.hpp"

// The entries that refer to nodes by number. `instance` must already hold its nodes.

namespace mtsp::input {

void read_tsplib_service(TsplibEntries& entries, Instance& instance, const Source& source);

/// Sets the depots, and returns the number of salesmen if the file implies one.
std::optional<int> read_tsplib_fleet(TsplibEntries& entries, Instance& instance,
                                     const Source& source);

}  // namespace mtsp::input
