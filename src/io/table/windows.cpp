#include "io/table/windows.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <optional>
#include <set>
#include <utility>

#include "io/table/measures.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

constexpr double hour = 3600;
constexpr double one_day = 24 * hour;

struct Time {
  enum Kind { blank, plain, measure, clock, whole_day };

  Kind kind = blank;
  /// In seconds, unless it is plain.
  double value = 0;
  std::string_view text{};
  std::string_view date{};
  /// A for am, P for pm, or 0.
  char half = 0;
};

/// Removes a leading 2024-05-31, 31.05.2024 or 5/31/24, and then any time zone.
std::string_view take_date(std::string_view& text) {
  const std::string_view date = text.substr(0, text.find_first_of(" T,"));
  const std::size_t sign = date.find_first_of("-./");
  if (sign == std::string_view::npos || sign == 0 || std::ranges::count(date, date[sign]) != 2 ||
      std::ranges::count_if(date, is_digit) + 2 != std::ssize(date) || !is_digit(date.back())) {
    return "";
  }
  text = trim(text.substr(std::min(date.size() + 1, text.size())));
  text = text.substr(0, text.find_first_of("Z+"));
  return date;
}

/// Since 1970; only of a date that begins with its year, as the others are ambiguous.
std::optional<long> day_of(std::string_view date) {
  if (date.size() != 10 || is_digit(date[4]) || is_digit(date[7])) {
    return std::nullopt;
  }
  const auto part = [&](int at, int digits) {
    return static_cast<int>(parse_whole(date.substr(at, digits)).value_or(0));
  };
  const auto day = std::chrono::year(part(0, 4)) / part(5, 2) / part(8, 2);
  return day.ok() ? std::optional(std::chrono::sys_days(day).time_since_epoch().count())
                  : std::nullopt;
}

/// The seconds since midnight.
std::optional<double> parse_clock(std::string_view text, char& half) {
  std::string digits = to_upper(text);
  if (digits == "NOON" || digits == "12 NOON" || digits == "MIDDAY" || digits == "MIDNIGHT") {
    return digits == "MIDNIGHT" ? 0 : 12 * hour;
  }
  std::string suffix = digits.substr(digits.find_last_of("0123456789") + 1);
  digits.resize(digits.size() - suffix.size());
  std::erase_if(suffix, [](char letter) { return !is_letter(letter); });
  if (digits.empty() || !is_digit(digits[0]) ||
      (!suffix.empty() && !meaning_of(suffix).is(Word::on_clock))) {
    return std::nullopt;
  }
  const std::size_t sign = digits.find_first_not_of("0123456789");
  if (sign == std::string::npos && digits.size() <= 4) {
    digits.insert(digits.size() - (digits.size() > 2 ? 2 : 0), digits.size() > 2 ? ":" : ":00");
  } else if (sign + 3 == digits.size() && (digits[sign] == '.' || digits[sign] == 'H')) {
    digits[sign] = ':';
  }
  const auto seconds = digits.find(':') != std::string::npos
                           ? parse_duration(digits, ShortClock::minutes)
                           : std::nullopt;
  half = suffix.starts_with('A') || suffix.starts_with('P') ? suffix[0] : '\0';
  if (!seconds || half == 0) {
    return seconds;
  }
  return *seconds < 13 * hour
             ? std::optional(std::fmod(*seconds, 12 * hour) + (half == 'P' ? 12 * hour : 0))
             : std::nullopt;
}

std::optional<Time> parse_time(std::string_view cell, DecimalMark mark = DecimalMark::detect) {
  Time time{.text = cell = trim(cell)};
  if (says_nothing(cell) || parse_number(cell) == Window{}.closes) {
    return time;
  }
  time.date = take_date(cell);
  const Amount amount = split_amount(cell);
  auto value = parse_any_number(amount.number, mark);
  if (cell.empty()) {
    time.kind = Time::whole_day;
    value = 0;
  } else if (value && amount.word.empty() && time.date.empty()) {
    time.kind = Time::plain;
  } else if (const auto seconds = parse_clock(cell, time.half)) {
    time.kind = Time::clock;
    value = seconds;
  } else if (value && amount.unit != nullptr && amount.unit->is_time()) {
    time.kind = Time::measure;
    value = *value * amount.unit->size;
  }
  time.value = value.value_or(-1);
  return time.kind != Time::blank && time.value >= 0 && time.value <= max_coordinate
             ? std::optional(time)
             : std::nullopt;
}

using Ends = std::pair<std::string_view, std::string_view>;

std::optional<Ends> split_window(std::string_view cell) {
  std::string_view rest = cell;
  const Meaning first = meaning_of(to_upper(take_word(rest)));
  const bool is_start = first.is(Word::opens) || first.is(Word::from);
  if ((is_start || first.is(Word::closes)) && is_time(rest)) {
    return is_start ? Ends(rest, "") : Ends("", rest);
  }
  cell = is_start ? trim(rest) : cell;
  for (std::size_t at = 0; at < cell.size() && cell.size() < 80; ++at) {
    rest = cell.substr(at);
    if (take_prefix(rest, "-") || take_prefix(rest, "–") || take_prefix(rest, "—") ||
        take_prefix(rest, "~") ||
        (cell[at] == ' ' && meaning_of(to_upper(take_word(rest))).is(Word::up_to))) {
      if (const Ends ends(trim(cell.substr(0, at)), trim(rest));
          parse_time(ends.first) && parse_time(ends.second) &&
          (is_time(ends.first) || is_time(ends.second))) {
        return ends;
      }
    }
  }
  return std::nullopt;
}

class WindowReader {
 public:
  WindowReader(TimeStyle style, Source& source) : style_(style), source_(source) {}

  /// The first pass, which learns how the column is written.
  std::pair<Time, Time> parse(const StatedWindow& row) {
    if (says_nothing(row.both)) {
      return {parse(row.opens, style_.opens_unit, row.line),
              parse(row.closes, style_.closes_unit, row.line)};
    }
    const auto ends = split_window(row.both);
    if (!ends) {
      source_.fail(row.line,
                   "{} is not one span of time, such as 9:00-12:30; a second window is not "
                   "supported",
                   excerpt(row.both));
    }
    if (is_time(row.opens) || is_time(row.closes)) {
      source_.fail(row.line, "{} is a second window, which is not supported", excerpt(row.both));
    }
    const Time closes = parse(ends->second, style_.closes_unit, row.line);
    Time opens =
        parse(ends->first, closes.kind == Time::clock ? nullptr : style_.opens_unit, row.line);
    // 9.30-12 Uhr.
    if (char half = 0;
        opens.kind == Time::plain && closes.kind == Time::clock && opens.value <= 24) {
      const auto seconds = parse_clock(opens.text, half);
      opens = seconds ? Time{Time::clock, *seconds, opens.text} : opens;
    }
    // 1-5pm, but 9-5pm.
    if (Time later; closes.half == 'P' && opens.half == 0 && !opens.text.starts_with('0')) {
      const auto seconds = parse_clock(std::string(opens.text) + "pm", later.half);
      opens = seconds && *seconds <= closes.value ? Time{Time::clock, *seconds} : opens;
    }
    return {opens, closes};
  }

  Window settle(const Time& opens, const Time& closes, int line) {
    Window window{value_of(opens, line), value_of(closes, line)};
    // An end without a date is on the day of the other.
    window.opens +=
        opens.kind == Time::blank ? 0 : day_start(opens.date.empty() ? closes : opens, line);
    window.closes += day_start(closes.date.empty() ? opens : closes, line);
    if (closes.kind == Time::blank) {
      window.closes = Window{}.closes;
    } else if (closes.kind == Time::whole_day) {
      window.closes += one_day;
    } else if (style_.on_clock && closes.date.empty() &&
               (window.closes < window.opens || window.closes == 0)) {
      window.closes += one_day;
      if (window.opens < 13 * hour && closes.value > 0 && closes.half == 0) {
        long_nights_.add(line, closes.text);
      }
    }
    if (window.closes < window.opens) {
      source_.fail(line, "the window closes at {}, before it opens at {}", excerpt(closes.text),
                   excerpt(opens.text));
    }
    return window;
  }

  Windows finish(std::vector<Window> list) {
    source_.warn_of(long_nights_,
                    "the window is taken to close at {} on the next day; an afternoon is written "
                    "17:00 or 5pm");
    if (dates_.size() > 1) {
      source_.warn(no_line, "times count from {}, the first date in this table", *dates_.begin());
    }
    if (std::ranges::count(list, Window{}) == std::ssize(list)) {
      return {};
    }
    return {std::move(list), has_unit_ || style_.on_clock, style_.on_clock};
  }

 private:
  Time parse(std::string_view cell, const Unit* unit, int line) {
    std::optional<Time> time = parse_time(cell, style_.mark);
    if (!time) {
      source_.fail(line, "{} is no time, such as 9:30, 2pm or a number of 0 or more",
                   excerpt(cell));
    }
    has_hhmm_ |= cell.size() == 4 && cell[0] == '0' && std::ranges::all_of(cell, is_digit);
    // So "Opening hours" may hold 9-17 or 0900-1700.
    if (time->kind == Time::plain && unit != nullptr && unit->is_time()) {
      const bool is_hour = unit->name == "h" && std::ranges::all_of(time->text, is_digit) &&
                           (time->value <= 24 || time->text.size() == 4);
      char half = 0;
      const auto seconds = is_hour ? parse_clock(time->text, half) : std::nullopt;
      time = seconds ? Time{Time::clock, *seconds, time->text}
                     : Time{Time::measure, time->value * unit->size, time->text};
    }
    has_unit_ |= time->kind == Time::measure;
    style_.on_clock |= time->kind >= Time::clock || has_hhmm_;
    if (!time->date.empty()) {
      dates_.insert(time->date);
    }
    return *time;
  }

  /// Beside clock times, 9 is an hour.
  [[nodiscard]] double value_of(const Time& time, int line) const {
    if (time.kind != Time::plain || time.value == 0 || !(style_.on_clock || has_unit_)) {
      return time.value;
    }
    char half = 0;
    const bool is_clock = style_.on_clock && std::ranges::all_of(time.text, is_digit) &&
                          (time.value <= 24 || has_hhmm_);
    const auto seconds = is_clock ? parse_clock(time.text, half) : std::nullopt;
    if (!seconds) {
      source_.fail(line, "{} is a plain number, but other times {}; write all alike",
                   excerpt(time.text), style_.on_clock ? "are clock times" : "have a unit");
    }
    return *seconds;
  }

  [[nodiscard]] double day_start(const Time& time, int line) const {
    if (time.date.empty() || dates_.size() == 1) {
      return 0;
    }
    const auto day = day_of(time.date);
    const auto first = day_of(*dates_.begin());
    if (!day || !first) {
      source_.fail(line, "dates that differ must be written as 2024-05-31, and not as {}",
                   excerpt(day ? *dates_.begin() : time.date));
    }
    return static_cast<double>(*day - *first) * one_day;
  }

  TimeStyle style_;
  Source& source_;
  std::set<std::string_view> dates_;
  bool has_unit_ = false;
  /// As in 0900.
  bool has_hhmm_ = false;
  Tally long_nights_;
};

}  // namespace

bool is_time(std::string_view cell) {
  return parse_time(cell).value_or(Time()).kind != Time::blank;
}

bool is_window(std::string_view cell) { return split_window(cell).has_value(); }

Windows read_windows(const std::vector<StatedWindow>& rows, TimeStyle style, Source& source) {
  WindowReader reader(style, source);
  BadRows bad_rows(source);
  std::vector<std::pair<Time, Time>> times;
  for (const StatedWindow& row : rows) {
    bad_rows.attempt([&] { times.push_back(reader.parse(row)); });
  }
  bad_rows.fail_if_any();
  std::vector<Window> list;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    bad_rows.attempt([&] {
      list.push_back(reader.settle(times[row].first, times[row].second, rows[row].line));
    });
  }
  bad_rows.fail_if_any();
  return reader.finish(std::move(list));
}

void convert_windows(std::vector<Window>& windows, std::string_view from, std::string_view to) {
  const double old_size = find_unit(from)->size;
  const double new_size = find_unit(to)->size;
  for (Window& window : windows) {
    window = {window.opens * old_size / new_size, window.closes * old_size / new_size};
  }
}

void align_windows_with_night(Instance& instance) {
  const Fleet& fleet = instance.fleet;
  if (!instance.clock_times || !is_time_unit(instance.units.time)) {
    return;
  }
  const auto hull = [](const std::vector<Window>& windows) {
    return windows.empty() ? Window{}
                           : Window{std::ranges::min(windows, {}, &Window::opens).opens,
                                    std::ranges::max(windows, {}, &Window::closes).closes};
  };
  std::vector<Window> depots;
  for (const int start : fleet.starts) {
    depots.push_back(instance.window(start));
  }
  // Shifts say when the work is done, and else the depots do.
  Window work = hull(fleet.shifts.empty() ? depots : fleet.shifts);
  if (std::isinf(work.closes)) {
    work.closes = 0;
    for (const Window& window : instance.windows) {
      work.closes = std::max(work.closes, std::isinf(window.closes) ? 0 : window.closes);
    }
  }
  const double day = one_day / find_unit(instance.units.time)->size;
  if (work.closes - work.opens >= day) {
    return;
  }
  for (Window& window : instance.windows) {
    const bool fits_next_day = work.closes > day && window.opens + day <= work.closes;
    if (fits_next_day && (window.closes < work.opens || std::isinf(window.closes))) {
      window = {window.opens > 0 ? window.opens + day : 0, window.closes + day};
    } else if (window.opens > work.closes && window.opens < day && std::isfinite(window.closes) &&
               window.closes - day > work.opens) {
      window = {0, window.closes - day};
    }
  }
}

}  // namespace mtsp::input
