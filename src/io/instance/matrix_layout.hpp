#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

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

/// Whether some row holds the labels with which all rows below it begin.
bool has_labelled_matrix(const TableHead& head);

/// Recognises a matrix by its labels or its diagonal. Fails if the table may as well hold points.
std::optional<MatrixLayout> detect_matrix(const TableHead& head, const Source& source);

/// The layout of a table that is known to be a matrix.
MatrixLayout assume_matrix(const TableHead& head, const Source& source);

/// Whether a cell says "no travel", in any of the ways that diagonals do.
bool is_diagonal_filler(std::string_view cell);

}  // namespace mtsp::input
