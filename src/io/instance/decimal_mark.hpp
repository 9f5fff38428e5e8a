#pragma once

#include <string>
#include <string_view>

#include "io/instance/numbers.hpp"
#include "io/instance/read_instance.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

/// Learns a table's decimal mark from its numbers: 1,5 shows it, but 1,500 may be one and a half or
/// fifteen hundred.
class DecimalMarkFinder {
 public:
  explicit DecimalMarkFinder(DecimalMark stated) : mark_(stated) {}

  void see(std::string_view cell, Quantity quantity, int line);

  /// Fails if neither the numbers nor the table's delimiter settle it.
  [[nodiscard]] DecimalMark finish(char delimiter, const Source& source) const;

 private:
  DecimalMark mark_;
  std::string doubtful_;
  int doubtful_line_ = 0;
  bool saw_whole_number_ = false;
};

}  // namespace mtsp::input
