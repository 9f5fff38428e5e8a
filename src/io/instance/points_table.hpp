#pragma once

#include "io/instance/read_instance.hpp"
#include "io/instance/table_head.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

/// A table with one row per node.
Instance read_points_table(const TableHead& head, const ReadOptions& options, Source& source);

}  // namespace mtsp::input
