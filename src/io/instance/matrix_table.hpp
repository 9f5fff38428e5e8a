#pragma once

#include "io/instance/matrix_layout.hpp"
#include "io/instance/read_instance.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

/// Distances from row to column. Nodes are in the order of the rows; where both have labels, the
/// columns may be in any order.
Instance read_matrix_table(const MatrixLayout& layout, DecimalMark stated, Source& source);

}  // namespace mtsp::input
