#pragma once

#include <zip.h>

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/formats/formats.hpp"
#include "io/formats/xml.hpp"

namespace mtsp::input {

/// A zip archive. Fails if it is damaged, and once its parts have unpacked past the limit.
class Archive {
 public:
  Archive(std::string bytes, const Source& source);

  [[nodiscard]] bool has(const std::string& part) const;
  /// `suffix` is in capitals.
  [[nodiscard]] std::vector<std::string> parts_ending(std::string_view suffix) const;
  std::string unpack(const std::string& part);
  /// The part's outermost element. It lasts until the next call.
  pugi::xml_node parse(const std::string& part) { return parser_.parse(unpack(part), part); }

 private:
  std::string bytes_;
  const Source& source_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
  XmlParser parser_;
  std::size_t unpacked_ = 0;
};

inline constexpr int max_sheets = 1000;
inline constexpr std::size_t max_sheet_rows = 1'048'576;
inline constexpr std::size_t max_sheet_columns = 16'384;
/// An empty cell would pass for a service time of 0.
inline constexpr std::string_view unsaved_formula = "(formula without a saved value)";

Workbook read_xlsx(const std::shared_ptr<Archive>& archive, const Source& source);
Workbook read_ods(const std::shared_ptr<Archive>& archive, const Source& source);
/// 0:15:00
std::string clock_text(double seconds);

}  // namespace mtsp::input
