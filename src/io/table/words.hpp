#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/units.hpp"

// What the words of headers and cells mean. They are all in one table, in words.cpp.

namespace mtsp::input {

/// A `_key` is matched by a whole heading, and any other by a word of one.
enum class Word {
  id_key,
  name_key,
  label_key,
  label,
  code_key,
  x_key,
  y_key,
  x,
  y,
  plane,
  latitude_key,
  longitude_key,
  latitude,
  longitude,
  longitude_first,
  location,
  degrees,
  service_key,
  service,
  filler,
  time,
  clock,
  roughly,
  up_to,
  demand_key,
  demand,
  amount,
  from_key,
  to_key,
  from,
  to,
  distance,
  one_way_key,
  junction,
  rows,
  columns,
  window,
  skill,
  driver,
  order,
  priority,
  limit_key,
  summary,
  summary_filler,
  depot,
  depot_filler,
  yes,
  missing,
  footer,
  adjective,
  fleet_name_key,
  start_key,
  end_key,
  speed_key,
  capacity_key,
  max_stops_key,
  min_stops_key,
  count_key
};

struct Meaning {
  [[nodiscard]] bool is(Word kind) const { return ((kinds >> static_cast<int>(kind)) & 1U) != 0; }

  std::uint64_t kinds = 0;
  const Unit* unit = nullptr;
};

/// In capitals, without accents or punctuation: "stopLat2" has STOP, LAT and 2.
std::vector<std::string> words_of(std::string_view text);
/// Of one of those words.
Meaning meaning_of(std::string_view word);

}  // namespace mtsp::input
