#include "io/result/json_text.hpp"

#include <charconv>
#include <cmath>

namespace mtsp {

JsonNumber::JsonNumber(double value) {
  if (!std::isfinite(value)) {
    size_ = std::string_view("null").copy(digits_.data(), digits_.size());
    return;
  }
  const bool plain = value == 0 || (std::abs(value) >= 1e-5 && std::abs(value) < 1e15);
  const auto style = plain ? std::chars_format::fixed : std::chars_format::scientific;
  size_ = std::to_chars(digits_.data(), digits_.data() + digits_.size(), value, style).ptr -
          digits_.data();
}

std::string json_real(double value) {
  std::string text{JsonNumber(value)};
  if (text.find_first_not_of("-0123456789") == std::string::npos) {
    text += ".0";
  }
  return text;
}

JsonList::JsonList(AtomicFile& file, std::string_view prefix, std::size_t indent)
    : file_(file),
      line_break_(",\n" + std::string(indent, ' ')),
      column_(prefix.size() - (prefix.rfind('\n') + 1)) {
  file_.write(prefix);
  file_.write("[");
}

void JsonList::add(std::string_view item) {
  constexpr std::size_t line_width = 96;
  if (!empty_) {
    const bool full = column_ + item.size() > line_width;
    const std::string_view separator = full ? std::string_view(line_break_) : ", ";
    file_.write(separator);
    column_ = full ? line_break_.size() - 2 : column_ + 2;
  }
  file_.write(item);
  column_ += item.size();
  empty_ = false;
}

}  // namespace mtsp
