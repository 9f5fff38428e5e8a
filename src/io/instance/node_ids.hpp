#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace mtsp::input {

/// Collects a file's node IDs, storing none for as long as they run 1, 2, 3...
class NodeIds {
 public:
  explicit NodeIds(const Source& source) : source_(source) {}

  /// Fails for an empty ID, and past the limit on nodes.
  void add(std::string_view id, int line);
  void add(long long id, int line);

  /// The IDs in the form of Instance::ids. Fails if one is repeated.
  std::vector<std::string> finish();

 private:
  void refuse_repeats() const;

  const Source& source_;
  std::vector<std::string> ids_;
  std::vector<int> lines_;
};

}  // namespace mtsp::input
