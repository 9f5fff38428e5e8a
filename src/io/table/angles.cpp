#include "io/table/angles.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "io/table/numbers.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

constexpr std::size_t longest_location = 120;

char take_hemisphere(std::string_view& text) {
  constexpr std::string_view letters = "NSEWnsew";
  const bool leads = !text.empty() && letters.find(text.front()) != std::string_view::npos;
  if (!leads && (text.empty() || letters.find(text.back()) == std::string_view::npos)) {
    return 0;
  }
  const char letter = letters[letters.find(leads ? text.front() : text.back()) % 4];
  text = trim(text.substr(leads ? 1 : 0, text.size() - 1));
  return letter;
}

/// Removes the sign that ends the degrees (part 0), the minutes or the seconds, if it is there.
bool take_angle_sign(std::string_view& text, std::size_t part) {
  constexpr std::array<std::array<std::string_view, 4>, 3> signs{
      {{"°", "º", "˚", "deg"}, {"'", "′", "’", "´"}, {"\"", "″", "”", "''"}}};
  return std::ranges::any_of(signs.at(part), [&](auto sign) { return take_prefix(text, sign); });
}

std::optional<Location> parse_well_known_text(std::string_view text) {
  const std::size_t open = text.find('(');
  if (open == std::string_view::npos || !text.ends_with(')') || !is_well_known_point(text)) {
    return std::nullopt;
  }
  std::string_view words = text.substr(open + 1, text.size() - open - 2);
  const auto x = parse_number(take_word(words));
  const auto y = parse_number(take_word(words));
  if (!x || !y || (!trim(words).empty() && !parse_number(trim(words)))) {
    return std::nullopt;
  }
  return Location{{*x}, {*y}, true};
}

}  // namespace

std::optional<Angle> parse_angle(std::string_view text) {
  Angle angle{.hemisphere = take_hemisphere(text)};
  const double sign = take_sign(text);
  bool has_fraction = false;
  std::size_t part = 0;
  for (; !text.empty(); ++part) {
    std::string digits(text.substr(0, text.find_first_not_of("0123456789.,")));
    text = trim(text.substr(digits.size()));
    std::ranges::replace(digits, ',', '.');
    const auto value = parse_number(digits);
    if (!value || digits.ends_with('.') || has_fraction || part > 2 || (part > 0 && *value >= 60)) {
      return std::nullopt;
    }
    // Numbers with only spaces between them may be anything, unless there is a hemisphere.
    if (!take_angle_sign(text, part) && !text.empty() && angle.hemisphere == 0) {
      return std::nullopt;
    }
    text = trim(text);
    has_fraction = digits.find('.') != std::string::npos;
    angle.degrees += *value / std::pow(60, part);
  }
  const bool negative_half = angle.hemisphere == 'S' || angle.hemisphere == 'W';
  if (part == 0 || (sign < 0 && angle.hemisphere != 0 && !negative_half)) {
    return std::nullopt;
  }
  angle.degrees *= negative_half ? -1 : sign;
  return angle;
}

bool is_well_known_point(std::string_view text) {
  if (!text.ends_with(')') && !text.ends_with("EMPTY")) {
    return false;
  }
  const std::string upper = to_upper(text.substr(0, std::min(text.find('('), longest_location)));
  std::string_view type = upper;
  type.remove_prefix(type.starts_with("SRID=") ? type.find(';') + 1 : 0);
  take_prefix(type, "ST_");
  take_prefix(type, "MULTI");
  return take_prefix(type, "POINT") &&
         (type == " EMPTY" || type.find_first_not_of(" ZM") == std::string_view::npos) &&
         (type == " EMPTY" || text.find(' ', upper.size()) != std::string_view::npos);
}

std::optional<Location> parse_location(std::string_view text, Reach reach) {
  if (text.size() < 3 || text.size() > longest_location) {
    return std::nullopt;
  }
  if (const auto point = parse_well_known_text(text)) {
    return point;
  }
  if ((text.front() == '(' && text.back() == ')') || (text.front() == '[' && text.back() == ']')) {
    text = text.substr(1, text.size() - 2);
  }
  // The later separators also occur inside an angle. Of several bare commas, any may be the one.
  const std::string_view comma = std::ranges::count(text, ',') == 1 ? "," : ";";
  for (const std::string_view separator :
       std::array<std::string_view, 6>{";", "/", "|", ", ", " ", comma}) {
    for (std::size_t at = text.find(separator); at != std::string_view::npos;
         at = text.find(separator, at + 1)) {
      const auto first = parse_angle(trim(text.substr(0, at)));
      const auto second = parse_angle(trim(text.substr(at + separator.size())));
      if (first && second && (first->hemisphere == 0) == (second->hemisphere == 0) &&
          (reach == Reach::plane ||
           std::max(std::abs(first->degrees), std::abs(second->degrees)) <= 360)) {
        return Location{*first, *second};
      }
    }
  }
  return std::nullopt;
}

}  // namespace mtsp::input
