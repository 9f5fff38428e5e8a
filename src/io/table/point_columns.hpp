#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/table/header.hpp"
#include "io/table/table_head.hpp"
#include "io/text/source.hpp"
#include "mtsp/io/read_instance.hpp"

namespace mtsp::input {

/// Where a table of points keeps what.
struct PointColumns {
  /// The first row of stops, in the table's head; null if there is none.
  const RowCursor* first_row = nullptr;
  /// One for each column: no row may have more cells. Empty where the table gives no name.
  std::vector<std::string> names;
  /// With the names' units; unset if there is none.
  std::optional<Header> header;
  /// Of the header.
  int line = no_line;
  /// Those that need no warning that they are only text.
  std::vector<std::size_t> skipped;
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
  /// Those of rules that are honoured.
  std::vector<std::pair<Role, std::size_t>> rules;
  /// Columns such as "city", which serve for IDs only if they happen to tell the rows apart.
  std::vector<std::size_t> labels;
  /// How surely x and y are meant as a plane; Fit::none without a header.
  Fit plane = Fit::none;

  [[nodiscard]] Heading heading_of(std::size_t column) const {
    return header && column < header->headings.size() ? header->headings[column] : Heading("");
  }
  /// The column's name, or "column 3".
  [[nodiscard]] std::string name_of(std::size_t column) const;
};

/// By --columns, else by the header, else by the content. Fails if that leaves a doubt about the
/// coordinates, and warns of what else may be misread.
PointColumns find_point_columns(const TableHead& head, const ReadOptions& options, Source& source);

/// The part of that for a table without a header: two numbers or a place in one cell, perhaps with
/// an ID before them or text around them.
PointColumns columns_by_content(const TableHead& head, Source& source);

/// Makes one column that of both coordinates. They are degrees unless the heading or their size
/// says otherwise.
void take_location_column(const Header& header, std::size_t column, PointColumns& columns,
                          Source& source);
/// Without a header, a stop that lacks its coordinates looks like a title.
void warn_of_doubtful_title(const TableHead& head, const PointColumns& columns, Source& source);
/// Advice on giving the coordinates their roles.
std::string how_to_name_columns(const Source& source);

}  // namespace mtsp::input
