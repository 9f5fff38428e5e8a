#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "io/table/angles.hpp"
#include "io/table/numbers.hpp"
#include "io/table/point_columns.hpp"
#include "io/text/text.hpp"

// The columns of a table of points that has no header.

namespace mtsp::input {
namespace {

/// Judged by all rows, so that a broken cell in the first cannot shift the coordinates.
std::vector<std::size_t> numeric_columns(const RowCursor& first) {
  std::vector<int> numbers(first.width());
  int rows = 0;
  for_each_row(first, [&](const RowCursor& row) {
    ++rows;
    for (std::size_t column = 0; column < std::min(numbers.size(), row.cells().size()); ++column) {
      numbers[column] += is_value(row.cell(column)) ? 1 : 0;
    }
  });
  std::vector<std::size_t> numeric;
  for (std::size_t column = 0; column < numbers.size(); ++column) {
    if (2 * numbers[column] >= rows) {
      numeric.push_back(column);
    }
  }
  return numeric;
}

/// Whether the numbers in the first column can be IDs. Warns if they may as well be coordinates.
bool first_column_holds_ids(const RowCursor& first, Source& source) {
  bool whole = true;
  bool rising = true;
  std::optional<long long> previous;
  for_each_row(first, [&](const RowCursor& row) {
    const auto number = parse_whole(row.cell(0));
    whole = whole && (number || !is_number(row.cell(0)));
    rising = rising && (!number || number > previous);
    previous = number;
  });
  if (whole && !rising) {
    source.warn(first.line(), "without a header, the columns are taken to be id, x, y");
  }
  return whole;
}

/// Whether the row is the header that R or pandas gives to columns without names: V1,V2 or 0,1.
bool is_default_header(const RowCursor& row, std::span<const RowCursor> below, Source& source) {
  const std::size_t corner = row.cell(0).empty() ? 1 : 0;
  const std::size_t count = row.cells().size() - corner;
  const std::string_view first = row.cell(corner);
  const std::size_t prefix = std::min(first.find_first_of("01"), first.size());
  const auto number_at = [&](std::size_t place) {
    const std::string_view cell = row.cell(corner + place);
    return cell.starts_with(first.substr(0, prefix)) ? cell.substr(prefix) : "";
  };
  if (count < 2 || below.empty() || !counts_up(count, number_at)) {
    return false;
  }
  if (prefix > 0 || (corner > 0 && first == "0")) {
    return true;
  }
  if (first != "0") {
    return false;
  }
  for (std::size_t column = 0; column < count; ++column) {
    if (below.size() > 2 && std::ranges::none_of(below, [&](const RowCursor& stop) {
          return std::ranges::all_of(stop.cell(column), is_digit);
        })) {
      source.warn(row.line(), "this row is skipped as the header that pandas writes");
      return true;
    }
  }
  source.warn(row.line(), "this row is read as a stop; if pandas wrote it as a header, remove it");
  return false;
}

/// "6 2" above six rows may count the stops and the salesmen.
void warn_of_counts(const RowCursor& first, Source& source) {
  const auto count = parse_whole(first.cell(0));
  if (first.cells().size() != 2 || count.value_or(0) < 4 || !parse_whole(first.cell(1))) {
    return;
  }
  long long rows = 0;
  for (RowCursor row = first; rows <= count && row.next();) {
    ++rows;
  }
  if (rows == count) {
    source.warn(first.line(), "this row is read as a stop; if it counts the {} below, remove it",
                rows);
  }
}

const RowCursor& first_stop_without_header(const TableHead& head, Source& source) {
  const RowCursor* above = head.row_above();
  if (head.first_numeric == head.rows.size()) {
    source.fail(no_line,
                "found no TSPLIB keywords, coordinates or distances; addresses need columns of "
                "latitude and longitude, or {}",
                source.option("matrix"));
  }
  const RowCursor* first = &head.rows[head.first_numeric];
  if (above != nullptr && !is_default_header(*above, head.rows_from(first), source)) {
    source.fail(
        above->line(),
        "this row is neither a point nor a header that names coordinates; correct it, or {}",
        how_to_name_columns(source));
  }
  return above == nullptr && is_default_header(*first, head.rows_from(first + 1), source) ? first[1]
                                                                                          : *first;
}

/// The coordinates of a table in which each has a column.
void take_numeric_columns(const RowCursor& first, PointColumns& columns, Source& source) {
  const std::vector<std::size_t> numeric = numeric_columns(first);
  const bool numbered =
      numeric.size() == 3 && numeric[0] == 0 && first_column_holds_ids(first, source);
  if ((numeric.size() != 2 && !numbered) || numeric.back() != numeric[numeric.size() - 2] + 1) {
    source.fail(first.line(),
                "cannot tell what the columns hold. Points need a header such as id,x,y,service, "
                "or {}; a matrix needs zeros on its diagonal, or {}",
                source.option("columns"), source.option("input-format", "matrix"));
  }
  columns.x = numeric[numeric.size() - 2];
  columns.y = numeric.back();
  if (const auto angle = parse_angle(first.cell(columns.x));
      angle && !is_number(first.cell(columns.x))) {
    columns.geographic = true;
    if (angle->is_longitude()) {
      std::swap(columns.x, columns.y);
    }
  }
}

}  // namespace

PointColumns columns_by_content(const TableHead& head, Source& source) {
  const RowCursor& first = first_stop_without_header(head, source);
  PointColumns columns;
  columns.first_row = &first;
  columns.names.resize(first.width());
  const Header unnamed(columns.names, no_line, head.rows_from(&first), {});
  std::vector<std::size_t> places;
  std::vector<std::size_t> values;
  for (std::size_t column = 0; column < columns.names.size(); ++column) {
    if (unnamed.holds(column, is_value)) {
      values.push_back(column);
    } else if (unnamed.holds(column, is_value_or_location)) {
      places.push_back(column);
    }
  }
  if (places.size() == 1 && (values.size() < 2 || is_well_known_point(first.cell(places[0])))) {
    take_location_column(unnamed, places[0], columns, source);
    if (!values.empty() && values.back() > 0) {
      source.warn(first.line(),
                  "the numbers in column {} are ignored; a header or {} gives them a role",
                  values.back() + 1, source.option("columns"));
    }
  } else {
    take_numeric_columns(first, columns, source);
  }
  columns.id = std::min(columns.x, columns.y) > 0 && !first.cell(0).empty() ? 0 : no_column;
  columns.ids_are_names = !is_number(first.cell(0));
  columns.labels = {std::max(columns.x, columns.y) + 1};
  source.note("no header");
  head.note_titles(first, source);
  warn_of_doubtful_title(head, columns, source);
  warn_of_counts(first, source);
  return columns;
}

}  // namespace mtsp::input
