#include <algorithm>
#include <string>
#include <vector>

#include "io/table/numbers.hpp"
#include "io/table/table_head.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

constexpr std::size_t most_footer_lines = 40;

/// One of a table's last lines.
struct LastLine {
  std::string_view text;
  RowCursor row;
  bool follows_gap = false;
};

std::ptrdiff_t count_values(const RowCursor& row) {
  std::ptrdiff_t values = 0;
  for (const std::string& cell : row.cells()) {
    const bool is_pair = marks_stop(cell) || (!is_value(cell) && is_value_or_location(cell));
    values += is_pair ? 2 : is_value(cell) || is_gap_mark(cell) ? 1 : 0;
  }
  return values;
}

std::string_view first_filled(const RowCursor& row) {
  return *std::ranges::find_if_not(row.cells(), &std::string::empty);
}

/// Whether the row reads as a remark, and not as the name of a stop or a salesman.
bool is_note(const RowCursor& row) {
  const std::string_view cell = first_filled(row);
  const Heading text(cell);
  const auto words = std::ranges::count(cell, ' ') + 1;
  return !is_value(cell) &&
         (cell.ends_with(':') || cell.find(": ") != std::string_view::npos ||
          cell.starts_with('*') || cell.starts_with("--") || cell.starts_with("©") ||
          (text.begins_with(Word::footer) && words > 1) ||
          (text.has(Word::footer) && cell.find_first_of("0123456789") < 2) ||
          (words > 3 && (cell.ends_with('.') || row.width() == 1)));
}

/// From the end upwards, as far as they have fewer values than `enough`.
std::vector<LastLine> last_lines(std::string_view text, char delimiter, std::ptrdiff_t enough,
                                 const Source& source) {
  std::vector<LastLine> lines;
  for (std::size_t end = 0;
       lines.size() < most_footer_lines && (end = text.rfind('\n')) != std::string_view::npos;
       text = text.substr(0, end)) {
    LastLine line{text.substr(end + 1), {text.substr(end + 1), delimiter, source}};
    if (!line.row.next()) {
      if (!lines.empty()) {
        lines.back().follows_gap = true;
      }
      continue;
    }
    // An odd quote ends a cell that began on an earlier line.
    if (count_values(line.row) >= enough || std::ranges::count(line.text, '"') % 2 == 1) {
      break;
    }
    lines.push_back(line);
  }
  return lines;
}

}  // namespace

std::string_view without_footer(std::string_view text, const TableHead& head, bool needs_values,
                                Source& source) {
  if (head.rows.size() < 3) {
    return text;
  }
  const bool has_pairs = needs_values && head.first_numeric < head.rows.size();
  std::vector<LastLine> lines =
      last_lines(text, head.rows[0].delimiter(), has_pairs ? 2 : 1, source);
  const auto begins_footer = [&](const LastLine& line) {
    const std::string_view label = first_filled(line.row);
    // The last row of a triangle has no values either.
    const auto heads_column = [&](const RowCursor& row) {
      return std::ssize(row.cells()) - std::ranges::count(row.cells(), "") > 2 &&
             std::count(row.cells().begin() + 1, row.cells().end(), label) > 0;
    };
    const bool stands_apart =
        line.follows_gap && has_pairs &&
        (count_values(line.row) == 0 || Heading(label).begins_with(Word::footer));
    return (stands_apart ||
            (is_note(line.row) && (line.follows_gap || head.rows[1].width() > 1))) &&
           !Heading(label).begins_as_summary() && std::ranges::none_of(head.rows, heads_column);
  };
  while (!lines.empty() && !begins_footer(lines.back())) {
    lines.pop_back();
  }
  if (lines.empty()) {
    return text;
  }
  const std::string_view table(text.data(), lines.back().text.data());
  const int line = static_cast<int>(std::ranges::count(table, '\n')) + 1;
  // With no value above it, it is not below the table.
  const auto is_above = [&](const RowCursor& row) {
    return row.line() < line && (!has_pairs || count_values(row) > 1);
  };
  if (std::ranges::count_if(head.rows, is_above) < 2) {
    return text;
  }
  std::vector<std::string> notes;
  for (auto last = lines.rbegin(); last != lines.rend(); ++last) {
    notes.emplace_back(first_filled(last->row));
  }
  source.warn(line, "skipped as a footer: {}", excerpts(notes));
  return table;
}

}  // namespace mtsp::input
