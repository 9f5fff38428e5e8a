#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/table_head.hpp"
#include "io/text/source.hpp"
#include "io/text/table_builder.hpp"
#include "mtsp/io/read_instance.hpp"

namespace mtsp::input {

/// A table with a row for each salesman, or for each kind of them, still as text.
struct FleetTable {
  enum Column {
    name,
    start,
    end,
    speed,
    capacity,
    max_stops,
    min_stops,
    count,
    shift_start,
    shift_end,
    shift,
    max_length,
    open,
    skills,
    columns
  };
  static constexpr std::array<std::string_view, columns> column_names{
      "name",  "start",       "end",       "speed", "capacity",   "max_stops", "min_stops",
      "count", "shift_start", "shift_end", "shift", "max_length", "open",      "skills"};

  struct Row {
    int line = 0;
    /// Empty where the table says nothing.
    std::array<std::string, columns> cells{};
  };

  /// At least one.
  std::vector<Row> rows;
  DecimalMark mark = DecimalMark::point;
  /// As in the heading "speed (km/h)"; empty if there is none.
  std::string speed_unit;
  /// As in "capacity (t)"; null where there is none.
  std::array<const Unit*, columns> units{};
  /// As the header spells them, and its line.
  std::array<std::string, columns> headings{};
  int line = no_line;
};

/// How many columns of a fleet the best of the first rows names.
int count_fleet_columns(const TableHead& head);
/// Warns of columns that it does not know, and of rows that it skips.
FleetTable read_fleet_table(const Table& rows, Source& source);

}  // namespace mtsp::input
