#include "io/text/rows.hpp"

#include <algorithm>

#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

constexpr std::size_t max_columns = 20'000;

/// A comment, or the fence around a table copied from Markdown.
bool is_remark(std::string_view cell) { return cell.starts_with('#') || cell.starts_with("```"); }

}  // namespace

bool RowCursor::next() {
  while (!rest_.empty()) {
    take_row();
    if (cells_.size() > 1 || (cells_.size() == 1 && !is_remark(cells_[0]))) {
      return true;
    }
  }
  return false;
}

std::string_view RowCursor::cell(std::size_t column) const {
  return column < cells_.size() ? std::string_view(cells_[column]) : std::string_view();
}

void RowCursor::refuse_open_quote() const {
  if (open_quote_) {
    source_->fail(line_, "a cell opens a quote that is not closed");
  }
}

void RowCursor::take_row() {
  cells_.clear();
  open_quote_ = false;
  line_ = next_line_++;
  for (bool more = true; more;) {
    if (cells_.size() == max_columns) {
      source_->fail(line_, "the row has more cells than the limit of {}", max_columns);
    }
    skip_padding(rest_);
    if (std::string& cell = cells_.emplace_back(); !take_quoted(cell)) {
      take_plain(cell);
    }
    more = !rest_.empty() && rest_[0] != '\n';
    rest_.remove_prefix(rest_.empty() ? 0 : 1);
  }
  width_ = cells_.size();
  while (!cells_.empty() && cells_.back().empty()) {
    cells_.pop_back();
  }
}

bool RowCursor::take_quoted(std::string& cell) {
  if (!rest_.starts_with('"')) {
    return false;
  }
  std::string content;
  std::string_view after = rest_;
  while (after.starts_with('"')) {
    const std::size_t quote = after.find('"', 1);
    if (quote == std::string_view::npos) {
      return false;
    }
    content += after.substr(1, quote);
    after.remove_prefix(quote + 1);
  }
  content.pop_back();
  if (delimiter_ != blanks) {
    skip_padding(after);
  }
  if (!after.empty() && !ends_cell(after[0])) {
    return false;
  }
  next_line_ += static_cast<int>(std::ranges::count(content, '\n'));
  std::ranges::replace(content, '\n', ' ');
  cell = trim(content);
  rest_ = after;
  return true;
}

void RowCursor::take_plain(std::string& cell) {
  const auto end = std::ranges::find_if(rest_, [&](char letter) { return ends_cell(letter); });
  cell = trim({rest_.begin(), end});
  rest_ = {end, rest_.end()};
  open_quote_ = open_quote_ || (cell.starts_with('"') && std::ranges::count(cell, '"') % 2 == 1);
}

void RowCursor::skip_padding(std::string_view& text) const {
  text.remove_prefix(
      std::min(text.find_first_not_of(delimiter_ == '\t' ? " " : " \t"), text.size()));
}

bool RowCursor::ends_cell(char letter) const {
  return letter == '\n' || (delimiter_ == blanks ? is_blank(letter) : letter == delimiter_);
}

}  // namespace mtsp::input
