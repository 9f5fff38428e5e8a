#pragma once

#include <charconv>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "cli/option_table.hpp"
#include "settings/names.hpp"

namespace mtsp::cli {

/// What the user asked for, still as text. Options go by their names without dashes. Each read()
/// leaves its target alone if the option was not given, and throws InputError for a bad value.
class Arguments {
 public:
  struct Given {
    std::vector<std::string> values;
    /// How a message names it: "--seed", or "run.toml, line 3: seed".
    std::string place;
  };

  Command command = Command::solve;
  bool help = false;
  bool version = false;
  /// The instance, or the files that a subcommand takes.
  std::vector<std::string> files;
  std::map<std::string, Given> options;

  [[nodiscard]] bool has(const std::string& name) const { return options.contains(name); }
  /// Empty if the option was not given.
  [[nodiscard]] std::string text(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> texts(const std::string& name) const;
  /// With each value split at its commas.
  [[nodiscard]] std::vector<std::string> items(const std::string& name) const;
  [[nodiscard]] bool flag(const std::string& name) const;
  /// The index of the value among `choices`; 0 if the option was not given.
  [[nodiscard]] int choice(const std::string& name,
                           std::span<const std::string_view> choices) const;

  template <class T>
  void read(const std::string& name, T& target) const {
    if (!has(name)) {
      return;
    }
    if constexpr (std::is_same_v<T, bool>) {
      target = flag(name);
    } else if constexpr (std::is_enum_v<T>) {
      target = static_cast<T>(choice(name, enum_names<T>));
    } else {
      const std::string value = text(name);
      const char* const last = value.data() + value.size();
      const auto [end, error] = std::from_chars(value.data(), last, target);
      if (error != std::errc() || end != last) {
        refuse(name, error == std::errc::result_out_of_range ? "is out of range"
                     : std::is_unsigned_v<T>                 ? "must be a whole number, 0 or more"
                     : std::is_integral_v<T>                 ? "must be a whole number"
                                                             : "must be a number");
      }
    }
  }
  template <class T>
  void read(const std::string& name, std::optional<T>& target) const {
    if (has(name)) {
      read(name, target.emplace());
    }
  }

  /// Throws InputError: "PLACE is 'VALUE', but COMPLAINT".
  [[noreturn]] void refuse(const std::string& name, const std::string& complaint) const;
};

}  // namespace mtsp::cli
