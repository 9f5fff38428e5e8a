#include "options/run_file_syntax.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "io/text/text.hpp"

namespace mtsp {
namespace {

/// Underscores in such a value only group its digits, even if it is an ID.
bool looks_like_number(std::string_view value) {
  return value.find_first_not_of("0123456789_.eE+-") == std::string_view::npos;
}

/// The text of a number, date or boolean. toml++ counts columns in code points.
std::string written_at(std::string_view text, toml::source_position position) {
  for (toml::source_index line = 1; line < position.line; ++line) {
    text.remove_prefix(text.find('\n') + 1);
  }
  for (toml::source_index column = 1; column < position.column && !text.empty(); ++column) {
    do {
      text.remove_prefix(1);
    } while (!text.empty() && (static_cast<unsigned char>(text.front()) & 0xC0) == 0x80);
  }
  return std::string(input::trim(text.substr(0, text.find_first_of(",]#\r\n"))));
}

Assignment::Value toml_value(const toml::node& node, std::string_view text) {
  if (const auto* string = node.as_string()) {
    return {string->get(), string->get()};
  }
  const std::string written = written_at(text, node.source().begin);
  if (const auto* integer = node.as_integer()) {
    return {std::to_string(integer->get()), written};
  }
  // Not printed anew, which would turn 2.0 into a whole number.
  std::string decoded = written.substr(written.starts_with('+') ? 1 : 0);
  std::erase(decoded, '_');
  return {decoded, written};
}

/// Unset unless `text` is TOML, of nothing but values and arrays of values.
std::optional<std::vector<Assignment>> parse_flat_toml(std::string_view text) {
  toml::table table;
  try {
    table = toml::parse(text);
  } catch (const toml::parse_error&) {
    return std::nullopt;
  }
  std::vector<Assignment> assignments;
  for (const auto& [key, node] : table) {
    Assignment assignment{
        static_cast<int>(key.source().begin.line), std::string(key.str()), {}, node.is_array()};
    const toml::array* array = node.as_array();
    for (std::size_t index = 0; index < (array != nullptr ? array->size() : 1); ++index) {
      const toml::node& item = array != nullptr ? (*array)[index] : node;
      if (!item.is_value()) {
        return std::nullopt;
      }
      assignment.values.push_back(toml_value(item, text));
    }
    if (node.is_number() && looks_like_number(assignment.values.front().written)) {
      std::erase(assignment.values.front().written, '_');
    }
    assignments.push_back(std::move(assignment));
  }
  std::ranges::sort(assignments, {}, &Assignment::line);
  return assignments;
}

std::string_view without_comment(const input::LineCursor& lines, const input::Source& source) {
  const std::string_view line = lines.text();
  char quote = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (quote == 0 && line[at] == '#') {
      return input::trim(line.substr(0, at));
    }
    if (quote == '"' && line[at] == '\\') {
      ++at;
    } else if (line[at] == quote) {
      quote = 0;
    } else if (quote == 0 && (line[at] == '"' || line[at] == '\'')) {
      quote = line[at];
    }
  }
  if (quote != 0) {
    source.fail(lines.line(), "a quote is not closed");
  }
  return line;
}

/// Removes the first item of a list from `rest`. In quotes, only the quote itself is escaped.
std::string take_loose_item(std::string_view& rest) {
  const bool quoted = std::string_view("\"'`").find(rest.front()) != std::string_view::npos;
  const char closer = quoted ? rest.front() : ',';
  std::string item;
  std::size_t at = quoted ? 1 : 0;
  for (; at < rest.size() && rest[at] != closer; ++at) {
    if (quoted && rest[at] == '\\' && at + 1 < rest.size() && rest[at + 1] == closer) {
      ++at;
    }
    item += rest[at];
  }
  rest = input::trim(rest.substr(std::min(at + 1, rest.size())));
  return quoted ? item : std::string(input::trim(item));
}

std::vector<Assignment::Value> loose_values(const std::string& text) {
  if (const auto strict = parse_flat_toml("key = " + text)) {
    return strict->front().values;
  }
  std::string_view rest = text;
  rest = input::trim(rest.starts_with('[') ? rest.substr(1, rest.size() - 2) : rest);
  std::vector<Assignment::Value> values;
  while (!rest.empty()) {
    const std::string item = take_loose_item(rest);
    values.push_back({item, item});
  }
  return values;
}

/// Reads the cursor's line, and the further lines of an array.
Assignment read_loose_assignment(input::LineCursor& lines, const input::Source& source) {
  const int line = lines.line();
  const std::string_view text = without_comment(lines, source);
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    source.fail(line, "expected key = value{}, not {}",
                text.starts_with('[') ? " (a run file has no tables)" : "", input::excerpt(text));
  }
  std::string_view key = input::trim(text.substr(0, equals));
  if (key.size() > 1 && (key.front() == '"' || key.front() == '\'') && key.back() == key.front()) {
    key = key.substr(1, key.size() - 2);
  }
  std::string value(input::trim(text.substr(equals + 1)));
  const bool is_array = value.starts_with('[');
  while (is_array && !value.ends_with(']')) {
    if (!lines.next()) {
      source.fail(line, "the array of {} is not closed", input::excerpt(key));
    }
    value += without_comment(lines, source);
  }
  if (looks_like_number(value)) {
    std::erase(value, '_');
  }
  return {line, std::string(key), loose_values(value), is_array};
}

}  // namespace

std::vector<Assignment> parse_run_file(std::string_view text, const input::Source& source) {
  if (auto strict = parse_flat_toml(text)) {
    return std::move(*strict);
  }
  // Line by line, so that a loose value does not change what the others mean.
  std::vector<Assignment> assignments;
  for (input::LineCursor lines({text}); lines.next();) {
    assignments.push_back(read_loose_assignment(lines, source));
  }
  return assignments;
}

}  // namespace mtsp
