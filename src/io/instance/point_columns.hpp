#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/instance/heading.hpp"
#include "io/instance/table_head.hpp"
#include "io/text/source.hpp"
#include "mtsp/io/read_instance.hpp"

namespace mtsp::input {

/// Where a table of points keeps what.
struct PointColumns {
  /// The first row of stops, in the table's head; null if there is none.
  const RowCursor* first_row = nullptr;
  /// One for each column: no row may have more cells. Empty where the table gives no name.
  std::vector<std::string> names;
  std::size_t id = no_column;
  /// Whether `id` holds names, which two stops may share.
  bool ids_are_names = false;
  /// Latitude and longitude, if geographic. They are equal if one column holds both, and no_column
  /// in a list of stops that only --matrix places.
  std::size_t x = no_column;
  std::size_t y = no_column;
  bool geographic = false;
  bool longitude_first = false;
  /// Columns of N or S, and of E or W.
  std::size_t x_hemisphere = no_column;
  std::size_t y_hemisphere = no_column;
  std::size_t service = no_column;
  std::size_t demand = no_column;
  /// Columns such as "city", which serve for IDs only if they happen to tell the rows apart.
  std::vector<std::size_t> labels;
  /// How surely x and y are meant as a plane; Fit::none without a header.
  Fit plane = Fit::none;

  /// The column's name, or "column 3".
  [[nodiscard]] std::string name_of(std::size_t column) const;
};

/// By --columns, else by the header, else by the content. Fails if that leaves a doubt about the
/// coordinates, and warns of what else may be misread.
PointColumns find_point_columns(const TableHead& head, const ReadOptions& options, Source& source);

}  // namespace mtsp::input
