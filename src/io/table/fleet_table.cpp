#include "io/table/fleet_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bitset>
#include <cmath>
#include <cstddef>
#include <span>

#include "io/table/measures.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

/// FleetTable::columns for an unknown one.
std::size_t fleet_column_of(const Heading& heading) {
  constexpr std::array<Word, FleetTable::columns> keys{
      Word::fleet_name_key,  Word::start_key,     Word::end_key,       Word::speed_key,
      Word::capacity_key,    Word::max_stops_key, Word::min_stops_key, Word::count_key,
      Word::shift_start_key, Word::shift_end_key, Word::shift_key,     Word::max_length_key,
      Word::open_key,        Word::skills_key};
  return std::ranges::find_if(keys, [&](Word key) { return heading.is(key); }) - keys.begin();
}

int count_known(const RowCursor& row) {
  std::bitset<FleetTable::columns + 1> known;
  for (const std::string& cell : row.cells()) {
    known.set(fleet_column_of(Heading(cell)));
  }
  return static_cast<int>(known.reset(FleetTable::columns).count());
}

/// The first of the rows that name the most columns; null if there are no rows.
const RowCursor* fleet_header(const TableHead& head) {
  constexpr std::size_t most_titles = 5;
  const auto rows = std::span(head.rows).first(std::min(head.rows.size(), most_titles + 1));
  return rows.empty() ? nullptr : &*std::ranges::max_element(rows, {}, count_known);
}

std::vector<std::size_t> fleet_columns_of(const Header& header, FleetTable& table, Source& source) {
  std::vector<std::size_t> columns;
  table.line = header.line;
  for (const Heading& heading : header.headings) {
    const std::string& text = heading.text();
    const std::size_t column = fleet_column_of(heading);
    if (column == FleetTable::columns && !text.empty()) {
      source.warn(header.line, "the column {} is ignored; a fleet has {}", excerpt(text),
                  fmt::join(FleetTable::column_names, ", "));
    } else if (column < FleetTable::columns && std::ranges::count(columns, column) > 0) {
      source.fail(header.line, "{} is a second column for the {}", excerpt(text),
                  FleetTable::column_names.at(column));
    }
    const std::size_t bracket = text.find_first_of("([");
    if (const std::size_t open = bracket != std::string::npos ? bracket : text.find_first_of(" _");
        column == FleetTable::speed && open != std::string::npos) {
      table.speed_unit = trim(text.substr(open + 1, text.find_first_of(")]", open) - open - 1));
    } else if (column < FleetTable::columns) {
      table.units.at(column) = heading.unit();
      table.headings.at(column) = text;
    }
    columns.push_back(column);
  }
  return columns;
}

/// Whether the row's numbers are the sums of those above it, plain or times their counts.
bool holds_sums(const FleetTable::Row& row, const std::vector<FleetTable::Row>& above) {
  const auto number = [](const std::string& cell) {
    return parse_any_number(split_amount(cell).number);
  };
  bool has_sum = false;
  for (const auto column :
       {FleetTable::capacity, FleetTable::max_stops, FleetTable::min_stops, FleetTable::count}) {
    const double own = number(row.cells.at(column)).value_or(0);
    double sum = 0;
    double product = 0;
    for (std::size_t index = 0; own > 0 && index < above.size(); ++index) {
      const double value = number(above[index].cells.at(column)).value_or(0);
      sum += value;
      product += value * number(above[index].cells[FleetTable::count]).value_or(1);
    }
    if (std::min(std::abs(own - sum), std::abs(own - product)) > 1e-6 * own) {
      return false;
    }
    has_sum = has_sum || own > 0;
  }
  return has_sum;
}

/// A salesman may have any name, or the capacity of two others, so it takes a label or both doubts
/// to skip a row.
bool skip_totals(const RowCursor& stated, const FleetTable::Row& row,
                 const std::vector<FleetTable::Row>& above, Source& source) {
  bool says_so = false;
  bool hints = false;
  for (const std::string& cell : stated.cells()) {
    const Heading label(cell);
    says_so = says_so || label.is_summary();
    hints = hints || label.has(Word::summary) || to_upper(cell).starts_with("GESAMT");
  }
  const bool is_last = !RowCursor(stated).next();
  const bool sums = is_last && holds_sums(row, above);
  const bool is_nameless =
      row.cells[FleetTable::name].empty() && !above.back().cells[FleetTable::name].empty();
  if (says_so || (hints && (sums || stated.cells().size() == 1)) ||
      (sums && is_nameless && above.size() > 1)) {
    source.warn(row.line, "this row holds the totals of the rows above, and is skipped");
    return true;
  }
  if ((sums && above.size() > 1) || (hints && is_last)) {
    source.warn(row.line,
                "this row is read as a salesman; if it holds the totals above, remove it");
  }
  return false;
}

}  // namespace

int count_fleet_columns(const TableHead& head) {
  const RowCursor* header = fleet_header(head);
  return header == nullptr ? 0 : count_known(*header);
}

FleetTable read_fleet_table(const Table& rows, Source& source) {
  const std::string_view text = rows.text;
  TableHead head;
  for (const char& delimiter : rows.delimiters) {
    TableHead split = read_table_head(text, {&delimiter, 1}, {}, source);
    if (count_fleet_columns(split) > count_fleet_columns(head)) {
      head = std::move(split);
    }
  }
  if (head.rows.empty()) {
    source.fail(no_line, "a fleet needs a header that names some of the columns {}",
                fmt::join(FleetTable::column_names, ", "));
  }
  const char delimiter = head.rows[0].delimiter();
  head = read_table_head(without_footer(text, head, false, source), {&delimiter, 1}, {}, source);
  const Header header = head.header_at(*fleet_header(head));
  FleetTable table;
  const std::vector<std::size_t> columns = fleet_columns_of(header, table, source);
  if (header.sample.empty()) {
    source.fail(no_line, "the fleet has a header, but no salesman");
  }
  for_each_row(header.sample[0], [&](const RowCursor& stated) {
    stated.refuse_more_cells_than(columns.size());
    if (table.rows.size() == max_salesmen) {
      source.fail(stated.line(), "there are more salesmen than the limit of {}", max_salesmen);
    }
    FleetTable::Row own{stated.line()};
    for (std::size_t cell = 0; cell < stated.cells().size(); ++cell) {
      if (columns[cell] < FleetTable::columns) {
        own.cells.at(columns[cell]) = stated.cell(cell);
      } else if (header.names[cell].empty() && !stated.cell(cell).empty() && table.rows.empty()) {
        source.warn(own.line, "column {} has no name, and is ignored", cell + 1);
      }
    }
    if (table.rows.empty() || !skip_totals(stated, own, table.rows, source)) {
      table.rows.push_back(std::move(own));
    }
  });
  const auto numbers = [&](std::size_t column) {
    return std::pair<std::size_t, Quantity>(std::ranges::find(columns, column) - columns.begin(),
                                            Quantity::demand);
  };
  table.mark =
      rows.mark != DecimalMark::detect
          ? rows.mark
          : find_decimal_mark(header.sample[0],
                              {numbers(FleetTable::speed), numbers(FleetTable::capacity)}, source);
  return table;
}

}  // namespace mtsp::input
