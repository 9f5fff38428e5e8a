#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "io/text/rows.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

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
