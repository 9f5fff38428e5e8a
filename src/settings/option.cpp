#include "settings/option.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "mtsp/model/error.hpp"
#include "settings/duration.hpp"

namespace mtsp {

Complaint parse_choice(const Option& option, std::string_view text, int& index) {
  const auto lower = [](char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  };
  const auto found = std::ranges::find_if(option.choices, [&](std::string_view choice) {
    return std::ranges::equal(choice, text, {}, lower, lower);
  });
  if (found == option.choices.end()) {
    return fmt::format("must be one of {}", fmt::join(option.choices, ", "));
  }
  index = static_cast<int>(found - option.choices.begin());
  return std::nullopt;
}

Complaint parse_seconds(std::string_view text, double& seconds) {
  // 5:00 is five minutes to Slurm, and five hours to a spreadsheet.
  const auto duration = parse_duration(text, ShortClock::unknown);
  if (!duration) {
    return "must be a number of seconds, or a duration such as 90s, 5m, 2h or 01:00:00";
  }
  seconds = *duration;
  return std::nullopt;
}

void require_within(Range range, double number, const std::string& text, const std::string& name) {
  const bool unbounded = std::isinf(range.minimum) && std::isinf(range.maximum);
  if (unbounded || (number >= range.minimum && number <= range.maximum)) {
    return;
  }
  throw InputError(fmt::format("{} is {}, but must be {}", name, text,
                               std::isinf(range.maximum)
                                   ? fmt::format("{} or more", range.minimum)
                                   : fmt::format("from {} to {}", range.minimum, range.maximum)));
}

}  // namespace mtsp
