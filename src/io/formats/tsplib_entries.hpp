#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {

/// A keyword with its value, or a section with all its rows.
struct TsplibEntry {
  /// In capitals.
  std::string keyword;
  std::string_view value;
  int line = 0;

  [[nodiscard]] Passage passage() const { return {value, line}; }
};

bool looks_like_tsplib(std::string_view text);

/// A TSPLIB file cut up at its keywords, so that their order does not matter.
class TsplibEntries {
 public:
  TsplibEntries(std::string_view text, Source& source);

  /// Removes the entry and returns it, if the file has it.
  std::optional<TsplibEntry> take(std::string_view keyword);
  /// Null if the file lacks the entry, or it was taken.
  [[nodiscard]] const TsplibEntry* peek(std::string_view keyword) const;
  /// What nobody took, in the order of the file.
  [[nodiscard]] const std::vector<TsplibEntry>& remaining() const { return entries_; }

 private:
  void add(TsplibEntry entry, const Source& source);

  std::vector<TsplibEntry> entries_;
};

/// The full matrix, with zeros on its diagonal, from an EDGE_WEIGHT_SECTION in any standard layout.
std::vector<double> read_edge_weights(const TsplibEntry& section,
                                      const std::optional<TsplibEntry>& format, int nodes,
                                      const Source& source);

}  // namespace mtsp::input
