#pragma once

#include <string>
#include <string_view>

#include "io/text/source.hpp"

namespace mtsp::input {

/// Turns a file's bytes into what every reader expects: valid UTF-8 without a byte-order mark,
/// lines that end in '\n', and no other control character than tabs.
std::string decode_text(std::string bytes, Source& source);

/// Keeps what is UTF-8, and reads every other byte as Windows-1252.
std::string repair_utf8(std::string_view bytes);

}  // namespace mtsp::input
