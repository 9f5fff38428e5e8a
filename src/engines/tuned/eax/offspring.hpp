#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engines/tuned/eax/junctions.hpp"
#include "model/objective.hpp"
#include "search/meter.hpp"
#include "search/moves/move_pricer.hpp"
#include "search/routes/flat_routes.hpp"

namespace mtsp {

/// A child of edge assembly, held as changes to its parent, so that judging it takes time in
/// proportion to those changes.
class Offspring {
 public:
  /// `parent` must be measured whenever the child is used.
  Offspring(const Problem& problem, const Junctions& junctions, const FlatRoutes& parent);

  /// Makes the child equal to its parent.
  void reset();
  /// Trades the parent's legs in an AB-cycle for the donor's. That may leave loops off any route.
  void apply(std::span<const int> cycle);
  /// Splices each loop into a route, and returns how much `objective` has risen from the parent;
  /// nothing if the child is no solution.
  std::optional<double> complete(const Objective& objective, Meter& meter);
  /// After complete().
  void store(Solution& solution) const;

  /// Calls `visit(junction, junction, change)` with -1 for each leg dropped and 1 for each added.
  template <class Visit>
  void for_each_change(Visit&& visit) const {
    const auto junction_at = [&](int port) { return junctions_.of(node_at(port), port % 2); };
    for (const int cut : cuts_) {
      visit(junction_at(2 * cut + 1), junction_at(2 * cut + 2), -1);
      for (const int port : {2 * cut + 1, 2 * cut + 2}) {
        if (port < mates_[port]) {
          visit(junction_at(port), junction_at(mates_[port]), 1);
        }
      }
    }
  }

 private:
  /// Positions that the child keeps together.
  struct Segment {
    int first;
    int last;
    /// Index of the Part that holds it, or -1.
    int part;
  };
  /// A route of the child, or a loop.
  struct Part {
    /// -1 for a loop.
    int salesman;
    /// The port by which it is entered.
    int entry;
    int nodes = 0;
    RouteTotals totals{};
    /// The salesman that it must end up with, or -1.
    int owner = -1;
  };
  struct Splice;

  [[nodiscard]] int node_at(int port) const { return parent_.order[port / 2]; }
  [[nodiscard]] int mate_of(int port) const;

  [[nodiscard]] const Part* part_at(int position) const;
  void join(int port, int other);
  void divide();
  bool assemble();
  int trace(int salesman, int entry);
  template <class Visit>
  int follow(int entry, Visit&& visit) const;
  template <class Distance>
  Splice find_splice(Distance distance, const Part& loop, const MovePricer<>& pricer);

  const Problem& problem_;
  const Junctions& junctions_;
  const FlatRoutes& parent_;
  /// The positions after which the parent's leg is dropped.
  std::vector<int> cuts_;
  /// By port: the port that it is joined to; -1 where the parent's leg stands.
  std::vector<int> mates_;
  std::vector<Segment> segments_;
  /// By position, where a segment ends: its index.
  std::vector<int> segment_at_;
  std::vector<int> changed_routes_;
  /// The changed routes in order, then the loops.
  std::vector<Part> parts_;
  bool pins_kept_ = true;
  /// By position: whether it is on the loop being spliced.
  std::vector<char> on_loop_;
};

}  // namespace mtsp
