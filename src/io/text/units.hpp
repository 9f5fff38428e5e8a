#pragma once

#include <array>
#include <string_view>

namespace mtsp {

/// A unit that Units may name.
struct Unit {
  std::string_view name;
  bool is_time;
  /// In seconds or metres.
  double size;
  /// As words of a heading, each between spaces.
  std::string_view spellings;
};

inline constexpr std::array<Unit, 6> known_units{
    {{"s", true, 1, " S SEC SECS SECONDS SEK SEKUNDEN "},
     {"min", true, 60, " MIN MINS MINUTES MINUTEN MINUTOS MINUTI "},
     {"h", true, 3600, " H HR HRS HOURS STUNDEN HORAS HEURES "},
     {"m", false, 1, " M METRES METERS METER "},
     {"km", false, 1000, " KM KMS KILOMETRES KILOMETERS KILOMETER "},
     {"mi", false, 1609.344, " MI MILE MILES "}}};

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
  return unit != nullptr && unit->is_time;
}

}  // namespace mtsp
