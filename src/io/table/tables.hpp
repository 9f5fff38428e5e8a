#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/matrix_layout.hpp"
#include "io/table/table_head.hpp"
#include "io/text/source.hpp"
#include "mtsp/io/read_instance.hpp"

// From the rows of a table, whatever format they came in, to an instance.

namespace mtsp::input {

/// A table with one row per node. With --matrix it may lack coordinates, and then has IDs.
LoadedInstance read_points_table(const TableHead& head, const ReadOptions& options, Source& source);

/// Distances from row to column, or one triangle of them. Nodes are in the order of the rows; where
/// both have labels, the columns may be in any order.
LoadedInstance read_matrix_table(const TableHead& head, const MatrixLayout& layout,
                                 const ReadOptions& options, Source& source);

/// Without the words from and to, a list of distances shows by its rows.
std::optional<Header> find_unnamed_link_list(const TableHead& head, bool is_network,
                                             Source& source);
/// Rows of from, to and distance. Under --shortest-paths it gives a network and its junctions' IDs,
/// and no matrix yet.
LoadedInstance read_link_list(const Header& header, const ReadOptions& options, Source& source);

/// Whether it is the .csv of a result, or a sheet of its .xlsx.
bool is_own_result(const TableHead& head);
/// Its stops, each once, with the starts and ends of its routes.
LoadedInstance read_own_result(const TableHead& head, const ReadOptions& options, Source& source);

/// Warns if a column that is only passed on states what could change the plan.
void warn_of_unused_column(const TextColumn& column, const Instance& instance, int line,
                           const ReadOptions& options, Source& source);

}  // namespace mtsp::input
