#include "io/text/rows.hpp"

#include <algorithm>

#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

constexpr std::size_t max_columns = 20'000;
/// Finding a table's layout goes over its first lines many times.
constexpr std::size_t max_line_bytes = 4'000'000;

/// A comment, or the fence around a table copied from Markdown. "#12,," is a stop that lacks its
/// other cells.
bool is_remark(std::string_view cell, std::size_t width) {
  const bool is_numbered = width > 1 && cell.size() > 1 && is_digit(cell[1]);
  return (cell.starts_with('#') && !is_numbered && !is_error_value(cell)) ||
         cell.starts_with("```");
}

/// The line under the header of a Markdown table: |---|--:|
bool is_rule(const std::vector<std::string>& cells) {
  return std::ranges::all_of(cells, [](const std::string& cell) {
    return cell.empty() || (cell.size() > 2 && cell.find_first_not_of("-:") == std::string::npos);
  });
}

}  // namespace

bool RowCursor::next() {
  while (!rest_.empty()) {
    take_row();
    if (delimiter_ == '|' && is_rule(cells_)) {
      continue;
    }
    if (cells_.size() > 1 || (cells_.size() == 1 && !is_remark(cells_[0], width_))) {
      return true;
    }
    comments_ += cells_.empty() ? 0 : 1;
  }
  return false;
}

std::size_t RowCursor::rows_left() const { return std::ranges::count(rest_, '\n') + 2; }

void RowCursor::refuse_open_quote() const {
  if (open_quote_) {
    source_->fail(line_, "a cell opens a quote that is not closed");
  }
}

void RowCursor::refuse_more_cells_than(std::size_t columns) const {
  if (cells_.size() > columns) {
    source_->fail(line_,
                  "the row has {} cells, but the table has {} columns; a cell that holds the "
                  "separator, even as a decimal mark, needs quotes",
                  cells_.size(), columns);
  }
}

void RowCursor::take_row() {
  // The strings of the last row are used again, with the memory that they hold.
  width_ = 0;
  open_quote_ = false;
  line_ = next_line_++;
  quoted_ = rest_.starts_with('"');
  if (std::min(rest_.find('\n'), rest_.size()) > max_line_bytes) {
    source_->fail(line_, "the line is longer than a table's limit of {} bytes", max_line_bytes);
  }
  for (bool more = true; more;) {
    if (width_ == max_columns) {
      source_->fail(line_, "the row has more cells than the limit of {}", max_columns);
    }
    skip_padding(rest_);
    std::string& cell = width_ < cells_.size() ? cells_[width_] : cells_.emplace_back();
    ++width_;
    if (!take_quoted(cell)) {
      take_plain(cell);
    }
    more = !rest_.empty() && rest_[0] != '\n';
    rest_.remove_prefix(rest_.empty() ? 0 : 1);
  }
  cells_.resize(width_);
  while (!cells_.empty() && cells_.back().empty()) {
    cells_.pop_back();
  }
}

bool RowCursor::take_quoted(std::string& cell) {
  if (!rest_.starts_with('"')) {
    return false;
  }
  cell.clear();
  std::string_view after = rest_;
  while (after.starts_with('"')) {
    const std::size_t quote = after.find('"', 1);
    if (quote == std::string_view::npos) {
      return false;
    }
    cell += after.substr(1, quote);
    after.remove_prefix(quote + 1);
  }
  cell.pop_back();
  if (delimiter_ != blanks) {
    skip_padding(after);
  }
  if (!after.empty() && !ends_cell(after[0])) {
    return false;
  }
  if (cell.find('\n') != std::string::npos) {
    next_line_ += static_cast<int>(std::ranges::count(cell, '\n'));
    std::ranges::replace(cell, '\n', ' ');
  }
  if (const std::string_view trimmed = trim(cell); trimmed.size() < cell.size()) {
    cell = std::string(trimmed);
  }
  rest_ = after;
  return true;
}

void RowCursor::take_plain(std::string& cell) {
  const auto end = std::ranges::find_if(rest_, [&](char letter) { return ends_cell(letter); });
  cell.clear();
  cell.append(trim({rest_.begin(), end}));
  rest_ = {end, rest_.end()};
  open_quote_ = open_quote_ || (cell.starts_with('"') && std::ranges::count(cell, '"') % 2 == 1);
}

void RowCursor::skip_padding(std::string_view& text) const {
  while (!text.empty() && is_blank(text[0]) && !(text[0] == '\t' && delimiter_ == '\t')) {
    text.remove_prefix(1);
  }
}

bool RowCursor::ends_cell(char letter) const {
  return letter == '\n' || (delimiter_ == blanks ? is_blank(letter) : letter == delimiter_);
}

bool is_error_value(std::string_view cell) {
  return cell.starts_with('#') && cell.size() < 16 &&
         (cell.ends_with('!') || cell.ends_with('?') || cell == "#N/A" || cell == "#NV" ||
          cell == "#N/D") &&
         cell.find(' ') == std::string_view::npos && to_upper(cell) == cell;
}

}  // namespace mtsp::input
