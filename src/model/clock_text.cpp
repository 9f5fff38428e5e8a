#include "model/clock_text.hpp"

#include <fmt/format.h>

#include <cmath>

namespace mtsp {

double clock_seconds(const Instance& instance) {
  const std::string& unit = instance.units.time;
  return !instance.clock_times ? 0
         : unit == "ms"        ? 0.001
         : unit == "s"         ? 1
         : unit == "min"       ? 60
         : unit == "h"         ? 3600
         : unit == "d"         ? 86400
                               : 0;
}

std::string clock_text(const Instance& instance, double time, bool exact) {
  const double unit = clock_seconds(instance);
  if (unit == 0 || !(time >= 0 && time < 1e12)) {
    return exact ? fmt::format("{:.10g}", time) : fmt::format("{:.2f}", time);
  }
  const long long seconds = exact ? std::llround(time * unit) : 60 * std::llround(time * unit / 60);
  const long long days = seconds / 86400;
  return fmt::format("{}:{:02}{}{}", seconds / 3600 % 24, seconds / 60 % 60,
                     seconds % 60 != 0 ? fmt::format(":{:02}", seconds % 60) : "",
                     days > 0 ? fmt::format(" +{}", days) : "");
}

std::string window_text(const Instance& instance, const Window& window) {
  if (std::isinf(window.closes)) {
    return window.opens > 0 ? "from " + clock_text(instance, window.opens) : "";
  }
  return (window.opens > 0 ? clock_text(instance, window.opens) + "–" : "by ") +
         clock_text(instance, window.closes);
}

}  // namespace mtsp
