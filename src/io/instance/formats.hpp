#pragma once

#include <string_view>

#include "io/instance/matrix_layout.hpp"
#include "io/instance/table_head.hpp"
#include "io/text/source.hpp"
#include "mtsp/io/read_instance.hpp"

// The readers that read_instance.cpp chooses from.

namespace mtsp::input {

/// TSPLIB with LKH's additions. Each keyword or section that is not honoured gets a warning.
LoadedInstance read_tsplib(std::string_view text, const ReadOptions& options, Source& source);

bool looks_like_minmax(std::string_view text);

/// The format of the standard min-max instances: `NAME TYPE [NODES] SALESMEN`, then `ID X Y` rows.
LoadedInstance read_minmax(std::string_view text, const ReadOptions& options, Source& source);

bool looks_like_solomon(std::string_view text);
bool looks_like_cordeau(std::string_view text);

/// The two classic formats of vehicle routing. Their constraints get a warning.
LoadedInstance read_solomon(std::string_view text, const ReadOptions& options, Source& source);
LoadedInstance read_cordeau(std::string_view text, const ReadOptions& options, Source& source);

/// A table with one row per node. With --matrix it may lack coordinates, and then has IDs.
LoadedInstance read_points_table(const TableHead& head, const ReadOptions& options, Source& source);

/// Distances from row to column, or one triangle of them. Nodes are in the order of the rows; where
/// both have labels, the columns may be in any order.
LoadedInstance read_matrix_table(const TableHead& head, const MatrixLayout& layout,
                                 DecimalMark stated, Source& source);

/// Rows of from, to and distance.
LoadedInstance read_link_list(const Header& header, DecimalMark mark, Source& source);

/// GeoJSON points, or the answer of OSRM's table service.
LoadedInstance read_json_instance(std::string_view text, const ReadOptions& options,
                                  const StatedColumns& stated, Source& source);

/// Gives `stops` the distances of `roads`, matched by ID or else by order. `source` is that of
/// `roads`.
void attach_matrix(LoadedInstance& stops, const LoadedInstance& roads, Source& source);

}  // namespace mtsp::input
