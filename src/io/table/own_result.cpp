#include <algorithm>
#include <array>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "io/table/tables.hpp"
#include "io/text/table_builder.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

constexpr std::size_t result_id = 2;
constexpr std::size_t result_role = 3;
/// What follows from the routes.
constexpr std::array<std::string_view, 8> computed_columns{
    "salesman", "stop", "role", "distance", "length", "arrival", "load", "salesman_name"};

/// Undoes csv_cell().
std::string_view without_guard(std::string_view cell) {
  return cell.substr(cell.starts_with('\'') && cell.find_first_of("=+-@") == 1 ? 1 : 0);
}

/// One node for all, or one for each route.
std::vector<int> shortest_list(std::vector<int> nodes) {
  nodes.resize(!nodes.empty() && std::ranges::count(nodes, nodes[0]) == std::ssize(nodes)
                   ? 1
                   : nodes.size());
  return nodes;
}

}  // namespace

bool is_own_result(const TableHead& head) {
  constexpr std::array<std::string_view, 4> start{"salesman", "stop", "id", "role"};
  return head.rows.size() > 1 && head.rows[0].cells().size() > start.size() &&
         std::equal(start.begin(), start.end(), head.rows[0].cells().begin());
}

LoadedInstance read_own_result(const TableHead& head, const ReadOptions& options, Source& source) {
  const std::vector<std::string>& names = head.rows[0].cells();
  TableBuilder stops(source, options.decimal);
  std::unordered_map<std::string, int> nodes;
  std::vector<int> starts;
  std::vector<int> ends;
  int line = 1;
  for_each_row(head.rows[0], [&](const RowCursor& row) {
    const std::string_view role = row.cell(result_role);
    const auto [node, is_new] = nodes.try_emplace(
        std::string(row.cell(result_id)) + (role == "role" ? "\n" : ""), std::ssize(nodes) - 1);
    if (role == "start" || role == "end") {
      (role == "start" ? starts : ends).push_back(node->second);
    }
    if (!is_new && role != "city") {
      return;
    }
    // Blank rows keep the lines of messages those of the file.
    stops.end_row(row.line() - std::exchange(line, row.line() + 1));
    for (std::size_t column = 0, kept = 0; column < row.cells().size(); ++column) {
      if (column >= names.size() || std::ranges::count(computed_columns, names[column]) == 0) {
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
  fleet.open = ends.empty();
  fleet.ends = shortest_list(ends == starts ? std::vector<int>() : ends);
  fleet.starts = shortest_list(starts);
  loaded.marked_depots.clear();
  return loaded;
}

}  // namespace mtsp::input
