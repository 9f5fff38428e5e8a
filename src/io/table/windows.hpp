#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"
#include "io/text/units.hpp"
#include "mtsp/model/instance.hpp"

// Time windows and shifts, as people and spreadsheets write them.

namespace mtsp::input {

/// 540, 90 min, 9:00, 9.30am, 14 Uhr, 2024-05-31 09:00.
bool is_time(std::string_view cell);
/// 9:00-12:30, 1 to 5pm, "before noon".
bool is_window(std::string_view cell);

/// What a row says; each may be blank.
struct StatedWindow {
  std::string_view opens{};
  std::string_view closes{};
  /// Both in one cell.
  std::string_view both{};
  int line = no_line;
};

/// What holds for a whole column of times.
struct TimeStyle {
  DecimalMark mark = DecimalMark::detect;
  /// Of plain numbers, by the headers; may be null.
  const Unit* opens_unit = nullptr;
  const Unit* closes_unit = nullptr;
  /// Whether the job has clock times elsewhere.
  bool on_clock = false;
};

struct Windows {
  /// One per row, or empty if no row has a limit.
  std::vector<Window> list;
  /// Whether they are in seconds, and not plain numbers.
  bool has_unit = false;
  bool on_clock = false;
};

/// Fails for each row that is no window.
Windows read_windows(const std::vector<StatedWindow>& rows, TimeStyle style, Source& source);

/// That of windows that have one: the unit of the service times, or else minutes.
inline std::string_view unit_of_windows(const Instance& instance) {
  return is_time_unit(instance.units.time) ? std::string_view(instance.units.time) : "min";
}

/// From one unit of time to another.
void convert_windows(std::vector<Window>& windows, std::string_view from, std::string_view to);

/// In a plan that runs through the night, 1:00-3:00 is on the second day. It needs the fleet.
void align_windows_with_night(Instance& instance);

}  // namespace mtsp::input
