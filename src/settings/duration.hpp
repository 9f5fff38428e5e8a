#pragma once

#include <optional>
#include <string_view>

namespace mtsp {

/// What the second part of a clock time with two parts, such as 1:30, counts.
enum class ShortClock { unknown, minutes, seconds };

/// The seconds in "90s", "15 min", "1h30", "1 h 30 min", "01:30:00", "0 days 01:30:00" or "PT90M".
/// Unset for anything else, and for a number without a unit.
std::optional<double> parse_duration(std::string_view text, ShortClock clock);

}  // namespace mtsp
