#include "io/instance/settle.hpp"

#include <algorithm>
#include <utility>

#include "io/table/node_ids.hpp"
#include "io/table/suspects.hpp"
#include "io/table/tables.hpp"

namespace mtsp::input {
namespace {

LoadedInstance with_checked_links(LoadedInstance loaded, const ReadOptions& options,
                                  Source& source) {
  const Instance& instance = loaded.instance;
  if (!options.shortest_paths) {
    warn_of_odd_links(instance, source);
  }
  if (const auto depot = std::ranges::find_if(instance.ids, names_depot);
      depot != instance.ids.end()) {
    loaded.marked_depots = {static_cast<int>(depot - instance.ids.begin())};
  }
  return loaded;
}

LoadedInstance settle_matrix(Matrix matrix, const ReadOptions& options, Source& source) {
  check_matrix(matrix, source);
  source.note("a matrix of {} stops", matrix.side);
  LoadedInstance loaded{.states_ids = !matrix.labels.empty()};
  Instance& instance = loaded.instance;
  instance.metric = Metric::matrix;
  instance.matrix = std::move(matrix.cells);
  instance.units.distance = matrix.unit;
  instance.points_in_degrees = !matrix.degrees.empty();
  instance.points = std::move(matrix.degrees);
  NodeIds ids(source);
  source.count_in("row", 0);
  for (const std::string& label : matrix.labels) {
    ids.add(label, static_cast<int>(&label - matrix.labels.data()) + 1);
  }
  instance.ids = ids.finish_names(source);
  return with_checked_links(std::move(loaded), options, source);
}

/// Tells a list of distances, a matrix and a table of points apart.
LoadedInstance settle_rows(TableHead head, const ReadOptions& options, Purpose purpose,
                           Source& source) {
  const bool wants_matrix = options.format == InputFormat::matrix;
  const bool wants_points = options.format == InputFormat::points || !options.matrix.empty() ||
                            (!wants_matrix && !options.columns.empty());
  if (options.columns.empty() && is_own_result(head)) {
    return read_own_result(head, options, source);
  }
  const bool names_points = head.points_header() != nullptr;
  const RowCursor* links = head.links_header();
  // A list of streets may give the places of their ends too.
  const bool prefers_links =
      wants_matrix || !names_points || (options.shortest_paths && links != nullptr);
  if (!wants_points && prefers_links && !has_labelled_matrix(head)) {
    if (links != nullptr) {
      head.note_titles(*links, source);
    }
    if (const auto header = links != nullptr
                                ? std::optional(head.header_at(*links))
                                : find_unnamed_link_list(head, options.shortest_paths, source)) {
      return with_checked_links(read_link_list(*header, options, source), options, source);
    }
  }
  if (!names_points && head.triangle() == nullptr) {
    skip_row_count(head, source);
  }
  if (wants_matrix || (!wants_points && head.stated.empty())) {
    const auto layout = wants_matrix || (purpose == Purpose::roads && !names_points)
                            ? assume_matrix(head, source)
                            : detect_matrix(head, source);
    if (layout) {
      return with_checked_links(read_matrix_table(head, *layout, options, source), options, source);
    }
  }
  return read_points_table(head, options, source);
}

LoadedInstance settle_table(const Table& table, ReadOptions options, Purpose purpose,
                            Source& source) {
  if (!options.columns.empty() && !table.roles.empty()) {
    source.fail(no_line, "{} is given, but this format names its own columns",
                source.option("columns"));
  }
  if (!options.columns.empty() && !options.column.empty()) {
    source.fail(no_line, "{} replaces the header that {} refers to; give only one",
                source.option("columns"), source.option("column"));
  }
  options.decimal = table.mark;
  options.column.insert(options.column.begin(), table.roles.begin(), table.roles.end());
  const StatedColumns stated = parse_stated_columns(options.column, source);
  TableHead head = read_table_head(table.text, table.delimiters, stated, source);
  const std::string_view rows = table.is_typed ? without_footer(table.text, head, true, source)
                                               : std::string_view(table.text);
  if (rows.size() < table.text.size()) {
    head = read_table_head(rows, table.delimiters, stated, source);
  }
  return settle_rows(std::move(head), options, purpose, source);
}

}  // namespace

LoadedInstance settle(Content content, const ReadOptions& options, Purpose purpose,
                      Source& source) {
  if (const Workbook* workbook = std::get_if<Workbook>(&content)) {
    return settle_table(choose_sheet(*workbook, options, purpose, source), options, purpose,
                        source);
  }
  if (!options.sheet.empty()) {
    source.fail(no_line, "{} is given, but this is no workbook", source.option("sheet"));
  }
  if (const Table* table = std::get_if<Table>(&content)) {
    return settle_table(*table, options, purpose, source);
  }
  Matrix* matrix = std::get_if<Matrix>(&content);
  if (!options.column.empty() && (matrix == nullptr || matrix->name == "array")) {
    source.fail(no_line, "{} is given, but this is no table with a header",
                source.option("column"));
  }
  return matrix != nullptr ? settle_matrix(std::move(*matrix), options, source)
                           : std::get<Job>(std::move(content));
}

FleetTable read_fleet(std::string bytes, const std::string& sheet, Source& source) {
  const ReadOptions options{.sheet = sheet};
  Content content = read_content(std::move(bytes), options, source);
  if (const Workbook* workbook = std::get_if<Workbook>(&content)) {
    content = choose_sheet(*workbook, options, Purpose::fleet, source);
  } else if (!sheet.empty()) {
    source.fail(no_line, "{} is given, but this is no workbook", source.option("fleet-sheet"));
  }
  const Table* table = std::get_if<Table>(&content);
  if (table == nullptr) {
    source.fail(no_line, "a fleet is a table with a row for each salesman, and this is none");
  }
  return read_fleet_table(*table, source);
}

}  // namespace mtsp::input
