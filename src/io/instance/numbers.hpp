#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/instance/read_instance.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

/// A number as programs write it, with a decimal point; infinity and NaN too.
std::optional<double> parse_number(std::string_view text);

/// A number as spreadsheets show it: with the given decimal mark, and perhaps grouped thousands.
std::optional<double> parse_local_number(std::string_view text, DecimalMark mark);

/// The same with either decimal mark, for looking at a table before its mark is known.
std::optional<double> parse_any_number(std::string_view text);

std::optional<long long> parse_whole(std::string_view text);

/// What a number stands for, which sets its range.
enum class Quantity { coordinate, latitude, longitude, service, distance };

inline bool is_angle(Quantity quantity) {
  return quantity == Quantity::latitude || quantity == Quantity::longitude;
}

/// Returns `value`, which was parsed from `text`; fails if there is none or it is out of range.
double checked(std::optional<double> value, Quantity quantity, std::string_view text, int line,
               const Source& source);

/// The whole number in `text`; fails unless it is from 1 to `most`.
int checked_count(std::string_view text, std::string_view what, int most, int line,
                  const Source& source);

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
  std::string ambiguous_;
  int ambiguous_line_ = 0;
  bool saw_whole_number_ = false;
};

}  // namespace mtsp::input
