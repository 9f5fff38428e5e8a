#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "io/text/rows.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

/// The first rows of a table, from which its layout is judged.
struct TableHead {
  std::vector<RowCursor> rows;
  /// The first row that holds numbers, or the number of rows if none does.
  std::size_t first_numeric = 0;

  /// The row that may name the columns of the first numeric row; null if there is at most a title.
  [[nodiscard]] const RowCursor* row_above() const;
};

bool is_number(std::string_view cell);

/// Splits the table at the delimiter that sets its numbers apart best.
TableHead read_table_head(std::string_view text, const Source& source);

}  // namespace mtsp::input
