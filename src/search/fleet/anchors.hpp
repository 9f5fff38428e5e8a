#pragma once

#include <utility>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// Lets moves that need fixed terminals work on a problem that roams. For one pass, each route is
/// tied to its best depot, or a loop to the place of one of its cities.
class Anchors {
 public:
  explicit Anchors(const Problem& roaming) : roaming_(roaming), anchored_(roaming) {}
  /// With a copy from Problem::anchored_in().
  Anchors(const Problem& roaming, Problem copy) : roaming_(roaming), anchored_(std::move(copy)) {}

  /// The same object after every drop().
  [[nodiscard]] const Problem& problem() const { return anchored_; }

  /// Turns closed routes to begin elsewhere. Sets the genome alone.
  void turn(Solution& solution, Random& random) const;
  /// Anchors the routes of `solution`, and idle ones anywhere.
  void drop(const Solution& solution, Random& random);

 private:
  [[nodiscard]] bool is_closed(int salesman) const {
    return !fleet_.is_open(salesman) && fleet_.ends.empty();
  }
  void turn_to_best_depot(int salesman, std::span<int> route, Random& random) const;

  const Problem& roaming_;
  const Fleet& fleet_ = roaming_.instance().fleet;
  Problem anchored_;
};

}  // namespace mtsp
