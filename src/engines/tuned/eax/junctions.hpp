#pragma once

#include <vector>

#include "model/problem.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// Numbers the places where legs meet, so that the legs of two solutions can be compared. A city is
/// one junction or, with one-way costs, two: one to arrive at and one to leave. Terminals that can
/// stand in for each other are one junction. A junction of d legs owns d consecutive numbers and
/// goes by the first, and cities come before terminals.
class Junctions {
 public:
  enum Side { arriving = 0, leaving = 1 };

  explicit Junctions(const Problem& problem);

  [[nodiscard]] int count() const { return 2 * cities_ + static_cast<int>(of_terminal_.size()); }
  [[nodiscard]] bool is_city(int junction) const { return junction < 2 * cities_; }
  [[nodiscard]] int of(int node, int side) const {
    return node < cities_ ? 2 * node + (side & side_mask_) : of_terminal_[node - cities_];
  }

  /// Calls `visit(from, to)` with the two nodes of each leg.
  template <class Visit>
  void for_each_leg(const Solution& solution, Visit&& visit) const {
    for (int route = 0; route < solution.routes(); ++route) {
      int last = cities_ + 2 * route;
      for (const int city : solution.route(route)) {
        visit(last, city);
        last = city;
      }
      visit(last, cities_ + 2 * route + 1);
    }
  }

 private:
  int cities_;
  int side_mask_;
  std::vector<int> of_terminal_;
};

}  // namespace mtsp
