#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "io/instance/read_instance.hpp"
#include "io/instance/table_head.hpp"
#include "io/text/rows.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

/// Where a table keeps its distances. The rows are those of a TableHead.
struct MatrixLayout {
  /// Null if the columns have no labels.
  const RowCursor* header;
  const RowCursor* first_row;
  /// 1 if each row starts with its label, else 0.
  std::size_t first_column;
};

/// Recognises a matrix by its labels or its diagonal. Fails if the table may as well hold points.
std::optional<MatrixLayout> detect_matrix(const TableHead& head, const Source& source);

/// The layout of a table that is known to be a matrix.
MatrixLayout assume_matrix(const TableHead& head, const Source& source);

/// Whether a cell says "no travel", in any of the ways that diagonals do.
bool is_diagonal_filler(std::string_view cell);

/// Distances from row to column. Nodes are in the order of the rows; where both have labels, the
/// columns may be in any order.
Instance read_matrix_table(const MatrixLayout& layout, DecimalMark stated, Source& source);

}  // namespace mtsp::input
