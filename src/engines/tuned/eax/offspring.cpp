#include "engines/tuned/eax/offspring.hpp"

#include <algorithm>
#include <cmath>

#include "engines/tuned/eax/ab_cycles.hpp"

namespace mtsp {
namespace {

/// The other neighbours are tried only if none of these lies off the loop.
constexpr std::size_t neighbours_tried_first = 6;
/// A child with a larger loop is given up, since splicing takes time for each of its cities.
constexpr int most_nodes_in_loop = 2000;

}  // namespace

/// Join `inside`, a port of the loop, to `outside`, and their mates to each other.
struct Offspring::Splice {
  double cost = INFINITY;
  int inside = -1;
  int outside = -1;
};

Offspring::Offspring(const Problem& problem, const Junctions& junctions, const FlatRoutes& parent)
    : problem_(problem),
      junctions_(junctions),
      parent_(parent),
      mates_(2 * problem.nodes(), -1),
      segment_at_(problem.nodes()),
      on_loop_(problem.nodes()) {}

void Offspring::reset() {
  for (const int cut : cuts_) {
    mates_[2 * cut + 1] = mates_[2 * cut + 2] = -1;
  }
  cuts_.clear();
}

void Offspring::apply(std::span<const int> cycle) {
  for (std::size_t index = 1; index < cycle.size(); index += 2) {
    join(cycle[index], cycle[index + 1 < cycle.size() ? index + 1 : 0]);
  }
}

int Offspring::mate_of(int port) const { return mates_[port] < 0 ? other_end(port) : mates_[port]; }

/// The ports that this leaves loose must be joined too.
void Offspring::join(int port, int other) {
  for (const int end : {port, other}) {
    if (mates_[end] < 0 && mates_[other_end(end)] < 0) {
      cuts_.push_back((end - 1) / 2);
      mates_[other_end(end)] = end;
    }
  }
  mates_[port] = other;
  mates_[other] = port;
}

/// Cuts each changed route of the parent into segments. The other routes are never looked at.
void Offspring::divide() {
  std::ranges::sort(cuts_);
  segments_.clear();
  changed_routes_.clear();
  const auto add = [&](int first, int last) {
    segment_at_[first] = segment_at_[last] = static_cast<int>(segments_.size());
    segments_.push_back({first, last, -1});
  };
  for (auto cut = cuts_.begin(); cut != cuts_.end();) {
    const int route = parent_.route[parent_.order[*cut]];
    const int last = parent_.position[problem_.end(route)];
    int first = parent_.position[problem_.start(route)];
    for (; cut != cuts_.end() && *cut < last; ++cut) {
      add(first, *cut);
      first = *cut + 1;
    }
    add(first, last);
    changed_routes_.push_back(route);
  }
}

/// Calls `visit(entry, exit)` with the ports of each segment on the way. Returns the last exit.
template <class Visit>
int Offspring::follow(int entry, Visit&& visit) const {
  for (int port = entry;;) {
    const Segment& segment = segments_[segment_at_[port / 2]];
    const int exit = port % 2 == 0 ? 2 * segment.last + 1 : 2 * segment.first;
    visit(port, exit);
    port = mates_[exit];
    if (port < 0 || port == entry) {
      return exit;
    }
  }
}

/// Adds the part that begins at `entry`, and returns its last node.
int Offspring::trace(int salesman, int entry) {
  Part part{salesman, entry};
  part.totals.length = salesman >= 0 ? problem_.offset(salesman) : 0;
  part.owner = salesman;
  const int last_exit = follow(entry, [&](int port, int exit) {
    segments_[segment_at_[port / 2]].part = static_cast<int>(parts_.size());
    part.nodes += std::abs(exit / 2 - port / 2) + 1;
    if (parent_.is_pinned(port / 2, exit / 2)) {
      const int owner = parent_.route[node_at(port)];
      pins_kept_ = pins_kept_ && (part.owner < 0 || part.owner == owner);
      part.owner = owner;
    }
    part.totals += parent_.stretch(port / 2, exit / 2);
    if (mates_[exit] >= 0) {
      part.totals.length += problem_.cost(node_at(exit), node_at(mates_[exit]));
    }
  });
  parts_.push_back(part);
  return node_at(last_exit);
}

/// Joins the segments into routes and loops. False if a route ends at another salesman's end, which
/// no splice can mend, or if a fixed leg has left its route.
bool Offspring::assemble() {
  divide();
  parts_.clear();
  pins_kept_ = true;
  const auto is_free = [&](int terminal) {
    return segments_[segment_at_[parent_.position[terminal]]].part < 0;
  };
  const auto alike = [&](int one, int other) {
    return junctions_.of(one, 0) == junctions_.of(other, 0);
  };
  auto spare = changed_routes_.begin();
  for (const int route : changed_routes_) {
    int entry = 2 * parent_.position[problem_.start(route)];
    if (!is_free(problem_.start(route))) {
      // An earlier route ended here, so some other must begin at an end.
      spare = std::find_if(spare, changed_routes_.end(),
                           [&](int other) { return is_free(problem_.end(other)); });
      entry = 2 * parent_.position[problem_.end(*spare)] + 1;
    }
    if (!alike(trace(route, entry), problem_.end(route))) {
      return false;
    }
  }
  for (const Segment& segment : segments_) {
    if (segment.part < 0) {
      trace(-1, 2 * segment.first);
    }
  }
  return pins_kept_;
}

/// Null on a route that the child leaves as it is.
const Offspring::Part* Offspring::part_at(int position) const {
  const auto segment = std::ranges::lower_bound(segments_, position, {}, &Segment::last);
  return segment != segments_.end() && segment->first <= position ? &parts_[segment->part]
                                                                  : nullptr;
}

/// The cheapest 2-opt move that joins a city of `loop` to a neighbour off it.
template <class Distance>
Offspring::Splice Offspring::find_splice(Distance distance, const Part& loop,
                                         const MovePricer<>& pricer) {
  Splice best;
  const auto try_pair = [&](int position, int near, double cost) {
    const int there = parent_.position[near];
    const Part* host = part_at(there);
    const int salesman = host != nullptr ? host->salesman : parent_.route[near];
    const int owner = host != nullptr ? host->owner : salesman;
    if (loop.owner >= 0 && owner >= 0 && owner != loop.owner) {
      return;
    }
    double least = INFINITY;
    Splice splice;
    for (const int outside : {2 * there, 2 * there + 1}) {
      const int outer = node_at(mate_of(outside));
      const double outer_leg = distance(outer, near);
      for (const int inside : {2 * position + 1, 2 * position}) {
        // With one-way costs the loop must keep its direction: leave it, and arrive outside.
        if (problem_.directed() && (inside % 2 == 0 || outside % 2 == 1)) {
          continue;
        }
        const int inner = node_at(mate_of(inside));
        const double added =
            cost + distance(outer, inner) - outer_leg - distance(parent_.order[position], inner);
        if (added < least && !problem_.is_fixed(near, outer) &&
            !problem_.is_fixed(parent_.order[position], inner)) {
          least = added;
          splice = {0, inside, outside};
        }
      }
    }
    const RouteTotals added = loop.totals + RouteTotals{least};
    // Two loops have no salesman yet, so joining them is priced by its length.
    splice.cost =
        salesman < 0
            ? added.length
            : pricer.change(salesman, host != nullptr ? host->totals : parent_.totals[salesman],
                            added);
    best = splice.cost < best.cost ? splice : best;
  };
  const auto for_each_position = [&](auto visit) {
    follow(loop.entry, [&](int port, int exit) {
      for (int position = std::min(port, exit) / 2; position <= std::max(port, exit) / 2;
           ++position) {
        visit(position);
      }
    });
  };
  for_each_position([&](int position) { on_loop_[position] = 1; });
  const std::size_t width = problem_.neighbour_lists().per_city();
  for (const std::size_t looked : {std::min(neighbours_tried_first, width), width}) {
    for_each_position([&](int position) {
      for (const Neighbour& near : problem_.neighbours(parent_.order[position]).first(looked)) {
        if (on_loop_[parent_.position[near.city]] == 0) {
          try_pair(position, near.city, near.cost);
        }
      }
    });
    if (best.inside >= 0) {
      break;
    }
  }
  for_each_position([&](int position) { on_loop_[position] = 0; });
  return best;
}

std::optional<double> Offspring::complete(const Objective& objective, Meter& meter) {
  const MovePricer<> pricer(problem_.route_cost(), objective);
  // The smallest loop is the cheapest to search. A splice changes the parts, so they are found
  // anew.
  while (true) {
    meter.charge(100 + 60.0 * static_cast<double>(cuts_.size()));
    if (!assemble()) {
      return std::nullopt;
    }
    const auto loops = std::span(parts_).subspan(changed_routes_.size());
    if (loops.empty()) {
      break;
    }
    const Part& loop = *std::ranges::min_element(loops, {}, &Part::nodes);
    if (loop.nodes > most_nodes_in_loop) {
      return std::nullopt;
    }
    meter.charge(1000 + 25.0 * loop.nodes);
    const Splice splice =
        problem_.with_distance([&](auto distance) { return find_splice(distance, loop, pricer); });
    if (splice.inside < 0) {
      return std::nullopt;
    }
    const int inner = mate_of(splice.inside);
    const int outer = mate_of(splice.outside);
    join(splice.inside, splice.outside);
    join(inner, outer);
  }
  double change = 0;
  for (const Part& route : parts_) {
    if ((route.nodes == 2 && !problem_.allow_idle()) ||
        !pricer.allows(route.salesman, parent_.totals[route.salesman], route.totals)) {
      return std::nullopt;
    }
    const RouteTotals& before = parent_.totals[route.salesman];
    change += pricer.change(route.salesman, before, route.totals - before);
  }
  return change;
}

void Offspring::store(Solution& solution) const {
  solution.clear();
  auto changed = parts_.begin();
  for (int route = 0; route < problem_.salesmen(); ++route) {
    if (changed != parts_.end() && changed->salesman == route) {
      follow(changed++->entry, [&](int port, int exit) {
        parent_.copy_cities(problem_, port / 2, exit / 2, solution.cities);
      });
    } else {
      parent_.copy_cities(problem_, parent_.position[problem_.start(route)],
                          parent_.position[problem_.end(route)], solution.cities);
    }
    solution.close_route();
  }
  solution.evaluate(problem_);
}

}  // namespace mtsp
