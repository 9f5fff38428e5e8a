#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace mtsp {

/// What a writer appends to. This one keeps the text in memory; a subclass passes it on in pieces.
class TextOutput {
 public:
  virtual ~TextOutput() = default;

  void write(std::string_view text) {
    buffer_ += text;
    flush_if_full();
  }
  void put(char byte) {
    buffer_ += byte;
    flush_if_full();
  }
  /// All that has not been passed on.
  std::string take() { return std::exchange(buffer_, {}); }

 private:
  virtual void flush() {}

  void flush_if_full() {
    if (buffer_.size() >= std::size_t{1} << 18U) {
      flush();
    }
  }

  std::string buffer_;
};

}  // namespace mtsp
