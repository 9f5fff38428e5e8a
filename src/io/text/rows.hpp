#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace mtsp::input {

/// As a delimiter, it stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

/// Walks over the rows of a CSV-like table, skipping empty rows and comments. A copy goes on from
/// the same row, independently.
class RowCursor {
 public:
  RowCursor(std::string_view text, char delimiter, const Source& source)
      : rest_(text), delimiter_(delimiter), source_(&source) {}

  bool next();

  /// Unquoted and trimmed, up to the last that is not empty.
  [[nodiscard]] const std::vector<std::string>& cells() const { return cells_; }
  /// Empty past the end of the row.
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells_.size() ? std::string_view(cells_[column]) : std::string_view();
  }
  /// The number of cells, with empty ones at the end.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] int line() const { return line_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }
  /// Whether the first cell is in quotes.
  [[nodiscard]] bool is_quoted() const { return quoted_; }
  /// At most so many, with this one.
  [[nodiscard]] std::size_t rows_left() const;
  /// How many have been skipped so far.
  [[nodiscard]] int comments() const { return comments_; }

  /// Left to the caller, since quotes need not pair up in a title or under a wrong delimiter.
  void refuse_open_quote() const;
  void refuse_more_cells_than(std::size_t columns) const;

 private:
  void take_row();
  bool take_quoted(std::string& cell);
  void take_plain(std::string& cell);
  void skip_padding(std::string_view& text) const;
  [[nodiscard]] bool ends_cell(char letter) const;

  std::string_view rest_;
  char delimiter_;
  const Source* source_;
  std::vector<std::string> cells_;
  std::size_t width_ = 0;
  int line_ = 0;
  int next_line_ = 1;
  int comments_ = 0;
  bool quoted_ = false;
  bool open_quote_ = false;
};

/// What a spreadsheet shows where a formula fails: #N/A, #VALUE!.
bool is_error_value(std::string_view cell);

/// Calls `visit(row)` for the current row of `first` and each one after it.
template <class Visit>
void for_each_row(const RowCursor& first, Visit visit) {
  RowCursor row = first;
  do {
    row.refuse_open_quote();
    visit(row);
  } while (row.next());
}

}  // namespace mtsp::input
