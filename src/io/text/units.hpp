#pragma once

#include <array>
#include <string_view>

namespace mtsp {

enum class Measure { time, length, mass };

/// A unit that Units may name. Its spellings are in table/words.cpp.
struct Unit {
  std::string_view name;
  Measure measure;
  /// In seconds, metres or kilograms.
  double size;

  [[nodiscard]] constexpr bool is_time() const { return measure == Measure::time; }
};

inline constexpr std::array<Unit, 18> known_units{{{"ms", Measure::time, 0.001},
                                                   {"s", Measure::time, 1},
                                                   {"min", Measure::time, 60},
                                                   {"h", Measure::time, 3600},
                                                   {"d", Measure::time, 86400},
                                                   {"mm", Measure::length, 0.001},
                                                   {"cm", Measure::length, 0.01},
                                                   {"m", Measure::length, 1},
                                                   {"km", Measure::length, 1000},
                                                   {"in", Measure::length, 0.0254},
                                                   {"ft", Measure::length, 0.3048},
                                                   {"yd", Measure::length, 0.9144},
                                                   {"mi", Measure::length, 1609.344},
                                                   {"nmi", Measure::length, 1852},
                                                   {"g", Measure::mass, 0.001},
                                                   {"kg", Measure::mass, 1},
                                                   {"t", Measure::mass, 1000},
                                                   {"lb", Measure::mass, 0.45359237}}};

/// Null for an unknown or empty name.
constexpr const Unit* find_unit(std::string_view name) {
  for (const Unit& unit : known_units) {
    if (unit.name == name) {
      return &unit;
    }
  }
  return nullptr;
}

constexpr bool is_time_unit(std::string_view name) {
  const Unit* unit = find_unit(name);
  return unit != nullptr && unit->is_time();
}

}  // namespace mtsp
