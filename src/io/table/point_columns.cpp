#include "io/table/point_columns.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include "io/table/angles.hpp"
#include "io/table/numbers.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

/// The best-named pair wins; of equals the globe, since GIS exports repeat it as X and Y.
void choose_coordinates(const Header& header, PointColumns& columns, Source& source) {
  const Fit plane = header.fit_of_pair(Role::x, Role::y);
  const Fit globe = header.fit_of_pair(Role::lat, Role::lon);
  if (header.match(Role::location).fit > std::max(plane, globe)) {
    take_location_column(header, header.find(Role::location, source), columns, source);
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

PointColumns columns_named(const Header& header, bool needs_coordinates, Source& source) {
  header.require_stated_columns(source);
  PointColumns columns;
  columns.names = header.names;
  columns.header = header;
  columns.line = header.line;
  choose_coordinates(header, columns, source);
  if (columns.x == no_column && needs_coordinates) {
    source.fail(header.line, "the columns must include x and y or lat and lon; {}",
                how_to_name_columns(source));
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
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (header.is_stated(column) ||
        (header.line == no_line && to_upper(header.names[column]) == "SKIP")) {
      columns.skipped.push_back(column);
    }
  }
  if (!header.sample.empty()) {
    columns.first_row = header.sample.data();
    warn_of_split_numbers(columns, header.sample, source);
  }
  return columns;
}

PointColumns columns_by_header(const TableHead& head, const RowCursor& row, bool needs_coordinates,
                               Source& source) {
  const Header header = head.header_at(row);
  // A space inside a name would shift the columns after it.
  if (row.delimiter() == blanks && !header.sample.empty() &&
      header.sample[0].cells().size() != header.names.size()) {
    source.fail(row.line(),
                "the header has {} words, but the next row has {}; name the columns with {}",
                header.names.size(), header.sample[0].cells().size(), source.option("columns"));
  }
  if (&row > head.rows.data() + head.first_numeric) {
    source.warn(head.rows[head.first_numeric].line(), "the rows above the header are ignored");
  }
  head.note_titles(row, source);
  PointColumns columns = columns_named(header, needs_coordinates, source);
  for (const RowCursor* title = head.rows.data();
       title != &row && !columns.geographic && columns.x != no_column; ++title) {
    const Unit* unit = Heading(title->cell(0)).unit();
    if (unit != nullptr && unit->measure == Measure::length &&
        !columns.heading_of(columns.x).has_unit()) {
      source.warn(title->line(), "by this title, the coordinates are taken to be in {}",
                  unit->name);
      columns.header->headings[columns.x] = Heading(fmt::format("x ({})", unit->name));
    }
  }
  return columns;
}

/// Whether a row above the first coordinates is a stop whose own are broken, and so no header.
bool looks_like_stop(const RowCursor& row, const PointColumns& columns) {
  const std::string_view x = row.cell(columns.x);
  const std::string_view y = row.cell(columns.y);
  const auto is_broken = [](std::string_view cell) {
    return marks_stop(cell) || Heading(cell).has(Word::missing) ||
           (!cell.empty() && to_upper(cell) != "X" &&
            (is_gap_mark(cell) || words_of(cell).empty()));
  };
  return is_broken(x) || is_broken(y) || (columns.x != columns.y && !x.empty() && x == y) ||
         (row.width() >= columns.names.size() &&
          std::ranges::any_of(std::array{columns.id, columns.service, columns.demand},
                              [&](std::size_t column) { return is_number(row.cell(column)); }));
}

PointColumns columns_by_option(const TableHead& head, const ReadOptions& options, Source& source) {
  Source unheard = source;
  const PointColumns named =
      columns_named({options.columns, no_line, head.rows, {}}, options.matrix.empty(), unheard);
  auto first = std::ranges::find_if(head.rows, [&](const RowCursor& row) {
    return is_value_or_location(row.cell(named.x)) || is_value_or_location(row.cell(named.y));
  });
  if (first == head.rows.end()) {
    source.fail(no_line, "the columns in which {} puts the coordinates hold no numbers",
                source.option("columns"));
  }
  // Whatever follows a header is a stop, even if its coordinates are blank.
  bool has_units = false;
  for (auto row = first; row != head.rows.begin() && !has_units; --row) {
    has_units = begins_with_units(head.rows_from(&row[-1])) && row - 1 != head.rows.begin();
    if (!has_units && looks_like_stop(row[-1], named)) {
      first = row - 1;
    } else if (has_units || (!row[-1].cell(named.x).empty() && !row[-1].cell(named.y).empty())) {
      first = row;
      break;
    }
  }
  const auto names = first - (has_units ? 1 : 0);
  const RowCursor& above = names == head.rows.begin() ? *first : names[-1];
  Header header(options.columns, no_line, head.rows_from(&*names), {});
  // The option replaces the header's names, but not its units.
  for (std::size_t column = 0; column < header.names.size() && &above != &*first; ++column) {
    if (const Heading own(above.cell(column)); !header.headings[column].has_unit()) {
      header.add_unit(column, own.has_unit()                       ? own.unit()->name
                              : own.clock() == ShortClock::seconds ? "mm:ss"
                                                                   : "");
    }
  }
  PointColumns columns = columns_named(header, true, source);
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

}  // namespace

std::string how_to_name_columns(const Source& source) {
  return fmt::format("name them as in {} and {}, or in order as in {}",
                     source.option("column", "lat=HEADER"), source.option("column", "lon=HEADER"),
                     source.option("columns", "id,lat,lon"));
}

void take_location_column(const Header& header, std::size_t column, PointColumns& columns,
                          Source& source) {
  const auto is_projected = [](std::string_view cell) {
    const auto place = parse_location(cell, Reach::plane);
    return place && std::max(std::abs(place->first.degrees), std::abs(place->second.degrees)) > 180;
  };
  const auto is_whole = [&](const RowCursor& row) {
    const auto place = parse_location(row.cell(column));
    return place && place->first.hemisphere == 0 &&
           place->first.degrees == std::trunc(place->first.degrees) &&
           place->second.degrees == std::trunc(place->second.degrees);
  };
  const Heading& heading = header.headings[column];
  const bool names_degrees = heading.has(Word::latitude) || heading.has(Word::degrees);
  const bool names_length = heading.has_unit() && heading.unit()->measure == Measure::length;
  const bool names_plane = heading.names_plane() || names_length;
  columns.x = columns.y = column;
  columns.longitude_first = heading.puts_longitude_first();
  columns.geographic = names_degrees || (!names_plane && !header.holds(column, is_projected));
  columns.plane = names_plane ? Fit::exact : Fit::stated;
  if (columns.geographic && !names_degrees && !header.is_stated(column) &&
      header.sample.size() > 2 && std::ranges::all_of(header.sample, is_whole)) {
    source.warn(header.sample[0].line(),
                "{} is read as degrees; if it is a point on a plane, head its column 'x, y'",
                excerpt(header.sample[0].cell(column)));
  }
}

void warn_of_doubtful_title(const TableHead& head, const PointColumns& columns, Source& source) {
  const RowCursor* first = columns.first_row;
  if (first != head.rows.data() && first[-1].width() > std::max(columns.x, columns.y) &&
      first[-1].cell(columns.x).empty() && first[-1].cell(columns.y).empty()) {
    source.warn(first[-1].line(), "{} has no coordinates, and is skipped as a title",
                excerpt(first[-1].cell(0)));
  }
}

std::string PointColumns::name_of(std::size_t column) const {
  return names[column].empty() ? fmt::format("column {}", column + 1) : names[column];
}

PointColumns find_point_columns(const TableHead& head, const ReadOptions& options, Source& source) {
  if (!options.columns.empty()) {
    return columns_by_option(head, options, source);
  }
  if (const RowCursor* header = head.points_header()) {
    return columns_by_header(head, *header, true, source);
  }
  // Without coordinates, the header is the first row as wide as the table.
  const auto header = std::ranges::find_if(head.rows, [&](const RowCursor& row) {
    return row.cells().size() >= head.rows.back().cells().size();
  });
  if (header != head.rows.end() &&
      (!head.stated.empty() ||
       (!options.matrix.empty() && std::ranges::none_of(header->cells(), is_value)))) {
    return columns_by_header(head, *header, options.matrix.empty(), source);
  }
  return columns_by_content(head, source);
}

}  // namespace mtsp::input
