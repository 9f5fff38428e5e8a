#include "io/instance/read_instance.hpp"

#include <utility>

#include "io/instance/formats.hpp"
#include "io/instance/matrix_table.hpp"
#include "io/instance/table_head.hpp"
#include "io/instance/tsplib_entries.hpp"
#include "io/text/bytes.hpp"
#include "io/text/decode.hpp"
#include "io/text/source.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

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

Instance read_table(std::string_view text, const ReadOptions& options, Source& source) {
  const TableHead head = read_table_head(text, source);
  if (options.format == InputFormat::matrix) {
    return read_matrix_table(assume_matrix(head, source), options.decimal, source);
  }
  if (options.format == InputFormat::detect && options.columns.empty()) {
    if (const auto layout = detect_matrix(head, source)) {
      return read_matrix_table(*layout, options.decimal, source);
    }
  }
  Instance instance = read_points_table(head, options, source);
  instance.rounded = options.tsplib_rounding && instance.metric == Metric::euclidean;
  return instance;
}

LoadedInstance read_any_format(std::string_view text, const ReadOptions& options, Source& source) {
  const std::string_view content = trim(text);
  if (content.empty()) {
    source.fail(no_line, "the file is empty");
  }
  const bool detect = options.format == InputFormat::detect;
  if (options.format == InputFormat::tsplib || (detect && looks_like_tsplib(text))) {
    return read_tsplib(text, options, source);
  }
  if (options.format == InputFormat::minmax || (detect && looks_like_minmax(text))) {
    return read_minmax(text, options, source);
  }
  if (detect && (content.starts_with('{') || content.starts_with('[')) &&
      (content.ends_with('}') || content.ends_with(']'))) {
    source.fail(no_line, "this looks like JSON; an instance is a TSPLIB, minmax, CSV or TSV file");
  }
  return {read_table(text, options, source), std::nullopt, {}};
}

}  // namespace
}  // namespace mtsp::input

namespace mtsp {

LoadedInstance parse_instance(std::string bytes, const std::string& source,
                              const ReadOptions& options) {
  input::Source file = input::source_for(source);
  const std::string text = input::decode_text(std::move(bytes), file);
  LoadedInstance loaded = input::read_any_format(text, options, file);
  Instance& instance = loaded.instance;
  if (instance.size() < 2) {
    file.fail(input::no_line, "the file has {}; it needs a depot and at least one city",
              instance.size() == 0 ? "no nodes" : "only one node");
  }
  if (instance.name.empty()) {
    instance.name = input::name_from_path(source);
  }
  instance.fleet.salesmen = loaded.salesmen.value_or(1);
  loaded.warnings = file.warnings();
  return loaded;
}

LoadedInstance read_instance(const std::string& path, const ReadOptions& options) {
  return parse_instance(input::read_bytes(path, input::source_for(path)), path, options);
}

}  // namespace mtsp
