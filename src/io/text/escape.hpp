#pragma once

#include <string>
#include <string_view>

// Users' text, made harmless for each format. Bytes that are not UTF-8 become U+FFFD.

namespace mtsp {

/// With U+FFFD for each byte that is not UTF-8, and for the characters that XML forbids above
/// ASCII.
std::string valid_text(std::string_view bytes);

/// Whether an ID is a whole number that every JSON reader gives back as written: "7", not "007".
bool is_numeric_id(std::string_view id);

/// For XML and HTML, as content or in a quoted attribute.
std::string markup_text(std::string_view text);

/// Quoted where needed, and behind an apostrophe where a spreadsheet would see a formula.
std::string csv_cell(std::string_view text);

/// With spaces in place of control characters.
std::string single_line(std::string_view text);

}  // namespace mtsp
