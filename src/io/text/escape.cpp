#include "io/text/escape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstddef>

namespace mtsp {
namespace {

constexpr std::size_t max_exact_digits = 15;

bool is_control_byte(char byte) { return static_cast<unsigned char>(byte) < 0x20 || byte == 0x7f; }

/// The bytes in the first character of `text`, or 0 unless UTF-8 and XML both allow it.
std::size_t first_character_bytes(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) {
    return 1;
  }
  const std::size_t bytes = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc0 || lead > 0xf4 || text.size() < bytes) {
    return 0;
  }
  unsigned code = lead & (0x7fU >> bytes);
  for (const char byte : text.substr(1, bytes - 1)) {
    if ((byte & 0xc0) != 0x80) {
      return 0;
    }
    code = code << 6 | (byte & 0x3f);
  }
  constexpr std::array<unsigned, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
  const bool excluded = (code >= 0xd800 && code <= 0xdfff) || code == 0xfffe || code == 0xffff;
  return code >= smallest.at(bytes) && code <= 0x10ffff && !excluded ? bytes : 0;
}

/// Copies `text`, leaving each ASCII character to `append(copy, character)`.
template <class Append>
std::string escape_ascii(std::string_view text, Append append) {
  std::string copy;
  while (!text.empty()) {
    const std::size_t bytes = first_character_bytes(text);
    if (bytes == 1) {
      append(copy, text.front());
    } else {
      copy += bytes == 0 ? "\uFFFD" : text.substr(0, bytes);
    }
    text.remove_prefix(std::max<std::size_t>(bytes, 1));
  }
  return copy;
}

bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  return first != std::string_view::npos && !is_numeric_id(text) &&
         std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
}

}  // namespace

bool is_numeric_id(std::string_view id) {
  const std::string_view digits = id.starts_with('-') ? id.substr(1) : id;
  return id == "0" ||
         (!digits.empty() && digits.size() <= max_exact_digits && digits.front() != '0' &&
          std::ranges::all_of(digits, [](char digit) { return digit >= '0' && digit <= '9'; }));
}

std::string json_string(std::string_view text) {
  const auto append = [](std::string& copy, char character) {
    if (is_control_byte(character) || character == '<') {
      copy += fmt::format("\\u{:04x}", static_cast<int>(character));
      return;
    }
    if (character == '"' || character == '\\') {
      copy += '\\';
    }
    copy += character;
  };
  return '"' + escape_ascii(text, append) + '"';
}

std::string json_id(const std::string& id) { return is_numeric_id(id) ? id : json_string(id); }

std::string markup_text(std::string_view text) {
  return escape_ascii(text, [](std::string& copy, char character) {
    if (std::string_view("<>&\"'").find(character) != std::string_view::npos) {
      copy += fmt::format("&#{};", static_cast<int>(character));
    } else {
      copy += is_control_byte(character) ? ' ' : character;
    }
  });
}

std::string csv_cell(std::string_view text) {
  std::string cell = looks_like_formula(text) ? "'" : "";
  cell += escape_ascii(text, [](std::string& copy, char character) {
    copy.append(character == '"' ? 2 : 1, character);
  });
  return cell.find_first_of(",;\"\t\r\n ") == std::string::npos ? cell : '"' + cell + '"';
}

std::string single_line(std::string_view text) {
  return escape_ascii(text, [](std::string& copy, char character) {
    copy += is_control_byte(character) ? ' ' : character;
  });
}

}  // namespace mtsp
