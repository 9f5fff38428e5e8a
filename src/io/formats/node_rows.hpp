#pragma once

#include <optional>
#include <string_view>
#include <unordered_map>

#include "io/text/source.hpp"
#include "io/text/text.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp::input {

/// An EDGE_WEIGHT_TYPE that is a formula of coordinates.
struct WeightType {
  std::string_view name;
  Metric metric;
  int axes;
  /// Whether --rounding tsplib applies.
  bool roundable;
  /// No Metric rounds down, so such distances become a matrix.
  bool floored = false;
};

std::optional<WeightType> find_weight_type(std::string_view name);

/// The same, but fails with the names that are known.
WeightType checked_weight_type(std::string_view name, int line, const Source& source);

/// Reads rows of `ID X Y` or `ID X Y Z`, up to any EOF line, as TSPLIB and minmax files hold them.
Instance read_node_rows(Passage rows, const WeightType& type, bool tsplib_rounding,
                        const Source& source);

/// The node number in `word`; fails unless it is a whole number from 0.
long long checked_node_number(std::string_view word, int line, const Source& source);

/// Finds nodes by the numbers that a file uses for them.
class NodeNumbers {
 public:
  NodeNumbers(const Instance& instance, const Source& source);

  [[nodiscard]] int node_of(std::string_view word, int line) const;

 private:
  int nodes_;
  const Source& source_;
  std::unordered_map<long long, int> renumbered_;
};

}  // namespace mtsp::input
