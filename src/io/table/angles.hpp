#pragma once

#include <optional>
#include <string_view>

// Latitudes and longitudes as people and maps write them.

namespace mtsp::input {

struct Angle {
  /// Negative in the south and west.
  double degrees = 0;
  /// N, S, E or W; 0 if none is given.
  char hemisphere = 0;

  [[nodiscard]] bool is_latitude() const { return hemisphere == 'N' || hemisphere == 'S'; }
  [[nodiscard]] bool is_longitude() const { return hemisphere == 'E' || hemisphere == 'W'; }
};

/// Reads -3.7, 3,7° W, W 3 42.2 or 3°42'13.7"W.
std::optional<Angle> parse_angle(std::string_view text);

/// Two coordinates in one cell, in the order given.
struct Location {
  Angle first;
  Angle second;
  /// WKT, which has x or the longitude first.
  bool well_known_text = false;
};

/// How large a pair of numbers may be. Without a header that announces them, large ones are more
/// often a date or a part number.
enum class Reach { degrees, plane };

/// Reads POINT (-3.7 40.4), or two angles with a comma, semicolon or space between them.
std::optional<Location> parse_location(std::string_view text, Reach reach = Reach::degrees);
/// Whether it is meant as a point in WKT, even a broken or empty one.
bool is_well_known_point(std::string_view text);

}  // namespace mtsp::input
