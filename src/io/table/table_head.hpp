#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "io/table/header.hpp"
#include "io/text/rows.hpp"
#include "io/text/source.hpp"

// What the first rows of a table tell: its delimiter, its header and where its values begin.

namespace mtsp::input {

/// The first rows of a table, from which its layout is judged.
struct TableHead {
  std::vector<RowCursor> rows;
  /// The first row that holds numbers, or the number of rows if none does.
  std::size_t first_numeric = 0;
  /// What --column says about this table.
  StatedColumns stated;

  /// The row that may name the columns of the first numeric row; null if there is at most a title.
  [[nodiscard]] const RowCursor* row_above() const;
  /// `first` and the rows below it. It may be just past the last.
  [[nodiscard]] std::span<const RowCursor> rows_from(const RowCursor* first) const {
    return {first, rows.data() + rows.size()};
  }
  [[nodiscard]] Header header_at(const RowCursor& row) const;
  /// The row that names coordinates, or null.
  [[nodiscard]] const RowCursor* points_header() const;
  /// The row that names the columns from and to, or null.
  [[nodiscard]] const RowCursor* links_header() const;
  /// The first of the rows that each have one cell more, or each one fewer, than the last; or null.
  [[nodiscard]] const RowCursor* triangle() const;
  /// Tells the user of the rows above `first`, which are not read.
  void note_titles(const RowCursor& first, Source& source) const;
};

/// Splits the table at the one of `delimiters` that sets its numbers apart best. Ties go to the
/// earlier.
TableHead read_table_head(std::string_view text, std::string_view delimiters,
                          const StatedColumns& stated, const Source& source);

/// `text` without the notes below its last row, such as "Exported on 5 March", each of which gets a
/// warning. `head` is that of `text`. If `needs_values`, no row of the table is text alone.
std::string_view without_footer(std::string_view text, const TableHead& head, bool needs_values,
                                Source& source);

/// Some files start with their number of rows: moves `first_numeric` past it.
void skip_row_count(TableHead& head, const Source& source);

/// Whether the cells count up by one from 0 or 1.
template <class CellAt>
bool counts_up(std::size_t count, CellAt cell_at) {
  const std::size_t start = cell_at(0) == "0" ? 0 : 1;
  for (std::size_t place = 0; place < count; ++place) {
    if (cell_at(place) != std::to_string(start + place)) {
      return false;
    }
  }
  return true;
}

}  // namespace mtsp::input
