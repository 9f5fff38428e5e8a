#include "io/instance/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <limits>

#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

bool take_prefix(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

/// Removes any sign, and returns it as 1 or -1.
double take_sign(std::string_view& text) {
  if (take_prefix(text, "-") || take_prefix(text, "\u2212")) {
    return -1;
  }
  take_prefix(text, "+");
  return 1;
}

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
constexpr std::array<QuantityRule, 5> quantity_rules{
    {{"coordinate", -max_coordinate, max_coordinate},
     {"latitude", -90, 90},
     {"longitude", -180, 180},
     {"service time", 0, max_coordinate},
     {"distance", 0, unbounded}}};

/// The mark under which a number with one separator is a fraction.
DecimalMark separator_of(std::string_view cell) {
  return cell.find(',') == std::string_view::npos ? DecimalMark::point : DecimalMark::comma;
}

}  // namespace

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
  if (mark != DecimalMark::comma || text.find_first_of(".,") == std::string_view::npos) {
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

std::optional<double> parse_any_number(std::string_view text) {
  const auto value = parse_local_number(text, DecimalMark::point);
  return value ? value : parse_local_number(text, DecimalMark::comma);
}

std::optional<long long> parse_whole(std::string_view text) {
  constexpr double largest_exact = 9e15;
  const auto value = parse_number(text);
  if (!value || !(std::abs(*value) <= largest_exact) || *value != std::trunc(*value)) {
    return std::nullopt;
  }
  return static_cast<long long>(*value);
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

void DecimalMarkFinder::see(std::string_view cell, Quantity quantity, int line) {
  if (mark_ != DecimalMark::detect) {
    return;
  }
  if (cell.find_first_of(".,") == std::string_view::npos) {
    saw_whole_number_ =
        saw_whole_number_ || (quantity != Quantity::service && parse_whole(cell).value_or(0) != 0);
    return;
  }
  const bool fits_point = parse_local_number(cell, DecimalMark::point).has_value();
  const bool fits_comma = parse_local_number(cell, DecimalMark::comma).has_value();
  if (fits_point != fits_comma) {
    mark_ = fits_point ? DecimalMark::point : DecimalMark::comma;
  } else if (fits_point && is_angle(quantity)) {
    mark_ = separator_of(cell);
  } else if (fits_point && ambiguous_.empty()) {
    ambiguous_ = cell;
    ambiguous_line_ = line;
  }
}

DecimalMark DecimalMarkFinder::finish(char delimiter, const Source& source) const {
  if (mark_ != DecimalMark::detect) {
    return mark_;
  }
  const DecimalMark separator = separator_of(ambiguous_);
  const DecimalMark usual = delimiter == ';' ? DecimalMark::comma : DecimalMark::point;
  // Points that group thousands would leave the smaller numbers whole.
  if (ambiguous_.empty() || separator == usual ||
      (separator == DecimalMark::point && !saw_whole_number_)) {
    return separator;
  }
  source.fail(ambiguous_line_,
              "{} may be a fraction or a number of thousands; give the decimal mark with --decimal "
              "point or --decimal comma",
              excerpt(ambiguous_));
}

}  // namespace mtsp::input
