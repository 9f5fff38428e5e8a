#pragma once

#include <vector>

#include "mtsp/model/instance.hpp"

namespace mtsp {

/// Some of a fleet's salesmen, in rising order.
using Crew = std::vector<int>;

/// Which salesmen to try under Fleet::fewest.
class Crews {
 public:
  explicit Crews(const Instance& instance);

  /// The sizes that a crew can have, given the pins and the cities.
  [[nodiscard]] int least() const { return least_; }
  [[nodiscard]] int most() const { return most_; }

  /// Every crew of that size if the fleet is small; else the one or two most promising.
  [[nodiscard]] std::vector<Crew> of_size(int size) const;
  /// Whether of_size() leaves out no crew that could do better.
  [[nodiscard]] bool exhaustive() const { return exhaustive_; }

 private:
  /// Each lists all salesmen, those with pins first.
  std::vector<std::vector<int>> rankings_;
  int least_ = 1;
  int most_ = 1;
  bool exhaustive_ = true;
};

}  // namespace mtsp
