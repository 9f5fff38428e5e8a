#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "io/text/rows.hpp"
#include "io/text/source.hpp"
#include "mtsp/io/read_instance.hpp"

namespace mtsp::input {

/// Removes any sign, and returns it as 1 or -1.
double take_sign(std::string_view& text);

/// A number as programs write it, with a decimal point; infinity and NaN too.
std::optional<double> parse_number(std::string_view text);

/// A number as spreadsheets show it: with the given decimal mark, and perhaps grouped thousands.
std::optional<double> parse_local_number(std::string_view text, DecimalMark mark);

/// The same with either decimal mark, for where a table's is not known for sure.
std::optional<double> parse_any_number(std::string_view text,
                                       DecimalMark likelier = DecimalMark::point);

std::optional<long long> parse_whole(std::string_view text);

inline bool has_separator(std::string_view cell) {
  return std::ranges::any_of(cell, [](char letter) { return letter == '.' || letter == ','; });
}

inline bool is_number(std::string_view cell) { return parse_any_number(cell).has_value(); }

/// A number, or what is plainly an angle or a measure and no label: 40°25'N, 0:15, 12 km.
bool is_value(std::string_view cell);

bool is_value_or_location(std::string_view cell);

/// What can only be meant as a place, and so shows that its row is a stop: POINT (1 2), #N/A.
bool marks_stop(std::string_view cell);
/// 0, 0:00 or 0 km.
bool is_zero(std::string_view cell);

/// What people and programs write where there is no value: a dash, x, NA, null.
bool is_gap_mark(std::string_view cell);

inline bool says_nothing(std::string_view cell) { return cell.empty() || is_gap_mark(cell); }

/// What a number stands for, which sets its range.
enum class Quantity { coordinate, latitude, longitude, service, distance, demand, time };

inline bool is_angle(Quantity quantity) {
  return quantity == Quantity::latitude || quantity == Quantity::longitude;
}

/// Returns `value`, which was parsed from `text`; fails if there is none or it is out of range.
double checked(std::optional<double> value, Quantity quantity, std::string_view text, int line,
               const Source& source);

/// The whole number in `text`; fails unless it is from 1 to `most`.
int checked_count(std::string_view text, std::string_view what, int most, int line,
                  const Source& source);

/// Fails unless there are from 1 to `most`.
void check_count(std::size_t count, std::string_view what, int most, const Source& source);

using NumberColumns = std::vector<std::pair<std::size_t, Quantity>>;

/// Learns a table's decimal mark from those columns, from `row` on and only until a number shows
/// it: 1,5 does, but 1,500 may be one and a half or fifteen hundred. Otherwise it goes by the
/// delimiter, with a warning if a doubt is left, and fails if the numbers speak against that.
DecimalMark find_decimal_mark(RowCursor row, const NumberColumns& columns, Source& source);

}  // namespace mtsp::input
