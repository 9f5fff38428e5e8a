#include "io/table/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <limits>

#include "io/table/angles.hpp"
#include "io/table/measures.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::find_if_not(text.begin(), text.end(), is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

bool take_thousands_separator(std::string_view& text, DecimalMark mark) {
  const std::array<std::string_view, 6> separators{
      mark == DecimalMark::comma ? "." : ",", " ", "\u00a0", "\u202f", "'", "\u2019"};
  return std::any_of(separators.begin(), separators.end(),
                     [&](std::string_view separator) { return take_prefix(text, separator); });
}

struct QuantityRule {
  std::string_view name;
  double least;
  double most;
};

/// In the order of Quantity.
constexpr std::array<QuantityRule, 7> quantity_rules{
    {{"coordinate", -max_coordinate, max_coordinate},
     {"latitude", -90, 90},
     {"longitude", -180, 180},
     {"service time", 0, max_coordinate},
     {"distance", 0, unbounded},
     {"demand", -max_coordinate, max_coordinate},
     {"time", 0, unbounded}}};

/// The mark under which a number with one separator is a fraction.
DecimalMark separator_of(std::string_view cell) {
  return cell.find(',') == std::string_view::npos ? DecimalMark::point : DecimalMark::comma;
}

}  // namespace

double take_sign(std::string_view& text) {
  if (take_prefix(text, "-") || take_prefix(text, "\u2212")) {
    return -1;
  }
  take_prefix(text, "+");
  return 1;
}

std::optional<double> parse_number(std::string_view text) {
  const double sign = take_sign(text);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || text.starts_with('-')) {
    return text == "\u221e" ? std::optional(sign * unbounded) : std::nullopt;
  }
  return value == 0 ? 0 : sign * value;
}

std::optional<double> parse_local_number(std::string_view text, DecimalMark mark) {
  if (mark != DecimalMark::comma || !has_separator(text)) {
    if (const auto value = parse_number(text)) {
      return value;
    }
  }
  std::array<char, 128> plain;
  if (text.size() > plain.size() || text.ends_with(',')) {
    return std::nullopt;
  }
  char* end = plain.data();
  const auto append = [&](std::string_view part) { end += part.copy(end, part.size()); };
  append(take_sign(text) < 0 ? "-" : "");
  const std::string_view leading = take_digits(text);
  append(leading);
  while (take_thousands_separator(text, mark)) {
    const std::string_view group = take_digits(text);
    if (leading.empty() || leading.size() > 3 || leading[0] == '0' || group.size() != 3) {
      return std::nullopt;
    }
    append(group);
  }
  if (take_prefix(text, mark == DecimalMark::comma ? "," : ".")) {
    append(".");
  } else if (leading.empty()) {
    return std::nullopt;
  }
  append(text);
  return parse_number({plain.data(), end});
}

std::optional<double> parse_any_number(std::string_view text, DecimalMark likelier) {
  const auto value = parse_local_number(text, likelier);
  return value ? value
               : parse_local_number(text, likelier == DecimalMark::comma ? DecimalMark::point
                                                                         : DecimalMark::comma);
}

std::optional<long long> parse_whole(std::string_view text) {
  constexpr double largest_exact = 9e15;
  const auto value = parse_number(text);
  if (!value || !(std::abs(*value) <= largest_exact) || *value != std::trunc(*value)) {
    return std::nullopt;
  }
  return static_cast<long long>(*value);
}

bool is_value(std::string_view cell) {
  if (is_number(cell)) {
    return true;
  }
  if (cell.size() > 40) {
    return false;
  }
  // Digits and one letter, as in N1 or 3M, make a label. 3m does not.
  const auto digits = std::ranges::count_if(cell, is_digit);
  const bool is_label =
      digits + 1 >= std::ssize(cell) && cell.find_first_of(":mhs'") == std::string_view::npos;
  return digits > 0 && !is_label && (is_measure(cell) || parse_angle(cell));
}

bool marks_stop(std::string_view cell) { return is_error_value(cell) || is_well_known_point(cell); }

bool is_value_or_location(std::string_view cell) { return is_value(cell) || parse_location(cell); }

bool is_zero(std::string_view cell) {
  return cell.starts_with('0') && cell.find_first_of("123456789") == std::string_view::npos &&
         is_value(cell);
}

bool is_gap_mark(std::string_view cell) {
  constexpr std::array<std::string_view, 11> marks{"-",   "--",   "\u2013", "\u2014", "X",   "NA",
                                                   "N/A", "#N/A", "NULL",   "NONE",   "<NA>"};
  return !cell.empty() && cell.size() <= 4 && !is_digit(cell.back()) &&
         std::ranges::count(marks, to_upper(cell)) > 0;
}

double checked(std::optional<double> value, Quantity quantity, std::string_view text, int line,
               const Source& source) {
  const QuantityRule& rule = quantity_rules[static_cast<std::size_t>(quantity)];
  if (value && *value >= rule.least && *value <= rule.most) {
    return *value;
  }
  const std::string_view hint =
      quantity == Quantity::distance ? "; write inf for a missing link" : "";
  if (text.empty()) {
    source.fail(line, "a {} is missing{}", rule.name, hint);
  }
  if (!value && is_number(text)) {
    source.fail(line, "the {} {} is not a number with this file's decimal mark", rule.name,
                excerpt(text));
  }
  if (!value || std::isnan(*value)) {
    source.fail(line, "the {} {} is not a number{}", rule.name, excerpt(text), hint);
  }
  if (*value < 0 && rule.least == 0) {
    source.fail(line, "the {} {} is negative{}", rule.name, excerpt(text), hint);
  }
  source.fail(line, "the {} {} is out of the range {:g} to {:g}{}", rule.name, excerpt(text),
              rule.least, rule.most,
              is_angle(quantity) ? "; are latitude and longitude swapped?" : "");
}

int checked_count(std::string_view text, std::string_view what, int most, int line,
                  const Source& source) {
  const auto count = parse_whole(text);
  if (!count || *count < 1 || *count > most) {
    source.fail(line, "{} is {}; it must be a whole number from 1 to the limit of {}", what,
                excerpt(text), most);
  }
  return static_cast<int>(*count);
}

void check_count(std::size_t count, std::string_view what, int most, const Source& source) {
  checked_count(std::to_string(count), what, most, no_line, source);
}

DecimalMark find_decimal_mark(RowCursor row, const NumberColumns& columns, Source& source) {
  std::string ambiguous;
  int line = no_line;
  bool saw_whole_number = false;
  bool saw_padded_number = false;
  do {
    for (const auto& [column, quantity] : columns) {
      std::string_view cell = row.cell(column);
      if (quantity == Quantity::demand) {
        cell = cell.substr(0, cell.find_first_not_of("0123456789.,"));
      }
      if (!has_separator(cell)) {
        saw_whole_number |= quantity != Quantity::service && parse_whole(cell).value_or(0) != 0;
        continue;
      }
      cell = is_letter(cell.back()) && quantity != Quantity::service ? split_amount(cell).number
                                                                     : cell;
      const bool fits_point = parse_local_number(cell, DecimalMark::point).has_value();
      if (fits_point != parse_local_number(cell, DecimalMark::comma).has_value()) {
        return fits_point ? DecimalMark::point : DecimalMark::comma;
      }
      if (fits_point && is_angle(quantity)) {
        return separator_of(cell);
      }
      saw_padded_number |= fits_point && cell.ends_with('0');
      if (fits_point && ambiguous.empty()) {
        ambiguous = cell;
        line = row.line();
      }
    }
  } while (row.next());
  const DecimalMark separator = separator_of(ambiguous);
  if (ambiguous.empty()) {
    return separator;
  }
  const char delimiter = row.delimiter();
  const bool is_usual = separator == (delimiter == ';' ? DecimalMark::comma : DecimalMark::point);
  // Whatever writes 900 without decimals would not write 1.2 as 1.200.
  const bool groups = saw_whole_number && saw_padded_number;
  const bool from_spreadsheet = delimiter != ',' && delimiter != blanks;
  if ((!is_usual && (separator == DecimalMark::comma || saw_whole_number)) ||
      (groups && from_spreadsheet && separator == DecimalMark::point)) {
    source.fail(line,
                "{} may be a fraction or a number of thousands; give the decimal mark with "
                "{} or {}",
                excerpt(ambiguous), source.option("decimal", "point"),
                source.option("decimal", "comma"));
  }
  if (groups || (from_spreadsheet && separator == DecimalMark::point)) {
    source.warn(line, "{} is read as a fraction; if it is a number of thousands, give {}",
                excerpt(ambiguous),
                source.option("decimal", separator == DecimalMark::point ? "comma" : "point"));
  }
  return separator;
}

}  // namespace mtsp::input
