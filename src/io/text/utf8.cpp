#include "io/text/utf8.hpp"

#include <array>

namespace mtsp::input {
namespace {

char32_t from_windows_1252(unsigned char byte) {
  // The code page differs from Latin-1 only in 0x80 to 0x9f, five of which it leaves unused.
  constexpr std::u16string_view block =
      u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
  static_assert(block.size() == 32);
  return byte < 0xa0 ? block[byte - 0x80] : byte;
}

}  // namespace

void append_code_point(char32_t code, std::string& text) {
  constexpr std::array<unsigned, 4> lead_bits{0, 0xc0, 0xe0, 0xf0};
  const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(lead_bits[tail] | code >> 6 * tail);
  for (int left = tail - 1; left >= 0; --left) {
    text += static_cast<char>(0x80 | (code >> 6 * left & 0x3f));
  }
}

bool is_character(char32_t code) { return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff); }

std::size_t utf8_length(std::string_view bytes) {
  constexpr std::array<char32_t, 5> least_code{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) {
    return 1;
  }
  const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead < 0xc0 || lead > 0xf7 || bytes.size() < length) {
    return 0;
  }
  char32_t code = lead & 0x7fU >> length;
  for (const char byte : bytes.substr(1, length - 1)) {
    if ((byte & 0xc0) != 0x80) {
      return 0;
    }
    code = code << 6 | (byte & 0x3f);
  }
  return code >= least_code[length] && is_character(code) ? length : 0;
}

std::size_t valid_utf8_prefix(std::string_view bytes) {
  std::size_t offset = 0;
  while (offset < bytes.size()) {
    const std::size_t length = utf8_length(bytes.substr(offset));
    if (length == 0) {
      break;
    }
    offset += length;
  }
  return offset;
}

std::string repair_utf8(std::string_view bytes) {
  std::string text;
  while (true) {
    const std::size_t valid = valid_utf8_prefix(bytes);
    text += bytes.substr(0, valid);
    if (valid == bytes.size()) {
      return text;
    }
    append_code_point(from_windows_1252(bytes[valid]), text);
    bytes.remove_prefix(valid + 1);
  }
}

}  // namespace mtsp::input
