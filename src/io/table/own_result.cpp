#include <algorithm>
#include <array>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "io/table/rules.hpp"
#include "io/table/tables.hpp"
#include "io/text/table_builder.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

/// What follows from the routes.
constexpr std::array<std::string_view, 11> computed_columns{
    "salesman", "stop",          "role", "distance", "length", "arrival",
    "load",     "salesman_name", "wait", "leave",    "reason"};

/// In any letter case; past the last for none.
std::size_t result_column(const RowCursor& header, std::string_view name) {
  return std::ranges::find(header.cells(), to_upper(name), to_upper) - header.cells().begin();
}

/// Undoes csv_cell().
std::string_view without_guard(std::string_view cell) {
  return cell.substr(cell.starts_with('\'') && cell.find_first_of("=+-@") == 1 ? 1 : 0);
}

}  // namespace

bool is_own_result(const TableHead& head) {
  return head.rows.size() > 1 &&
         std::ranges::all_of(std::array{"salesman", "stop", "id", "role"}, [&](const char* name) {
           return result_column(head.rows[0], name) < head.rows[0].cells().size();
         });
}

LoadedInstance read_own_result(const TableHead& head, const ReadOptions& options, Source& source) {
  const RowCursor& header = head.rows[0];
  const std::size_t result_id = result_column(header, "id");
  const std::size_t result_role = result_column(header, "role");
  std::vector<std::size_t> computed;
  computed.reserve(computed_columns.size());
  for (const std::string_view name : computed_columns) {
    computed.push_back(result_column(header, name));
  }
  TableBuilder stops(source, options.decimal);
  std::unordered_map<std::string, int> nodes;
  std::vector<int> starts;
  std::vector<int> ends;
  int line = 1;
  for_each_row(head.rows[0], [&](const RowCursor& row) {
    const std::string_view role = row.cell(result_role);
    const auto [node, is_new] = nodes.try_emplace(
        std::string(row.cell(result_id)) + (role == header.cell(result_role) ? "\n" : ""),
        std::ssize(nodes) - 1);
    if (role == "start") {
      starts.push_back(node->second);
      ends.push_back(-1);
    } else if (role == "end" && !ends.empty()) {
      ends.back() = node->second;
    }
    if (!is_new && role != "city") {
      return;
    }
    // Blank rows keep the lines of messages those of the file.
    stops.end_row(row.line() - std::exchange(line, row.line() + 1));
    for (std::size_t column = 0, kept = 0; column < row.cells().size(); ++column) {
      if (column >= header.cells().size() || std::ranges::count(computed, column) == 0) {
        stops.put(kept++, without_guard(row.cell(column)));
      }
    }
    stops.end_row();
  });
  source.note("the stops of a result");
  const std::string text = stops.take().text;
  ReadOptions plain = options;
  if (plain.decimal == DecimalMark::detect && head.rows[0].delimiter() == ',') {
    plain.decimal = DecimalMark::point;
  }
  LoadedInstance loaded =
      read_points_table(read_table_head(text, "\t", head.stated, source), plain, source);
  Fleet& fleet = loaded.instance.fleet;
  if (starts.empty() || std::ssize(nodes) - 1 != std::max(std::ssize(loaded.instance.points),
                                                          std::ssize(loaded.instance.ids))) {
    source.warn(no_line,
                "the starts and ends of its routes are not kept; the first stop is the depot");
    return loaded;
  }
  loaded.salesmen = static_cast<int>(starts.size());
  set_terminals(fleet, std::move(starts), std::move(ends));
  loaded.marked_depots.clear();
  return loaded;
}

}  // namespace mtsp::input
