#pragma once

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
  };
  using Row = std::vector<Cell>;

  explicit StopTable(const Plan& plan);

  [[nodiscard]] Row header() const;
  /// `number` counts the stops of the route from 0.
  [[nodiscard]] Row row(int salesman, int number, const PlannedStop& stop) const;

 private:
  const Instance& instance_;
  bool has_heights_;
};

}  // namespace mtsp
