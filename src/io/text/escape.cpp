#include "io/text/escape.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <algorithm>
#include <cstddef>
#include <iterator>

namespace mtsp {
namespace {

constexpr std::size_t max_exact_digits = 15;

bool is_control_byte(char byte) { return static_cast<unsigned char>(byte) < 0x20 || byte == 0x7f; }

/// Copies `text`, leaving each ASCII character to `append(copy, character)`.
template <class Append>
std::string escape_ascii(std::string_view text, Append append) {
  std::string copy;
  for (const char byte : valid_text(text)) {
    if (static_cast<unsigned char>(byte) < 0x80) {
      append(copy, byte);
    } else {
      copy += byte;
    }
  }
  return copy;
}

bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  return first != std::string_view::npos && !is_numeric_id(text) &&
         std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
}

}  // namespace

std::string valid_text(std::string_view bytes) {
  constexpr char32_t replacement = 0xfffd;
  std::string text;
  for (auto next = bytes.begin(); next != bytes.end();) {
    const auto invalid = utf8::find_invalid(next, bytes.end());
    while (next != invalid) {
      const char32_t code = utf8::next(next, invalid);
      const bool xml_forbids = code == 0xfffe || code == 0xffff;
      utf8::append(xml_forbids ? replacement : code, std::back_inserter(text));
    }
    if (next != bytes.end()) {
      utf8::append(replacement, std::back_inserter(text));
      ++next;
    }
  }
  return text;
}

bool is_numeric_id(std::string_view id) {
  const std::string_view digits = id.starts_with('-') ? id.substr(1) : id;
  return id == "0" ||
         (!digits.empty() && digits.size() <= max_exact_digits && digits.front() != '0' &&
          std::ranges::all_of(digits, [](char digit) { return digit >= '0' && digit <= '9'; }));
}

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
