#pragma once

#include <string_view>
#include <vector>

#include "io/table/heading.hpp"
#include "io/text/source.hpp"
#include "mtsp/model/instance.hpp"

// Warnings of values that can be read, but are probably mistakes. `lines` has one for each node.

namespace mtsp::input {

/// A stop far from all others: a failed geocode, swapped coordinates or a lost sign.
void warn_of_stray_points(const Instance& instance, const std::vector<int>& lines, Source& source);

/// `named` tells how surely the table calls its coordinates x and y.
void warn_of_degrees_on_a_plane(const Instance& instance, Fit named, int line, Source& source);

/// Service times of many hours are more often times of day, or minutes and seconds.
void warn_of_long_stays(const Instance& instance, const std::vector<int>& lines, Source& source);

/// Stops that no link reaches or leaves.
void warn_of_cut_off_stops(const Instance& instance, Source& source);

/// Those, and zeros between different places.
void warn_of_odd_links(const Instance& instance, Source& source);

/// Whether a cell says "Depot" or the like.
bool names_depot(std::string_view cell);

}  // namespace mtsp::input
