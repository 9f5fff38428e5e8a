#pragma once

#include <chrono>

namespace mtsp {

inline double seconds_of(std::chrono::steady_clock::duration span) {
  return std::chrono::duration<double>(span).count();
}

inline double seconds_since(std::chrono::steady_clock::time_point then) {
  return seconds_of(std::chrono::steady_clock::now() - then);
}

inline std::chrono::steady_clock::duration as_duration(double seconds) {
  return std::chrono::ceil<std::chrono::steady_clock::duration>(
      std::chrono::duration<double>(seconds));
}

}  // namespace mtsp
