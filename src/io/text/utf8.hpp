#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace mtsp::input {

/// False for surrogates and past the end of Unicode.
bool is_character(char32_t code);

void append_code_point(char32_t code, std::string& text);

/// The length of the UTF-8 character that starts the non-empty `bytes`, or 0 if there is none.
std::size_t utf8_length(std::string_view bytes);

/// How many bytes from the start are valid UTF-8.
std::size_t valid_utf8_prefix(std::string_view bytes);

/// Keeps what is UTF-8, and reads every other byte as Windows-1252.
std::string repair_utf8(std::string_view bytes);

}  // namespace mtsp::input
