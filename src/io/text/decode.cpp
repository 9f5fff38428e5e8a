#include "io/text/decode.hpp"

#include <utf8.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <vector>

#include "io/text/bytes.hpp"

namespace mtsp::input {
namespace {

using namespace std::string_view_literals;

int line_at(std::string_view text, std::size_t offset) {
  return 1 + static_cast<int>(std::count(text.begin(), text.begin() + offset, '\n'));
}

void refuse_known_binary(std::string_view bytes, const Source& source) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    source.fail(no_line,
                "of workbooks only .xlsx and .ods are read, without a password; save the table so, "
                "or as CSV");
  }
  if (bytes.starts_with("\x89HDF")) {
    source.fail(no_line, "this is an HDF5 file; to continue from a checkpoint, use {}",
                source.option("restart"));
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

/// The whole code units in `bytes`, in this machine's byte order.
template <class Unit>
std::vector<Unit> code_units(std::string_view bytes, bool big_endian) {
  std::vector<Unit> units(bytes.size() / sizeof(Unit));
  for (Unit& unit : units) {
    for (std::size_t byte = 0; byte < sizeof(Unit); ++byte) {
      const std::size_t place = big_endian ? byte : sizeof(Unit) - 1 - byte;
      unit = unit << 8 | static_cast<unsigned char>(bytes[place]);
    }
    bytes.remove_prefix(sizeof(Unit));
  }
  return units;
}

std::string from_wide(std::string_view bytes, WideEncoding encoding, const Source& source) {
  std::string text;
  bool intact = bytes.size() % encoding.unit_bytes == 0;
  try {
    if (encoding.unit_bytes == 2) {
      const auto units = code_units<std::uint16_t>(bytes, encoding.big_endian);
      utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
    } else {
      const auto units = code_units<std::uint32_t>(bytes, encoding.big_endian);
      utf8::utf32to8(units.begin(), units.end(), std::back_inserter(text));
    }
  } catch (const utf8::exception&) {
    intact = false;
  }
  if (!intact) {
    source.fail(line_at(text, text.size()), "the UTF-{} text is damaged or cut short",
                8 * encoding.unit_bytes);
  }
  return text;
}

std::size_t valid_utf8_prefix(std::string_view bytes) {
  const auto past_ascii = std::ranges::find_if(bytes, [](char byte) { return (byte & 0x80) != 0; });
  return utf8::find_invalid(past_ascii, bytes.end()) - bytes.begin();
}

char32_t from_windows_1252(unsigned char byte) {
  // The code page differs from Latin-1 only in 0x80 to 0x9f, five of which it leaves unused.
  constexpr std::u16string_view block =
      u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
  static_assert(block.size() == 32);
  return byte < 0xa0 ? block[byte - 0x80] : byte;
}

void normalise_controls(std::string& text, const Source& source) {
  constexpr char dos_end_of_file = '\x1a';
  if (text.ends_with(dos_end_of_file)) {
    text.pop_back();
  }
  const auto is_control = [](unsigned char byte) {
    return byte < ' ' && byte != '\n' && byte != '\t';
  };
  if (std::ranges::count_if(text, is_control) == 0) {
    return;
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

std::string repair_utf8(std::string_view bytes) {
  std::string text;
  while (true) {
    const std::size_t valid = valid_utf8_prefix(bytes);
    text += bytes.substr(0, valid);
    if (valid == bytes.size()) {
      return text;
    }
    utf8::append(from_windows_1252(bytes[valid]), std::back_inserter(text));
    bytes.remove_prefix(valid + 1);
  }
}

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
