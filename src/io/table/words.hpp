#pragma once

#include <bitset>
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
  window_key,
  window_filler,
  opens,
  opens_key,
  closes,
  closes_key,
  on_clock,
  deliver_key,
  skills_key,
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
  no,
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
  count_key,
  shift_key,
  shift_start_key,
  shift_end_key,
  max_length_key,
  open_key
};

using Kinds = std::bitset<128>;

struct Meaning {
  [[nodiscard]] bool is(Word kind) const { return kinds[static_cast<int>(kind)]; }

  Kinds kinds{};
  const Unit* unit = nullptr;
};

/// In capitals, without accents or punctuation: "stopLat2" has STOP, LAT and 2.
std::vector<std::string> words_of(std::string_view text);
/// Of one of those words.
Meaning meaning_of(std::string_view word);

}  // namespace mtsp::input
