#include "mtsp/io/read_instance.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "io/instance/formats.hpp"
#include "io/instance/numbers.hpp"
#include "io/instance/suspects.hpp"
#include "io/instance/table_head.hpp"
#include "io/instance/tsplib_entries.hpp"
#include "io/instance/workbook.hpp"
#include "io/text/bytes.hpp"
#include "io/text/decode.hpp"
#include "io/text/source.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

/// Commas and spaces come late, as they also occur inside numbers and names.
constexpr std::string_view table_delimiters = "\t;,| ";

Source source_for(const std::string& path) { return Source(path == "-" ? "standard input" : path); }

/// The file's name without folders and extensions, for instances that state no name.
std::string name_from_path(std::string_view path) {
  if (path == "-") {
    return "stdin";
  }
  path.remove_prefix(path.find_last_of('/') + 1);
  path.remove_suffix(to_upper(path).ends_with(".GZ") ? 3 : 0);
  return repair_utf8(path.substr(0, path.find_last_of('.')));
}

/// Chooses the reader for one file.
class FileReader {
 public:
  /// `is_roads`: the file is that of --matrix. It gets the roles of --column that lists have.
  FileReader(ReadOptions options, bool is_roads, Source& source)
      : options_(std::move(options)),
        stated_(parse_stated_columns(options_.column, source)),
        is_roads_(is_roads),
        source_(source) {
    if (is_roads || !options_.matrix.empty()) {
      std::erase_if(stated_, [&](const auto& one) { return is_link_role(one.role) != is_roads; });
    }
    if (!stated_.empty() && !options_.columns.empty()) {
      source.fail(no_line, "--columns replaces the header that --column refers to; give only one");
    }
  }

  LoadedInstance read(std::string bytes) {
    if (is_zip(bytes)) {
      return read_workbook(bytes);
    }
    if (!options_.sheet.empty()) {
      source_.fail(no_line, "--sheet is given, but this is no .xlsx workbook");
    }
    const std::string text = decode_text(std::move(bytes), source_);
    const std::string_view content = trim(text);
    if (content.empty()) {
      source_.fail(no_line, "the file is empty");
    }
    const bool detect = options_.format == InputFormat::detect;
    if (options_.format == InputFormat::tsplib || (detect && looks_like_tsplib(text))) {
      return without_columns(read_tsplib(text, options_, source_));
    }
    if (options_.format == InputFormat::minmax || (detect && looks_like_minmax(text))) {
      return without_columns(read_minmax(text, options_, source_));
    }
    if (looks_like_json(content)) {
      return with_checked_links(read_json_instance(text, options_, stated_, source_));
    }
    if (detect && options_.columns.empty() && looks_like_solomon(text)) {
      return without_columns(read_solomon(text, options_, source_));
    }
    if (detect && options_.columns.empty() && looks_like_cordeau(text)) {
      return without_columns(read_cordeau(text, options_, source_));
    }
    return read_table(read_table_head(text, table_delimiters, stated_, source_));
  }

 private:
  static bool looks_like_json(std::string_view content) {
    // JSON has no comments or fences, but its own reader says so best.
    if (content.starts_with("//") || content.starts_with("```")) {
      content = trim(content.substr(std::min(content.find('\n'), content.size())));
    }
    return (content.starts_with('{') && trim(content.substr(1)).starts_with('"')) ||
           (content.starts_with('{') && content.ends_with('}')) ||
           (content.starts_with('[') && content.ends_with(']'));
  }

  LoadedInstance without_columns(LoadedInstance loaded) {
    if (!stated_.empty()) {
      source_.fail(no_line, "--column is given, but this is no table with a header");
    }
    return loaded;
  }

  LoadedInstance with_checked_links(LoadedInstance loaded) {
    const Instance& instance = loaded.instance;
    if (instance.metric == Metric::matrix) {
      warn_of_odd_links(instance, source_);
      if (const auto depot = std::ranges::find_if(instance.ids, names_depot);
          depot != instance.ids.end()) {
        loaded.marked_depots = {static_cast<int>(depot - instance.ids.begin())};
      }
    }
    return loaded;
  }

  /// Without the words from and to, a list shows by its rows: two names and a number, perhaps after
  /// the row numbers of R or pandas, and the first row's names again below.
  [[nodiscard]] std::optional<Header> unnamed_link_list(const TableHead& head) const {
    if (head.rows.size() < 3) {
      return std::nullopt;
    }
    const std::size_t from = head.rows[0].cell(0).empty() ? 1 : 0;
    const auto is_link = [&](const RowCursor& row) {
      return row.cells().size() == from + 3 && !is_value(row.cell(from)) &&
             !is_value(row.cell(from + 1)) &&
             (is_value(row.cell(from + 2)) || is_gap_mark(row.cell(from + 2)));
    };
    const auto rows = std::span(head.rows).subspan(is_link(head.rows[0]) ? 0 : 1);
    const auto leaves_again = [&](const RowCursor& row) {
      return row.cell(from) == rows[0].cell(from) || row.cell(from) == rows[0].cell(from + 1);
    };
    if (!std::ranges::all_of(rows, is_link) ||
        std::ranges::none_of(rows.subspan(1), leaves_again)) {
      return std::nullopt;
    }
    head.note_titles(rows[0], source_);
    std::vector<std::string> names(from);
    names.insert(names.end(), {"from", "to", "distance"});
    return Header(names, no_line, rows, stated_);
  }

  LoadedInstance read_table(TableHead head) {
    const bool wants_matrix = options_.format == InputFormat::matrix;
    const bool wants_points = options_.format == InputFormat::points || !options_.matrix.empty() ||
                              (!wants_matrix && !options_.columns.empty());
    const bool names_points = head.points_header() != nullptr;
    if (!wants_points && (wants_matrix || !names_points) && !has_labelled_matrix(head)) {
      if (const RowCursor* header = head.links_header()) {
        head.note_titles(*header, source_);
        return with_checked_links(
            read_link_list(head.header_at(*header), options_.decimal, source_));
      }
      if (const auto header = unnamed_link_list(head)) {
        return with_checked_links(read_link_list(*header, options_.decimal, source_));
      }
    }
    if (!names_points && head.triangle() == nullptr) {
      skip_row_count(head, source_);
    }
    if (wants_matrix || (!wants_points && stated_.empty())) {
      const auto layout = wants_matrix || (is_roads_ && !names_points)
                              ? assume_matrix(head, source_)
                              : detect_matrix(head, source_);
      if (layout) {
        return with_checked_links(read_matrix_table(head, *layout, options_.decimal, source_));
      }
    }
    return read_points_table(head, options_, source_);
  }

  /// 2 for a table of the wanted kind, 1 for other rows of numbers, and 0 for none.
  [[nodiscard]] int rank_as_table(const std::string& text) const {
    const TableHead head = read_table_head(text, "\t", stated_, source_);
    const bool points = head.points_header() != nullptr;
    const bool links = has_labelled_matrix(head) || head.links_header() != nullptr;
    if (is_roads_ ? links : points || (links && options_.matrix.empty())) {
      return 2;
    }
    return !points && head.first_numeric + 1 < head.rows.size() ? 1 : 0;
  }

  LoadedInstance read_workbook(std::string_view bytes) {
    Workbook workbook(bytes, source_);
    std::vector<std::string> names;
    const Workbook::Sheet* chosen = nullptr;
    Workbook::Table table;
    int best_rank = -1;
    for (const Workbook::Sheet& sheet : workbook.sheets()) {
      names.push_back(sheet.name);
      const bool wanted =
          options_.sheet.empty() ? !sheet.hidden : to_upper(sheet.name) == to_upper(options_.sheet);
      if (wanted && best_rank < 2) {
        auto candidate = workbook.read(sheet, options_.decimal == DecimalMark::comma ? ',' : '.');
        if (const int rank = rank_as_table(candidate.text); rank > best_rank) {
          best_rank = rank;
          chosen = &sheet;
          table = std::move(candidate);
        }
      }
    }
    if (chosen == nullptr) {
      source_.fail(no_line, "there is no {}; --sheet takes one of {}",
                   options_.sheet.empty() ? "visible sheet" : "sheet " + excerpt(options_.sheet),
                   excerpts(names));
    }
    source_.count_in(fmt::format("sheet {}, row", excerpt(chosen->name)), 0);
    source_.note(
        "sheet {}{}", excerpt(chosen->name),
        names.size() > 1 ? fmt::format(" of {}, which --sheet chooses from", excerpts(names)) : "");
    if (table.hidden_rows > 0) {
      source_.warn(no_line, "rows that the sheet hides or filters out are read too: {}",
                   table.hidden_rows);
    }
    if (table.has_fractions && options_.decimal == DecimalMark::detect) {
      options_.decimal = DecimalMark::point;
    }
    return read_table(read_table_head(table.text, "\t", stated_, source_));
  }

  ReadOptions options_;
  StatedColumns stated_;
  bool is_roads_;
  Source& source_;
};

void add_messages(LoadedInstance& loaded, const Source& source) {
  loaded.accounts.push_back(source.account());
  loaded.warnings.insert(loaded.warnings.end(), source.warnings().begin(), source.warnings().end());
}

}  // namespace
}  // namespace mtsp::input

namespace mtsp {

void add_roads(LoadedInstance& stops, const ReadOptions& options) {
  input::Source file = input::source_for(options.matrix);
  if (options.roads) {
    input::attach_matrix(stops, *options.roads, file);
  } else {
    input::FileReader reader({.decimal = options.decimal, .column = options.column}, true, file);
    input::attach_matrix(stops, reader.read(input::read_bytes(options.matrix, file)), file);
  }
  input::add_messages(stops, file);
}

LoadedInstance parse_instance(std::string bytes, const std::string& source,
                              const ReadOptions& options) {
  input::Source file = input::source_for(source);
  LoadedInstance loaded = input::FileReader(options, false, file).read(std::move(bytes));
  input::add_messages(loaded, file);
  Instance& instance = loaded.instance;
  if (!options.matrix.empty()) {
    if (instance.metric == Metric::matrix) {
      file.fail(input::no_line, "--matrix is for a table of points, but this is a matrix itself");
    }
    add_roads(loaded, options);
  }
  if (instance.size() < 2) {
    file.fail(input::no_line, "the file has {}; it needs a depot and at least one city",
              instance.size() == 0 ? "no nodes" : "only one node");
  }
  if (instance.name.empty()) {
    instance.name = input::name_from_path(source);
  }
  instance.fleet.salesmen = loaded.salesmen.value_or(1);
  return loaded;
}

LoadedInstance read_instance(const std::string& path, const ReadOptions& options) {
  return parse_instance(input::read_bytes(path, input::source_for(path)), path, options);
}

}  // namespace mtsp
