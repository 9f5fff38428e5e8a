#pragma once

namespace mtsp {

inline constexpr int max_nodes = 60'000'000;
inline constexpr int max_matrix_nodes = 15'000;
inline constexpr int max_salesmen = 100'000;
/// Keeps every rounded distance an exact whole number.
inline constexpr double max_coordinate = 1e15;

}  // namespace mtsp
