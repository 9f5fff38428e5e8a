#include "io/text/table_builder.hpp"

#include <algorithm>
#include <utility>

#include "io/text/escape.hpp"

namespace mtsp::input {
namespace {

std::string tabbed_line(const std::vector<std::string>& cells) {
  std::string line;
  for (const std::string& cell : cells) {
    line += &cell == cells.data() ? "" : "\t";
    const std::string_view quote = cell.find('"') == std::string::npos ? "" : "\"";
    line += quote;
    for (const char letter : single_line(cell)) {
      line.append(letter == '"' ? 2 : 1, letter);
    }
    line += quote;
  }
  return line + '\n';
}

}  // namespace

std::size_t TableBuilder::column(const std::string& name) {
  constexpr std::size_t max_fields = 1000;
  const auto [found, is_new] = columns_.try_emplace(name, names_.size());
  if (is_new) {
    names_.push_back(name);
  }
  if (names_.size() > max_fields) {
    source_.fail(no_line, "there are more properties than the limit of {}", max_fields);
  }
  return found->second;
}

void TableBuilder::charge(std::size_t bytes, std::size_t times) {
  if (bytes > 0 && times > (limit_ - used_) / bytes) {
    source_.fail(no_line, "the cells hold more than the limit of {} bytes", limit_);
  }
  used_ += bytes * times;
}

void TableBuilder::put(std::size_t column, std::string_view text) {
  if (!text.empty()) {
    const std::size_t width = std::max(cells_.size(), column + 1);
    charge(text.size() + width - cells_.size(), 1);
    cells_.resize(width);
    cells_[column] = text;
  }
}

void TableBuilder::put_number(std::size_t column, std::string text) {
  has_fractions_ = has_fractions_ || text.find('.') != std::string::npos;
  std::ranges::replace(text, '.', mark_ == DecimalMark::comma ? ',' : '.');
  put(column, text);
}

void TableBuilder::end_row(std::size_t times) {
  if (cells_.empty()) {
    // Sheets end in a million of them, which are never written.
    blank_rows_ += times;
    return;
  }
  const std::string line = tabbed_line(cells_);
  charge(1, blank_rows_);
  charge(line.size(), times - 1);
  text_.append(std::exchange(blank_rows_, 0), '\n');
  for (; times > 0; --times) {
    text_ += line;
  }
  cells_.clear();
}

Table TableBuilder::take() {
  const bool knows_mark = std::exchange(has_fractions_, false) && mark_ == DecimalMark::detect;
  text_.insert(0, names_.empty() ? "" : tabbed_line(names_));
  blank_rows_ = 0;
  cells_.clear();
  return {std::exchange(text_, {}), "\t", knows_mark ? DecimalMark::point : mark_};
}

}  // namespace mtsp::input
