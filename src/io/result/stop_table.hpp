#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/result/plan.hpp"

namespace mtsp {

/// A plan as a table with a row for each stop, as .csv and .xlsx have it.
class StopTable {
 public:
  struct Cell {
    /// Empty for a number that is not known.
    std::string text;
    bool is_number = false;
    /// Of a clock time, as spreadsheets count it.
    std::optional<double> days{};
  };
  using Row = std::vector<Cell>;

  explicit StopTable(const Plan& plan);

  [[nodiscard]] Row header() const;
  /// `number` counts the stops of the route from 0.
  [[nodiscard]] Row row(int salesman, int number, const PlannedStop& stop) const;
  [[nodiscard]] Row row(const UnservedStop& unserved) const;

 private:
  /// `salesman` is -1 for a stop that is left out.
  [[nodiscard]] Row row_of(int salesman, int number, const PlannedStop& stop,
                           const std::string& reason) const;
  [[nodiscard]] Cell time_cell(double time) const;
  void add_rules(Row& cells, const PlannedStop& stop) const;

  const Instance& instance_;
  bool has_heights_;
  bool timed_;
};

}  // namespace mtsp
