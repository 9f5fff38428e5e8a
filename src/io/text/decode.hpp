#pragma once

#include <string>

#include "io/text/source.hpp"

namespace mtsp::input {

/// Turns a file's bytes into what every reader expects: valid UTF-8 without a byte-order mark,
/// lines that end in '\n', and no other control character than tabs.
std::string decode_text(std::string bytes, Source& source);

}  // namespace mtsp::input
