#pragma once

#include <fmt/core.h>

#include <string>
#include <utility>
#include <vector>

#include "mtsp/model/error.hpp"

namespace mtsp::input {

/// For a message about a file as a whole.
inline constexpr int no_line = 0;

/// The file being read. Every error and warning passes through here, to be given its place.
class Source {
 public:
  explicit Source(std::string name) : name_(std::move(name)) {}

  template <class... Args>
  [[noreturn]] void fail(int line, fmt::format_string<Args...> cause, Args&&... args) const {
    throw InputError(placed(line, fmt::format(cause, std::forward<Args>(args)...)));
  }

  template <class... Args>
  void warn(int line, fmt::format_string<Args...> cause, Args&&... args) {
    warnings_.push_back(placed(line, fmt::format(cause, std::forward<Args>(args)...)));
  }

  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  [[nodiscard]] std::string placed(int line, const std::string& cause) const {
    return line == no_line ? fmt::format("{}: {}", name_, cause)
                           : fmt::format("{}, line {}: {}", name_, line, cause);
  }

  std::string name_;
  std::vector<std::string> warnings_;
};

}  // namespace mtsp::input
