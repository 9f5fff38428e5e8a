#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace mtsp::input {

bool is_zip(std::string_view bytes);

/// An .xlsx file, whose sheets it turns into text for the readers of tables.
class Workbook {
 public:
  struct Sheet {
    std::string name;
    /// Its path in the archive.
    std::string part;
    bool hidden = false;
  };

  /// Cells between tabs, with a line for each row from the first.
  struct Table {
    std::string text;
    /// Whether it has numbers with a decimal mark, as opposed to texts that look like them.
    bool has_fractions = false;
    int hidden_rows = 0;
  };

  /// `bytes` must outlive it. Here and below, fails for a damaged file and past the limits.
  Workbook(std::string_view bytes, const Source& source);
  ~Workbook();

  [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
  /// Times come as 0:15:00 and dates as 2024-05-31; a formula gives its saved value.
  Table read(const Sheet& sheet, char decimal_mark);

 private:
  class Archive;

  /// As far as a number's format changes what it means.
  struct NumberFormat {
    enum { plain, time, date } kind = plain;
    /// The digits to which zeros pad it, as in a postcode.
    std::size_t digits = 0;
  };

  static NumberFormat number_format(int id, std::string_view code);
  void read_strings(const std::string& part);
  void read_formats(const std::string& part);
  [[nodiscard]] std::string number_text(std::string_view stored, std::size_t style) const;

  const Source& source_;
  std::unique_ptr<Archive> archive_;
  std::vector<Sheet> sheets_;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> formats_;
  bool counts_from_1904_ = false;
  std::size_t table_bytes_ = 0;
};

}  // namespace mtsp::input
