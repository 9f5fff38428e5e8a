#include <algorithm>
#include <memory>
#include <utility>

#include "io/formats/archive.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/tsplib_entries.hpp"
#include "io/text/bytes.hpp"
#include "io/text/decode.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

/// Commas and spaces come late, as they also occur inside numbers and names.
constexpr std::string_view table_delimiters = "\t;,| ";

bool looks_like_json(std::string_view content) {
  // JSON has no comments or fences, but its own reader says so best.
  if (content.starts_with("//") || content.starts_with("```")) {
    content = trim(content.substr(std::min(content.find('\n'), content.size())));
  }
  return (content.starts_with('{') && trim(content.substr(1)).starts_with('"')) ||
         (content.starts_with('{') && content.ends_with('}')) ||
         (content.starts_with('[') && content.ends_with(']'));
}

bool looks_like_xml(std::string_view content) {
  return content.starts_with("<?xml") || content.starts_with("<gpx") ||
         content.starts_with("<kml") ||
         (content.starts_with('<') && content.ends_with('>') &&
          (content.find("</") != std::string_view::npos || content.ends_with("/>")));
}

Content read_zipped(std::string bytes, const ReadOptions& options, Source& source) {
  const auto archive = std::make_shared<Archive>(std::move(bytes), source);
  if (archive->has("xl/workbook.xml")) {
    return read_xlsx(archive, source);
  }
  if (archive->has("content.xml")) {
    return read_ods(archive, source);
  }
  if (const std::vector<std::string> maps = archive->parts_ending(".KML"); !maps.empty()) {
    if (maps.size() > 1) {
      source.warn(no_line, "only the first of {} is read", excerpts(maps));
    }
    return read_places(decode_text(archive->unpack(maps[0]), source), options, source);
  }
  source.fail(no_line, "this zip archive is no .xlsx or .ods workbook, and no .kmz; unzip it");
}

}  // namespace

Content read_content(std::string bytes, const ReadOptions& options, Source& source) {
  if (is_gzip(bytes)) {
    bytes = gunzip(bytes, source);
  }
  if (bytes.starts_with("PK\3\4")) {
    return read_zipped(std::move(bytes), options, source);
  }
  if (bytes.starts_with("\x93NUMPY")) {
    return read_npy(bytes, options, source);
  }
  std::string text = decode_text(std::move(bytes), source);
  const std::string_view content = trim(text);
  if (content.empty()) {
    source.fail(no_line, "the file is empty");
  }
  const bool detect = options.format == InputFormat::detect;
  if (looks_like_xml(content)) {
    return read_places(std::move(text), options, source);
  }
  if (options.format == InputFormat::tsplib || (detect && looks_like_tsplib(text))) {
    return read_tsplib(text, options, source);
  }
  if (options.format == InputFormat::minmax || (detect && looks_like_minmax(text))) {
    return read_minmax(text, options, source);
  }
  if (looks_like_json(content)) {
    return read_json(text, options, source);
  }
  if (content.starts_with("QGC WPL")) {
    return read_waypoint_list(text, options, source);
  }
  for (const auto read : {read_solomon, read_cordeau, read_li_lim, read_sartori, read_tsptw}) {
    if (auto job = detect && options.columns.empty() ? read(text, options, source) : std::nullopt) {
      return std::move(*job);
    }
  }
  return Table{std::move(text), table_delimiters, options.decimal, true};
}

}  // namespace mtsp::input
