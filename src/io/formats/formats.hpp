#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "io/text/source.hpp"
#include "io/text/table_builder.hpp"
#include "mtsp/io/read_instance.hpp"

// A reader only turns its format into a table, a matrix or a job. Roles, units, totals and doubts
// are settled after it, in instance/settle.cpp.

namespace mtsp::input {

/// Numbers from row to column, not yet checked. Infinity marks a missing link.
struct Matrix {
  std::size_t side = 0;
  std::vector<double> cells{};
  /// For messages: "durations".
  std::string name{};
  std::string_view unit{};
  /// Each is empty, or has one for each row.
  std::vector<std::string> labels{};
  std::vector<Point> degrees{};
  /// A negative number above this is a router's rounding, and no mistake.
  double least_noise = -1;
};

/// Fails for a cell that is no distance, and makes the diagonal and slight negatives 0.
void check_matrix(Matrix& matrix, Source& source);

/// Of a format that says itself what everything means.
using Job = LoadedInstance;

struct Sheet {
  std::string name;
  bool is_hidden = false;
  /// Adds its rows, and returns how many of them it hides. Times come as 0:15:00 and dates as
  /// 2024-05-31; a formula gives its saved value.
  std::function<std::size_t(TableBuilder&)> read;
};

/// Tables to choose from.
using Workbook = std::vector<Sheet>;

using Content = std::variant<Table, Workbook, Matrix, Job>;

/// Finds the format from the bytes, and calls its reader. `source` must outlive the content.
Content read_content(std::string bytes, const ReadOptions& options, Source& source);

/// TSPLIB with LKH's additions. Each keyword or section that is not honoured gets a warning.
Job read_tsplib(std::string_view text, const ReadOptions& options, Source& source);

bool looks_like_minmax(std::string_view text);
/// The format of the standard min-max instances: `NAME TYPE [NODES] SALESMEN`, then `ID X Y` rows.
Job read_minmax(std::string_view text, const ReadOptions& options, Source& source);

// The classic formats of vehicle routing. Each reader gives nothing for a file of another format.
std::optional<Job> read_solomon(std::string_view text, const ReadOptions& options, Source& source);
std::optional<Job> read_cordeau(std::string_view text, const ReadOptions& options, Source& source);
std::optional<Job> read_li_lim(std::string_view text, const ReadOptions& options, Source& source);
std::optional<Job> read_sartori(std::string_view text, const ReadOptions& options, Source& source);
std::optional<Job> read_tsptw(std::string_view text, const ReadOptions& options, Source& source);

/// GeoJSON, a drone's plan, a router's matrix, VROOM's problem, or a list of rows or records.
Content read_json(std::string_view text, const ReadOptions& options, Source& source);
/// GPX or KML.
Table read_places(std::string xml, const ReadOptions& options, Source& source);
/// MAVLink's plain-text mission, which begins with QGC WPL.
Table read_waypoint_list(std::string_view text, const ReadOptions& options, Source& source);
/// NumPy's file of one array.
Content read_npy(std::string_view bytes, const ReadOptions& options, Source& source);
/// What an array of bare numbers is: a matrix, points in space, or a table without a header.
Content content_of_array(std::vector<double> numbers, std::size_t columns,
                         const ReadOptions& options, Source& source);

/// For formats that give degrees: puts them into the current row, and ends such a table.
void put_degrees(TableBuilder& table, std::string_view latitude, std::string_view longitude);
Table take_places(TableBuilder& table);

}  // namespace mtsp::input
