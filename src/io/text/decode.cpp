#include "io/text/decode.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>

#include "io/text/bytes.hpp"
#include "io/text/utf8.hpp"

namespace mtsp::input {
namespace {

using namespace std::string_view_literals;

int line_at(std::string_view text, std::size_t offset) {
  return 1 + static_cast<int>(std::count(text.begin(), text.begin() + offset, '\n'));
}

void refuse_known_binary(std::string_view bytes, const Source& source) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    source.fail(no_line, "this is a workbook or a zip archive; save the table as CSV, or unzip it");
  }
  if (bytes.starts_with("\x89HDF")) {
    source.fail(no_line, "this is an HDF5 file; to continue from a checkpoint, use --restart");
  }
  if (bytes.starts_with("\xfd\x37zXZ") || bytes.starts_with("\x28\xb5\x2f\xfd") ||
      (bytes.starts_with("BZh") && bytes.find("1AY&SY") == 4)) {
    source.fail(no_line, "of compressed files only gzip is read; unpack this one first");
  }
}

/// UTF-16 or UTF-32.
struct WideEncoding {
  std::size_t unit_bytes;
  bool big_endian;
};

std::optional<WideEncoding> find_wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv)) {
    return WideEncoding{4, bytes[0] == '\0'};
  }
  if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff")) {
    return WideEncoding{2, bytes[0] == '\xfe'};
  }
  // Without a byte-order mark, UTF-16 shows in the zero halves of its first two characters.
  for (const std::size_t zero : {0, 1}) {
    if (bytes.size() >= 4 && bytes[zero] == '\0' && bytes[zero + 2] == '\0' &&
        bytes[1 - zero] != '\0') {
      return WideEncoding{2, zero == 0};
    }
  }
  return std::nullopt;
}

std::string from_wide(std::string_view bytes, WideEncoding encoding, const Source& source) {
  constexpr char32_t cut_short = 0xffffffff;
  const auto take_unit = [&] {
    if (bytes.size() < encoding.unit_bytes) {
      return cut_short;
    }
    char32_t unit = 0;
    for (std::size_t byte = 0; byte < encoding.unit_bytes; ++byte) {
      const std::size_t place = encoding.big_endian ? byte : encoding.unit_bytes - 1 - byte;
      unit = unit << 8 | static_cast<unsigned char>(bytes[place]);
    }
    bytes.remove_prefix(encoding.unit_bytes);
    return unit;
  };
  std::string text;
  while (!bytes.empty()) {
    char32_t code = take_unit();
    if (code >= 0xd800 && code < 0xdc00) {
      const char32_t low = take_unit() - 0xdc00;
      code = low < 0x400 ? 0x10000 + ((code - 0xd800) << 10) + low : code;
    }
    if (!is_character(code)) {
      source.fail(line_at(text, text.size()), "the UTF-{} text is damaged or cut short",
                  8 * encoding.unit_bytes);
    }
    append_code_point(code, text);
  }
  return text;
}

void normalise_controls(std::string& text, const Source& source) {
  constexpr char dos_end_of_file = '\x1a';
  if (text.ends_with(dos_end_of_file)) {
    text.pop_back();
  }
  std::size_t kept = 0;
  bool after_return = false;
  for (const char byte : text) {
    if (byte == '\r' || (byte == '\n' && !after_return)) {
      text[kept++] = '\n';
    } else if (static_cast<unsigned char>(byte) >= ' ' || byte == '\t') {
      text[kept++] = byte;
    } else if (byte == '\f' || byte == '\v') {
      text[kept++] = ' ';
    } else if (byte != '\n') {
      source.fail(line_at(text, kept), "found the control character {:#04x}; expected plain text",
                  static_cast<int>(byte));
    }
    after_return = byte == '\r';
  }
  text.resize(kept);
}

}  // namespace

std::string decode_text(std::string bytes, Source& source) {
  constexpr std::string_view byte_order_mark = "\ufeff";
  std::string text = is_gzip(bytes) ? gunzip(bytes, source) : std::move(bytes);
  refuse_known_binary(text, source);
  if (const auto encoding = find_wide_encoding(text)) {
    text = from_wide(text, *encoding, source);
  }
  if (text.starts_with(byte_order_mark)) {
    text.erase(0, byte_order_mark.size());
  }
  normalise_controls(text, source);
  if (const std::size_t valid = valid_utf8_prefix(text); valid < text.size()) {
    source.warn(line_at(text, valid),
                "the text is not UTF-8 and was read as Windows-1252; if names look wrong, save "
                "the file as UTF-8");
    text = repair_utf8(text);
  }
  return text;
}

}  // namespace mtsp::input
