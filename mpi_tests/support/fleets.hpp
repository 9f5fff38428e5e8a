#pragma once

#include <array>
#include <string_view>

#include "model/random.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp::test {

enum class FleetOption {
  start_anywhere,
  no_depot,
  choose_depot,
  speeds,
  max_stops,
  min_stops,
  capacity,
  reload,
  pins,
  balance,
  max_length,
  fewest
};

inline constexpr std::array<std::string_view, 12> fleet_option_names{
    "start_anywhere", "no_depot", "choose_depot", "speeds",  "max_stops",  "min_stops",
    "capacity",       "reload",   "pins",         "balance", "max_length", "fewest"};

/// Sets the option to random values that tend to bind, and now and then cannot be met. Options must
/// be added in the order above; the last two search exhaustively for a length that is tight.
void add_option(FleetOption option, Random& random, Instance& instance);

}  // namespace mtsp::test
