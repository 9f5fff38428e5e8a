#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/table_head.hpp"
#include "io/text/rows.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

/// Where a table keeps its distances. The rows are those of a TableHead.
struct MatrixLayout {
  /// Null if the columns have no labels.
  const RowCursor* header;
  const RowCursor* first_row;
  /// How many labels each row starts with, up to 2. The last of them names it.
  std::size_t first_column;
};

/// Whether some row holds the labels with which all rows below it begin.
bool has_labelled_matrix(const TableHead& head);

/// Recognises a matrix by its labels or its diagonal. Fails if the table may as well hold points.
std::optional<MatrixLayout> detect_matrix(const TableHead& head, const Source& source);

/// The layout of a table that is known to be a matrix.
MatrixLayout assume_matrix(const TableHead& head, const Source& source);

/// The corner cell and the titles above it, from the nearest.
std::vector<std::string> matrix_captions(const TableHead& head, const MatrixLayout& layout);
/// Whether the captions say that trips go from column to row, as "to \ from" does.
bool is_transposed(const std::vector<std::string>& captions);

/// Whether a cell says "no travel", in any of the ways that diagonals do.
bool is_diagonal_filler(std::string_view cell);

}  // namespace mtsp::input
