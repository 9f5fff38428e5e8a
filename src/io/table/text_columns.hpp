#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "io/table/point_columns.hpp"

namespace mtsp::input {

/// The columns of a table of points whose use is known only once all of their cells are.
class TextColumns {
 public:
  /// All three must outlive it.
  TextColumns(PointColumns& columns, const ReadOptions& options, Source& source);

  void reserve(std::size_t rows);
  void add(const RowCursor& row);
  /// Gives `loaded` its demands and marked depots, IDs if it has none, and the rest as text.
  /// `lines` has one for each row.
  void finish(LoadedInstance& loaded, const std::vector<int>& lines, DecimalMark mark);

 private:
  /// A column and its cells.
  using Text = std::pair<std::size_t, std::vector<std::string>>;

  void take_ids_from_a_label(Instance& instance);
  void take_demands(Instance& instance, const std::vector<int>& lines, DecimalMark mark);

  PointColumns& columns_;
  const ReadOptions& options_;
  Source& source_;
  std::vector<Text> texts_;
};

}  // namespace mtsp::input
