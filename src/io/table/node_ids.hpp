#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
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
  /// The same for names: a second "Alder" becomes "Alder (2)", with a warning.
  std::vector<std::string> finish_names(Source& source);

 private:
  const Source& source_;
  std::vector<std::string> ids_;
  std::vector<int> lines_;
};

/// The index of each text that was given before, and that of its first use, in order.
std::vector<std::pair<std::size_t, std::size_t>> find_repeats(
    const std::vector<std::string>& texts);

/// From the strictest.
enum class Likeness { same, same_words, has_words };

/// For each name the index of its one label, or -1.
std::vector<int> match_names(const std::vector<std::string>& names,
                             const std::vector<std::string>& labels, Likeness likeness);

/// Clears IDs that run 1, 2, 3..., as Instance::ids has it.
void forget_row_numbers(std::vector<std::string>& ids);

/// Undoes that for `count` nodes.
void number_rows(std::vector<std::string>& ids, std::size_t count);

}  // namespace mtsp::input
