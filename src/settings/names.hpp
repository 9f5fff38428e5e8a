#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"
#include "mtsp/model/settings.hpp"

namespace mtsp {

/// How options and files spell an enumeration, in the order of its values.
template <class Enum>
inline constexpr std::array<std::string_view, 0> enum_names{};

template <>
inline constexpr std::array<std::string_view, 2> enum_names<bool>{"false", "true"};
template <>
inline constexpr std::array<std::string_view, 3> enum_names<Algorithm>{"gahc", "aco", "mixed"};
template <>
inline constexpr std::array<std::string_view, 2> enum_names<Preset>{"tuned", "paper"};
template <>
inline constexpr std::array<std::string_view, 5> enum_names<Topology>{"ring", "torus", "random",
                                                                      "complete", "none"};
template <>
inline constexpr std::array<std::string_view, 2> enum_names<TieBreak>{"total", "balance"};
template <>
inline constexpr std::array<std::string_view, 2> enum_names<TimeObjective>{"duration", "finish"};
template <>
inline constexpr std::array<std::string_view, 7> enum_names<Stop>{
    "running", "time_limit", "generations", "patience", "target", "optimal", "signal"};

template <class Enum>
std::string_view name_of(Enum value) {
  return enum_names<Enum>.at(static_cast<std::size_t>(value));
}

template <class Enum>
std::optional<Enum> from_name(std::string_view name) {
  for (std::size_t value = 0; value < enum_names<Enum>.size(); ++value) {
    if (enum_names<Enum>[value] == name) {
      return static_cast<Enum>(value);
    }
  }
  return std::nullopt;
}

}  // namespace mtsp
