#include "io/instance/point_columns.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include "io/instance/angles.hpp"
#include "io/instance/numbers.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

constexpr std::string_view how_to_name_columns =
    "name them as in --column lat=HEADER --column lon=HEADER, or in order as in --columns "
    "id,lat,lon";

/// WKT holds degrees unless its numbers are too large for that.
void take_location_column(const Header& header, PointColumns& columns, const Source& source) {
  columns.x = columns.y = header.find(Role::location, source);
  columns.longitude_first = header.headings[columns.x].puts_longitude_first();
  const auto is_projected = [](std::string_view cell) {
    const auto place = parse_location(cell);
    return place && place->well_known_text &&
           std::max(std::abs(place->first.degrees), std::abs(place->second.degrees)) > 180;
  };
  columns.geographic = !header.holds(columns.x, is_projected);
  columns.plane = Fit::stated;
}

/// The best-named pair wins; of equals the globe, since GIS exports repeat it as X and Y.
void choose_coordinates(const Header& header, PointColumns& columns, const Source& source) {
  const Fit plane = header.fit_of_pair(Role::x, Role::y);
  const Fit globe = header.fit_of_pair(Role::lat, Role::lon);
  if (header.match(Role::location).fit > std::max(plane, globe)) {
    take_location_column(header, columns, source);
  } else if (std::max(plane, globe) != Fit::none) {
    columns.geographic = globe >= plane;
    columns.x = header.find(columns.geographic ? Role::lat : Role::x, source);
    columns.y = header.find(columns.geographic ? Role::lon : Role::y, source);
    columns.plane = plane;
  }
}

void find_hemisphere_columns(const Header& header, PointColumns& columns) {
  const auto find = [&](std::string_view one, std::string_view other) {
    for (std::size_t column = 0; column < header.names.size(); ++column) {
      const auto count = std::ranges::count_if(header.sample, [&](const RowCursor& row) {
        const std::string cell = to_upper(row.cell(column));
        return !cell.empty() && (one.starts_with(cell) || other.starts_with(cell));
      });
      if (2 * count > std::ssize(header.sample) && !header.is_stated(column)) {
        return column;
      }
    }
    return no_column;
  };
  const std::size_t north = find("NORTH", "SOUTH");
  const std::size_t east = find("EAST", "WEST");
  if (north != no_column && east != no_column) {
    columns.x_hemisphere = north;
    columns.y_hemisphere = east;
  }
}

void find_label_columns(const Header& header, PointColumns& columns) {
  for (const Fit fit : {Fit::exact, Fit::loose}) {
    for (std::size_t column = 0; column < header.names.size(); ++column) {
      // Numbers would change the meaning of --depot 3, so they need the surest name.
      const bool surest = fit == Fit::exact && columns.labels.empty();
      if (header.headings[column].fit_as_label() == fit && !header.is_stated(column) &&
          (surest || !header.holds(column, is_number))) {
        columns.labels.push_back(column);
      }
    }
  }
}

void warn_of_unused_columns(const Header& header, const PointColumns& columns, bool honours_demand,
                            Source& source) {
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    const Heading& heading = header.headings[column];
    const std::string name = excerpt(header.names[column]);
    if (column == columns.demand && !honours_demand) {
      source.warn(
          header.line,
          "the column {} is not honoured: plans show the load, but only --capacity limits it",
          name);
    } else if (column == columns.demand || header.is_stated(column)) {
      continue;
    } else if (heading.states_constraint()) {
      source.warn(header.line, "the column {} is ignored: the solver does not honour it", name);
    } else if (columns.service == no_column && heading.mentions_time() &&
               header.holds(column, is_value)) {
      source.warn(header.line,
                  "the column {} is ignored; if it is the time spent at each stop, give --column "
                  "service={}",
                  name, name);
    }
  }
}

/// 1,000 or 10,5 without quotes falls into two cells, which spare columns take without complaint.
void warn_of_split_numbers(const PointColumns& columns, std::span<const RowCursor> sample,
                           Source& source) {
  const auto is_group = [](std::string_view cell) {
    return cell.size() == 3 && std::ranges::all_of(cell, is_digit);
  };
  const auto has_four_parts = [&](const RowCursor& row) {
    return std::ranges::all_of(std::array{0, 1, 2, 3}, [&](int part) {
      return parse_whole(row.cell(columns.x + part)).has_value();
    });
  };
  const auto pads_with_zero = [&](const RowCursor& row) {
    return is_group(row.cell(columns.y)) && row.cell(columns.y)[0] == '0' &&
           row.cell(columns.x).size() < 3;
  };
  const auto has_groups = [&](const RowCursor& row) {
    return is_group(row.cell(columns.y)) && is_group(row.cell(columns.y + 2)) &&
           row.cell(columns.x).size() < 3;
  };
  if (sample[0].delimiter() == ',' && columns.y == columns.x + 1 &&
      ((std::ranges::any_of(sample, pads_with_zero) &&
        std::ranges::any_of(sample, has_four_parts)) ||
       (std::ranges::all_of(sample, has_four_parts) && std::ranges::all_of(sample, has_groups)))) {
    source.warn(sample[0].line(),
                "the coordinates are read as {} and {}; a number with a decimal comma or a comma "
                "for thousands needs quotes",
                excerpt(sample[0].cell(columns.x)), excerpt(sample[0].cell(columns.y)));
  }
}

PointColumns columns_named(const Header& header, bool needs_coordinates, bool honours_demand,
                           Source& source) {
  header.require_stated_columns(source);
  PointColumns columns;
  columns.names = header.names;
  choose_coordinates(header, columns, source);
  if (columns.x == no_column && needs_coordinates) {
    source.fail(header.line, "the columns must include x and y or lat and lon; {}",
                how_to_name_columns);
  }
  columns.ids_are_names = header.match(Role::name).fit > header.match(Role::id).fit;
  columns.id = header.find(columns.ids_are_names ? Role::name : Role::id, source);
  columns.service = header.find(Role::service, source);
  if (const auto demands = header.match(Role::demand).columns; !demands.empty()) {
    columns.demand = demands.front();
  }
  if (columns.geographic && columns.x != columns.y) {
    find_hemisphere_columns(header, columns);
  }
  find_label_columns(header, columns);
  warn_of_unused_columns(header, columns, honours_demand, source);
  if (!header.sample.empty()) {
    columns.first_row = header.sample.data();
    warn_of_split_numbers(columns, header.sample, source);
  }
  return columns;
}

PointColumns columns_by_header(const TableHead& head, const RowCursor& row, bool needs_coordinates,
                               bool honours_demand, Source& source) {
  const Header header = head.header_at(row);
  // A space inside a name would shift the columns after it.
  if (row.delimiter() == blanks && !header.sample.empty() &&
      header.sample[0].cells().size() != header.names.size()) {
    source.fail(row.line(),
                "the header has {} words, but the next row has {}; name the columns with --columns",
                header.names.size(), header.sample[0].cells().size());
  }
  if (&row > head.rows.data() + head.first_numeric) {
    source.warn(head.rows[head.first_numeric].line(), "the rows above the header are ignored");
  }
  head.note_titles(row, source);
  return columns_named(header, needs_coordinates, honours_demand, source);
}

/// Without a header, a stop that lacks its coordinates looks like a title.
void warn_of_doubtful_title(const TableHead& head, const PointColumns& columns, Source& source) {
  const RowCursor* first = columns.first_row;
  if (first != head.rows.data() && first[-1].width() > std::max(columns.x, columns.y) &&
      first[-1].cell(columns.x).empty() && first[-1].cell(columns.y).empty()) {
    source.warn(first[-1].line(), "{} has no coordinates, and is skipped as a title",
                excerpt(first[-1].cell(0)));
  }
}

PointColumns columns_by_option(const TableHead& head, const ReadOptions& options, Source& source) {
  Source unheard = source;
  const bool needs_coordinates = options.matrix.empty();
  const PointColumns named =
      columns_named({options.columns, no_line, head.rows, {}}, needs_coordinates, true, unheard);
  auto first = std::ranges::find_if(head.rows, [&](const RowCursor& row) {
    return is_value_or_location(row.cell(named.x)) || is_value_or_location(row.cell(named.y));
  });
  if (first == head.rows.end()) {
    source.fail(no_line, "the columns in which --columns puts the coordinates hold no numbers");
  }
  // Whatever follows a header is a stop, even if its coordinates are blank.
  for (auto row = first; row != head.rows.begin(); --row) {
    if (!row[-1].cell(named.x).empty() && !row[-1].cell(named.y).empty()) {
      first = row;
      break;
    }
  }
  PointColumns columns = columns_named({options.columns, no_line, head.rows_from(&*first), {}},
                                       true, options.honours_demand, source);
  const RowCursor& above = first == head.rows.begin() ? *first : first[-1];
  columns.names.resize(std::max({columns.names.size(), above.width(), first->width()}));
  for (std::size_t column = 0; column < columns.names.size(); ++column) {
    if (columns.names[column].empty() || to_upper(columns.names[column]) == "SKIP") {
      columns.names[column] = &above == &*first ? "" : above.cell(column);
    }
  }
  columns.plane = Fit::stated;
  head.note_titles(*first, source);
  warn_of_doubtful_title(head, columns, source);
  return columns;
}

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
                "latitude and longitude, or a --matrix");
  }
  const RowCursor* first = &head.rows[head.first_numeric];
  if (above != nullptr && !is_default_header(*above, head.rows_from(first), source)) {
    source.fail(
        above->line(),
        "this row is neither a point nor a header that names coordinates; correct it, or {}",
        how_to_name_columns);
  }
  return above == nullptr && is_default_header(*first, head.rows_from(first + 1), source) ? first[1]
                                                                                          : *first;
}

/// Two numbers, perhaps with an ID before them or text around them.
PointColumns columns_by_content(const TableHead& head, Source& source) {
  const RowCursor& first = first_stop_without_header(head, source);
  const std::vector<std::size_t> numeric = numeric_columns(first);
  const bool numbered =
      numeric.size() == 3 && numeric[0] == 0 && first_column_holds_ids(first, source);
  if ((numeric.size() != 2 && !numbered) || numeric.back() != numeric[numeric.size() - 2] + 1) {
    source.fail(first.line(),
                "cannot tell what the columns hold. Points need a header such as id,x,y,service, "
                "or --columns; a matrix needs zeros on its diagonal, or --input-format matrix");
  }
  PointColumns columns;
  columns.first_row = &first;
  columns.names.resize(first.width());
  columns.x = numeric[numeric.size() - 2];
  columns.y = numeric.back();
  columns.id = columns.x > 0 && !first.cell(0).empty() ? 0 : no_column;
  columns.ids_are_names = !is_number(first.cell(0));
  columns.labels = {columns.y + 1};
  if (const auto angle = parse_angle(first.cell(columns.x));
      angle && !is_number(first.cell(columns.x))) {
    columns.geographic = true;
    if (angle->is_longitude()) {
      std::swap(columns.x, columns.y);
    }
  }
  source.note("no header");
  head.note_titles(first, source);
  warn_of_doubtful_title(head, columns, source);
  warn_of_counts(first, source);
  return columns;
}

}  // namespace

std::string PointColumns::name_of(std::size_t column) const {
  return names[column].empty() ? fmt::format("column {}", column + 1) : names[column];
}

PointColumns find_point_columns(const TableHead& head, const ReadOptions& options, Source& source) {
  if (!options.columns.empty()) {
    return columns_by_option(head, options, source);
  }
  if (const RowCursor* header = head.points_header()) {
    return columns_by_header(head, *header, true, options.honours_demand, source);
  }
  // Without coordinates, the header is the first row as wide as the table.
  const auto header = std::ranges::find_if(head.rows, [&](const RowCursor& row) {
    return row.cells().size() >= head.rows.back().cells().size();
  });
  if (header != head.rows.end() &&
      (!head.stated.empty() ||
       (!options.matrix.empty() && std::ranges::none_of(header->cells(), is_value)))) {
    return columns_by_header(head, *header, options.matrix.empty(), options.honours_demand, source);
  }
  return columns_by_content(head, source);
}

}  // namespace mtsp::input
