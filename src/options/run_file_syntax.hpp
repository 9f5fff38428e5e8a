#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace mtsp {

/// One `key = value` of a run file, before its key is looked up.
struct Assignment {
  struct Value {
    /// For an option that takes a number: 0x10 is "16", and +2 is "2".
    std::string decoded;
    /// For one that takes IDs or files, where 1.50 and 1.5 differ. A string is decoded here too.
    std::string written;
  };

  int line = 0;
  std::string key;
  std::vector<Value> values;
  bool is_array = false;
};

/// Reads flat TOML, in the order of its lines. It also takes values that are not TOML: text without
/// quotes, lists without brackets, and backslashes that begin no escape. Fails through `source`.
std::vector<Assignment> parse_run_file(std::string_view text, const input::Source& source);

}  // namespace mtsp
