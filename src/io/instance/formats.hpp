#pragma once

#include <string_view>

#include "io/instance/read_instance.hpp"
#include "io/instance/table_head.hpp"
#include "io/text/source.hpp"

// The readers that read_instance.cpp chooses from, beside that of matrix_table.hpp.

namespace mtsp::input {

/// TSPLIB with LKH's additions. Each keyword or section that is not honoured gets a warning.
LoadedInstance read_tsplib(std::string_view text, const ReadOptions& options, Source& source);

bool looks_like_minmax(std::string_view text);

/// The format of the standard min-max instances: `NAME TYPE [NODES] SALESMEN`, then `ID X Y` rows.
LoadedInstance read_minmax(std::string_view text, const ReadOptions& options, Source& source);

/// A table with one row per node.
Instance read_points_table(const TableHead& head, const ReadOptions& options, Source& source);

}  // namespace mtsp::input
