#pragma once

#include <cstddef>
#include <optional>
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
  /// Gives `loaded` its demands, rules and marked depots, IDs if it has none, and the rest as text.
  /// `lines` has one for each row.
  void finish(LoadedInstance& loaded, const std::vector<int>& lines, DecimalMark mark);

 private:
  /// A column and its cells.
  using Text = std::pair<std::size_t, std::vector<std::string>>;

  void take_ids_from_a_label(Instance& instance);
  void take_demands(Instance& instance, const std::vector<int>& lines, DecimalMark mark);
  void take_rules(LoadedInstance& loaded, const std::vector<int>& lines, DecimalMark mark);
  void take_windows(LoadedInstance& loaded, const std::vector<int>& lines, DecimalMark mark);
  /// The column of that role; null if there is none, or with a warning if `rule` is left out.
  Text* claim(Role role, std::optional<Rule> rule);

  PointColumns& columns_;
  const ReadOptions& options_;
  Source& source_;
  std::vector<Text> texts_;
  /// Those that are kept however many cells there are.
  std::vector<std::size_t> needed_;
};

}  // namespace mtsp::input
