#include "settings/duration.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <string>
#include <utility>

namespace mtsp {
namespace {

constexpr std::array<std::pair<double, std::string_view>, 4> duration_spellings{
    {{86400, " d day days "},
     {3600, " h hr hrs hour hours std "},
     {60, " m mn min mins minute minutes minuten minutos "},
     {1, " s sec secs second seconds sek "}}};

std::string_view take_run(std::string_view& text, std::string_view characters) {
  const std::string_view run = text.substr(0, text.find_first_not_of(characters));
  text.remove_prefix(run.size());
  return run;
}

std::optional<double> take_amount(std::string_view& text) {
  const std::string_view digits = take_run(text, "0123456789.");
  double amount = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), amount);
  const bool read = error == std::errc() && end == digits.data() + digits.size();
  return read ? std::optional(amount) : std::nullopt;
}

/// `text` is what follows the `first` part.
std::optional<double> clock_seconds(double first, std::string_view text, ShortClock clock) {
  double total = first;
  int parts = 1;
  for (; text.starts_with(':'); ++parts) {
    text.remove_prefix(1);
    const auto part = take_amount(text);
    if (!part || *part >= 60) {
      return std::nullopt;
    }
    total = 60 * total + *part;
  }
  if (!text.empty() || parts > 3 || (parts == 2 && clock == ShortClock::unknown)) {
    return std::nullopt;
  }
  return parts == 2 && clock == ShortClock::minutes ? 60 * total : total;
}

/// 0 for a word that is no unit.
double seconds_per(std::string_view word) {
  const std::string spaced = std::string(" ").append(word).append(" ");
  for (const auto& [seconds, spellings] : duration_spellings) {
    if (spellings.find(spaced) != std::string_view::npos) {
      return seconds;
    }
  }
  return 0;
}

}  // namespace

std::optional<double> parse_duration(std::string_view text, ShortClock clock) {
  std::string plain(text);
  for (char& letter : plain) {
    letter = static_cast<char>(letter == ',' ? '.' : std::tolower(letter & 0xff));
  }
  std::string_view rest = plain;
  rest.remove_prefix(rest.starts_with("pt") ? 2 : 0);
  double total = 0;
  double last_unit = 0;
  do {
    const auto amount = take_amount(rest);
    if (!amount) {
      return std::nullopt;
    }
    if (rest.starts_with(':')) {
      const auto seconds = clock_seconds(*amount, rest, clock);
      return seconds ? std::optional(total + *seconds) : std::nullopt;
    }
    take_run(rest, " ");
    const bool bare_minutes = rest.empty() && last_unit == 3600;
    const double unit =
        bare_minutes ? 60 : seconds_per(take_run(rest, "abcdefghijklmnopqrstuvwxyz"));
    if (unit == 0 || (last_unit > 0 && unit >= last_unit)) {
      return std::nullopt;
    }
    total += *amount * unit;
    last_unit = unit;
    take_run(rest, ". ");
  } while (!rest.empty());
  return total;
}

}  // namespace mtsp
