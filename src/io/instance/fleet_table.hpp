#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"
#include "mtsp/io/read_instance.hpp"

namespace mtsp::input {

/// A table with a row for each salesman, or for each kind of them, still as text.
struct FleetTable {
  enum Column { name, start, end, speed, capacity, max_stops, min_stops, count, columns };
  static constexpr std::array<std::string_view, columns> column_names{
      "name", "start", "end", "speed", "capacity", "max_stops", "min_stops", "count"};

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
};

/// From the bytes of a CSV-like file, or the first visible sheet of a workbook. Warns of columns
/// that it does not know.
FleetTable read_fleet_table(std::string bytes, Source& source);

}  // namespace mtsp::input
