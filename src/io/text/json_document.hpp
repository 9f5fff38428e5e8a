#pragma once

#include <rapidjson/document.h>

#include <cstddef>
#include <new>
#include <string>
#include <string_view>

namespace mtsp {

/// Throws where RapidJSON's own allocator would return null, which RapidJSON does not check.
struct JsonAllocator : rapidjson::CrtAllocator {
  void* Malloc(std::size_t bytes) { return Realloc(nullptr, 0, bytes); }
  void* Realloc(void* block, std::size_t old_bytes, std::size_t bytes) {
    void* const moved = CrtAllocator::Realloc(block, old_bytes, bytes);
    if (moved == nullptr && bytes > 0) {
      throw std::bad_alloc();
    }
    return moved;
  }
};

using JsonDocument =
    rapidjson::GenericDocument<rapidjson::UTF8<>, rapidjson::MemoryPoolAllocator<JsonAllocator>,
                               JsonAllocator>;
using JsonValue = JsonDocument::ValueType;

/// Reads UTF-8 JSON, with or without a byte-order mark; each real becomes the nearest double.
/// Throws InputError, naming the file and for bad text the line and column.
JsonDocument read_json_file(const std::string& path);

/// The same for the text of the file `name`.
JsonDocument parse_json_text(std::string_view text, const std::string& name);

}  // namespace mtsp
