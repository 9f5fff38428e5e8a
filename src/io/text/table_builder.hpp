#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/text/bytes.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

/// Rows of cells, as text for a RowCursor.
struct Table {
  std::string text;
  /// Any one of them.
  std::string_view delimiters = "\t";
  /// Where the format or the user knows it.
  DecimalMark mark = DecimalMark::detect;
  /// Whether people typed it, so that it may end in notes.
  bool is_typed = false;
  /// The roles that the format gives to columns, as in --column.
  std::vector<std::string> roles{};
};

/// Makes a Table of a format that has cells, or records with named fields. Fails once all that it
/// has made passes `limit` bytes, since a small file can repeat a cell any number of times.
class TableBuilder {
 public:
  TableBuilder(const Source& source, DecimalMark mark, std::size_t limit = max_document_bytes)
      : source_(source), mark_(mark), limit_(limit) {}

  /// The column of a field, which goes into the header when it is first met.
  std::size_t column(const std::string& name);
  void put(std::size_t column, std::string_view text);
  /// `text` has a decimal point, if any mark.
  void put_number(std::size_t column, std::string text);
  [[nodiscard]] bool is_row_empty() const { return cells_.empty(); }
  void end_row(std::size_t times = 1);
  /// Begins the next table.
  Table take();

 private:
  void charge(std::size_t bytes, std::size_t times);

  const Source& source_;
  DecimalMark mark_;
  std::size_t limit_;
  std::size_t used_ = 0;
  std::string text_;
  std::vector<std::string> cells_;
  std::size_t blank_rows_ = 0;
  bool has_fractions_ = false;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::size_t> columns_;
};

}  // namespace mtsp::input
