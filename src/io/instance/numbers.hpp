#pragma once

#include <optional>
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

}  // namespace mtsp::input
