#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "io/atomic_file.hpp"

// JSON is written as text, not through a document tree, so that a million cities need no memory.

namespace mtsp {

/// The shortest digits that read back as the same double, or "null" if it is not finite.
class JsonNumber {
 public:
  explicit JsonNumber(double value);
  operator std::string_view() const { return {digits_.data(), size_}; }

 private:
  std::array<char, 32> digits_{};
  std::size_t size_ = 0;
};

/// As JsonNumber, but always with a point or an exponent, so that readers see a real number.
std::string json_real(double value);

/// Writes a JSON array in lines of about 100 columns.
class JsonList {
 public:
  /// Writes `prefix` and the opening bracket. Further lines begin with `indent` spaces.
  JsonList(AtomicFile& file, std::string_view prefix, std::size_t indent);
  void add(std::string_view item);
  void close() { file_.write("]"); }

 private:
  AtomicFile& file_;
  std::string line_break_;
  std::size_t column_;
  bool empty_ = true;
};

/// Writes `prefix`, then `text_of(item)` for each of `items`, as a JsonList.
template <class Items, class TextOf>
void write_json_list(AtomicFile& file, std::string_view prefix, const Items& items,
                     TextOf text_of) {
  JsonList list(file, prefix, 6);
  for (const auto& item : items) {
    list.add(text_of(item));
  }
  list.close();
}

}  // namespace mtsp
