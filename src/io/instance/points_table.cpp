#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_set>
#include <vector>

#include "io/instance/formats.hpp"
#include "io/instance/node_ids.hpp"
#include "io/instance/numbers.hpp"
#include "io/instance/table_head.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

bool tells_rows_apart(const RowCursor& first, std::size_t column) {
  std::unordered_set<std::string> seen{""};
  bool distinct = column != no_column;
  if (distinct) {
    for_each_row(first, [&](const RowCursor& row) {
      distinct = distinct && seen.emplace(row.cell(column)).second;
    });
  }
  return distinct;
}

/// A spreadsheet's row of sums would pass for a far-away stop.
void refuse_totals(const RowCursor& row, const Point& point, const Point& sum,
                   const Source& source) {
  const auto equals = [](double a, double b) { return std::abs(a - b) <= 1e-4 * std::abs(b); };
  const auto says_total = [](std::string_view cell) {
    const std::string upper = to_upper(cell);
    return upper.starts_with("SUM") || upper.find("TOTAL") != std::string::npos;
  };
  if (sum != Point() && (equals(point.x, sum.x) && equals(point.y, sum.y)) &&
      std::ranges::any_of(row.cells(), says_total)) {
    source.fail(row.line(), "this row holds the totals of the rows above; remove it");
  }
}

Instance read_point_rows(const RowCursor& first, const PointColumns& columns, DecimalMark stated,
                         const Source& source) {
  const Quantity x_quantity = columns.geographic ? Quantity::latitude : Quantity::coordinate;
  const Quantity y_quantity = columns.geographic ? Quantity::longitude : Quantity::coordinate;
  DecimalMarkFinder marks(stated);
  for_each_row(first, [&](const RowCursor& row) {
    if (row.cells().size() > columns.count) {
      source.fail(row.line(),
                  "the row has {} cells, but the table has {} columns; a cell that holds the "
                  "separator needs quotes",
                  row.cells().size(), columns.count);
    }
    marks.see(row.cell(columns.x), x_quantity, row.line());
    marks.see(row.cell(columns.y), y_quantity, row.line());
    marks.see(row.cell(columns.service), Quantity::service, row.line());
  });
  const DecimalMark mark = marks.finish(first.delimiter(), source);
  const bool labelled = columns.id == no_column && tells_rows_apart(first, columns.label);
  const std::size_t id_column = labelled ? columns.label : columns.id;

  Instance instance;
  instance.metric = columns.geographic ? Metric::great_circle : Metric::euclidean;
  NodeIds ids(source);
  Point sum;
  for_each_row(first, [&](const RowCursor& row) {
    const auto number = [&](std::size_t column, Quantity quantity) {
      const std::string_view cell = row.cell(column);
      return checked(parse_local_number(cell, mark), quantity, cell, row.line(), source);
    };
    const Point point{number(columns.x, x_quantity), number(columns.y, y_quantity)};
    if (instance.size() > 1) {
      refuse_totals(row, point, sum, source);
    }
    sum = {sum.x + point.x, sum.y + point.y};
    instance.points.push_back(point);
    if (id_column == no_column) {
      ids.add(instance.size(), row.line());
    } else {
      ids.add(row.cell(id_column), row.line());
    }
    if (columns.service != no_column) {
      const bool given = !row.cell(columns.service).empty();
      instance.service.push_back(given ? number(columns.service, Quantity::service) : 0);
    }
  });
  instance.ids = ids.finish();
  return instance;
}

Instance read_by_option(const TableHead& head, const ReadOptions& options, Source& source) {
  PointColumns columns = columns_named(options.columns, no_line, source);
  const auto first = std::ranges::find_if(head.rows, [&](const RowCursor& row) {
    return is_number(row.cell(columns.x)) || is_number(row.cell(columns.y));
  });
  if (first == head.rows.end()) {
    source.fail(no_line,
                "--columns puts the coordinates in columns {} and {}, which hold no numbers",
                columns.x + 1, columns.y + 1);
  }
  columns.count =
      std::max(columns.count, (first == head.rows.begin() ? first : first - 1)->width());
  columns.count = std::max(columns.count, first->width());
  return read_point_rows(*first, columns, options.decimal, source);
}

Instance read_by_header(const RowCursor& header, DecimalMark mark, Source& source) {
  const bool spaced = header.delimiter() == blanks;
  std::vector<std::string> names = header.cells();
  names.resize(spaced ? names.size() : header.width());
  if (spaced && names[0] == "#") {
    names.erase(names.begin());
  }
  const PointColumns columns = columns_named(names, header.line(), source);
  RowCursor first = header;
  if (!first.next()) {
    return {};
  }
  // A space inside a name would shift the columns after it.
  if (spaced && first.cells().size() != names.size()) {
    source.fail(header.line(),
                "the header has {} words, but the next row has {}; name the columns with --columns",
                names.size(), first.cells().size());
  }
  return read_point_rows(first, columns, mark, source);
}

/// Fractions in the range of degrees that, unlike most made-up points, keep away from the origin.
bool looks_like_degrees(const std::vector<Point>& points) {
  const auto could_be_degrees = [](const Point& point) {
    const double larger = std::max(std::abs(point.x), std::abs(point.y));
    return larger > 20 && larger <= 180 && std::min(std::abs(point.x), std::abs(point.y)) <= 90;
  };
  return std::ranges::all_of(points, could_be_degrees) &&
         std::ranges::any_of(points,
                             [](const Point& point) { return point.x != std::trunc(point.x); });
}

Instance read_by_content(const TableHead& head, DecimalMark mark, Source& source) {
  if (const RowCursor* above = head.row_above()) {
    source.fail(above->line(),
                "this row is neither a point nor a header that names x and y or lat and lon; "
                "correct it, or name the columns in order with --columns, such as --columns "
                "id,lat,lon");
  }
  if (head.first_numeric == head.rows.size()) {
    source.fail(no_line, "found no TSPLIB keywords, and no table of points or distances");
  }
  const RowCursor& first = head.rows[head.first_numeric];
  Instance instance = read_point_rows(first, columns_by_content(first, source), mark, source);
  if (looks_like_degrees(instance.points)) {
    source.warn(first.line(),
                "without a header, the coordinates are taken to be x and y on a plane; if they "
                "are degrees, name the columns lat and lon in a header or with --columns");
  }
  return instance;
}

}  // namespace

Instance read_points_table(const TableHead& head, const ReadOptions& options, Source& source) {
  if (!options.columns.empty()) {
    return read_by_option(head, options, source);
  }
  auto header = std::ranges::find_if(head.rows, names_coordinates);
  if (header == head.rows.end()) {
    return read_by_content(head, options.decimal, source);
  }
  // A title may mention the columns too.
  while (header + 1 != head.rows.end() && names_coordinates(header[1])) {
    ++header;
  }
  if (header > head.rows.begin() + head.first_numeric) {
    source.warn(head.rows[head.first_numeric].line(), "the rows above the header are ignored");
  }
  return read_by_header(*header, options.decimal, source);
}

}  // namespace mtsp::input
