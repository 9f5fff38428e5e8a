#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/rows.hpp"
#include "io/text/source.hpp"

// What the first rows of a table tell: its delimiter, its header and its columns.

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

inline constexpr std::size_t no_column = std::numeric_limits<std::size_t>::max();

/// Where a table of points keeps what.
struct PointColumns {
  std::size_t id = no_column;
  /// A column such as "city", which serves for IDs only if it happens to tell the rows apart.
  std::size_t label = no_column;
  /// Latitude and longitude, if geographic.
  std::size_t x = no_column;
  std::size_t y = no_column;
  std::size_t service = no_column;
  bool geographic = false;
  /// No row may have more cells.
  std::size_t count = 0;
};

bool names_coordinates(const RowCursor& row);

/// Fails unless `names` hold exactly one pair of coordinates. Warns of columns that state a
/// constraint which is not honoured.
PointColumns columns_named(const std::vector<std::string>& names, int line, Source& source);

/// For a table without a header: two numbers, perhaps with an ID before them or text around them.
PointColumns columns_by_content(const RowCursor& first, Source& source);

}  // namespace mtsp::input
