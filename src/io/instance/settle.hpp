#pragma once

#include <string>
#include <vector>

#include "io/formats/formats.hpp"
#include "io/table/fleet_table.hpp"

// From what any reader yields to an instance or a fleet.

namespace mtsp::input {

/// What a file is read for.
enum class Purpose { stops, roads, fleet };

/// Under --shortest-paths, a list of links gives a network and the IDs of its junctions.
LoadedInstance settle(Content content, const ReadOptions& options, Purpose purpose, Source& source);
/// From a CSV-like file, or the sheet `sheet` of a workbook; if that is empty, the first with a
/// fleet.
FleetTable read_fleet(std::string bytes, const std::string& sheet, Source& source);

/// The sheet that the options name, or else the first that suits. Warns of others that would.
Table choose_sheet(const Workbook& workbook, const ReadOptions& options, Purpose purpose,
                   Source& source);

/// For each stop, its row of `roads`: by ID, by another column or else by order. Here and below,
/// `source` is that of `roads`.
std::vector<int> matrix_rows_of(const LoadedInstance& stops, const LoadedInstance& roads,
                                Source& source);
/// Gives `stops` the distances of `roads`.
void attach_matrix(LoadedInstance& stops, const LoadedInstance& roads, const ReadOptions& options,
                   Source& source);
/// Makes every node or junction a stop, with the shortest ways between them.
void travel_shortest_ways(LoadedInstance& loaded, Source& source);

}  // namespace mtsp::input
