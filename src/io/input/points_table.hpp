#pragma once

#include "io/input/read_instance.hpp"
#include "io/input/source.hpp"
#include "io/input/table_head.hpp"

namespace mtsp::input {

/// A table with one row per node.
Instance read_points_table(const TableHead& head, const ReadOptions& options, Source& source);

}  // namespace mtsp::input
