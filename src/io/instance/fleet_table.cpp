#include "io/instance/fleet_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "io/instance/numbers.hpp"
#include "io/instance/workbook.hpp"
#include "io/text/decode.hpp"
#include "io/text/rows.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

/// By column, each between spaces.
constexpr std::array<std::string_view, FleetTable::columns> fleet_headings{
    " NAME ID VEHICLE DRIVER SALESMAN ",
    " START DEPOT ",
    " END ",
    " SPEED ",
    " CAPACITY ",
    " MAXSTOPS ",
    " MINSTOPS ",
    " COUNT NUMBER "};

/// FleetTable::columns for an unknown one. Case, punctuation and what is in brackets do not count.
std::size_t fleet_column_of(std::string_view heading) {
  std::string key = to_upper(heading.substr(0, heading.find_first_of("([")));
  std::erase_if(key, [](char letter) { return !is_letter(letter) && !is_digit(letter); });
  return std::ranges::find_if(fleet_headings,
                              [&](std::string_view known) {
                                return known.find(" " + key + " ") != std::string_view::npos;
                              }) -
         fleet_headings.begin();
}

/// The first row with a known heading, under the delimiter that shows the most.
RowCursor find_fleet_header(std::string_view text, const Source& source) {
  constexpr int most_titles = 5;
  std::optional<RowCursor> header;
  std::ptrdiff_t most = 0;
  for (const char delimiter : std::string_view("\t;,| ")) {
    RowCursor row(text, delimiter, source);
    for (int tried = 0; tried <= most_titles && row.next(); ++tried) {
      const auto known = std::ranges::count_if(row.cells(), [](const std::string& cell) {
        return fleet_column_of(cell) < FleetTable::columns;
      });
      if (known > most) {
        most = known;
        header = row;
      }
    }
  }
  if (!header) {
    source.fail(no_line, "a fleet needs a header that names some of the columns {}",
                fmt::join(FleetTable::column_names, ", "));
  }
  return *header;
}

std::string fleet_text(std::string bytes, Source& source) {
  if (!is_zip(bytes)) {
    return decode_text(std::move(bytes), source);
  }
  Workbook workbook(bytes, source);
  const auto sheet = std::ranges::find(workbook.sheets(), false, &Workbook::Sheet::hidden);
  source.count_in("row", 0);
  return sheet == workbook.sheets().end() ? "" : workbook.read(*sheet, '.').text;
}

std::vector<std::size_t> fleet_columns_of(const RowCursor& header, FleetTable& table,
                                          Source& source) {
  std::vector<std::size_t> columns;
  for (const std::string& heading : header.cells()) {
    const std::size_t column = fleet_column_of(heading);
    if (column == FleetTable::columns) {
      source.warn(header.line(), "the column {} is ignored; a fleet has {}", excerpt(heading),
                  fmt::join(FleetTable::column_names, ", "));
    } else if (std::ranges::count(columns, column) > 0) {
      source.fail(header.line(), "{} is a second column for the {}", excerpt(heading),
                  FleetTable::column_names.at(column));
    }
    if (const std::size_t open = heading.find_first_of("([");
        column == FleetTable::speed && open != std::string::npos) {
      table.speed_unit =
          trim(heading.substr(open + 1, heading.find_first_of(")]", open) - open - 1));
    }
    columns.push_back(column);
  }
  return columns;
}

}  // namespace

FleetTable read_fleet_table(std::string bytes, Source& source) {
  const std::string text = fleet_text(std::move(bytes), source);
  RowCursor row = find_fleet_header(text, source);
  FleetTable table;
  const std::vector<std::size_t> columns = fleet_columns_of(row, table, source);
  if (!row.next()) {
    source.fail(no_line, "the fleet has a header, but no salesman");
  }
  DecimalMarkFinder marks;
  for_each_row(row, [&](const RowCursor& stated) {
    if (stated.cells().size() > columns.size()) {
      source.fail(stated.line(), "the row has {} cells, but the table has {} columns",
                  stated.cells().size(), columns.size());
    }
    if (table.rows.size() == max_salesmen) {
      source.fail(stated.line(), "there are more salesmen than the limit of {}", max_salesmen);
    }
    FleetTable::Row& own = table.rows.emplace_back(FleetTable::Row{stated.line()});
    for (std::size_t cell = 0; cell < stated.cells().size(); ++cell) {
      if (columns[cell] < FleetTable::columns) {
        own.cells.at(columns[cell]) = stated.cell(cell);
      }
    }
    for (const auto column : {FleetTable::speed, FleetTable::capacity}) {
      const std::string_view cell = own.cells.at(column);
      marks.see(trim(cell.substr(0, cell.find_first_not_of("0123456789.,"))), Quantity::demand,
                own.line);
    }
  });
  table.mark = marks.finish(row.delimiter(), source);
  return table;
}

}  // namespace mtsp::input
