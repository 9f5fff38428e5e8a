#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/text/source.hpp"

namespace mtsp::input {

/// Before and after decompression. It also keeps line numbers within an int.
inline constexpr std::size_t max_file_bytes = 2'000'000'000;

/// For JSON and the unpacked XML of workbooks, whose trees take several times their size in memory.
inline constexpr std::size_t max_document_bytes = 200'000'000;
inline constexpr int max_document_depth = 64;

/// All of the file at `path`, or of standard input for "-".
std::string read_bytes(const std::string& path, const Source& source);

bool is_gzip(std::string_view bytes);

/// Refuses data that would unpack to more than `limit` bytes, without holding it in memory.
std::string gunzip(std::string_view bytes, const Source& source,
                   std::size_t limit = max_file_bytes);

}  // namespace mtsp::input
