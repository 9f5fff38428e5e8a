#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "model/distances.hpp"
#include "model/neighbours.hpp"
#include "model/potentials.hpp"
#include "model/route_cost.hpp"
#include "model/shared_array.hpp"
#include "model/stated_nodes.hpp"
#include "model/work_share.hpp"
#include "mtsp/model/instance.hpp"
#include "mtsp/model/settings.hpp"

namespace mtsp {

/// From here up a run has time for only one division of the cities, which all its workers search
/// region by region, and set-up is worth sharing out.
inline constexpr int fewest_cities_in_large_problem = 7000;

/// How the rest of a larger problem bears on a region of it.
struct Surroundings {
  /// By salesman: what is added to the legs of the route.
  std::vector<double> offsets;
  /// Solutions rank by smooth_longest() with these, since other regions even out the routes too.
  double softness = 1;
  double base = 1;
};

/// An instance laid out for search.
///
/// Nodes 0 to cities() - 1 are the cities, renumbered so that near ones lie near in memory. Then
/// each salesman has two nodes of their own, the terminals start(s) and end(s), whether or not
/// they share a depot. A route's length is the sum of the costs between its nodes: a cost includes
/// the speed and half the service time of either node, the end of an open route is no distance from
/// anywhere, a missing link costs MissingLinks::penalty, and two terminals cost 0, which is the
/// length of an idle route. The speed is that of the fastest salesman, and a terminal whose place
/// the solver chooses is like an open end, so the costs alone are a relaxation of any fleet without
/// reloads. RouteCost and Itinerary have the rest.
class Problem {
 public:
  /// `instance` must be valid and outlive the problem.
  /// Collective. The paper preset takes coordinates and matrices as they are, without project().
  explicit Problem(const Instance& instance, const WorkShare& share = {},
                   Preset preset = Preset::tuned);
  explicit Problem(Instance&&, const WorkShare& = {}, Preset = Preset::tuned) = delete;
  /// Collective. With only rank 0's choice of the cities of `whole`, which must outlive it.
  Problem(const Problem& whole, std::vector<int> city_nodes, const WorkShare& share);
  /// A subproblem: some of the cities of `whole`, which rise, and some of its salesmen, each in the
  /// given order. `whole` must not roam, and must outlive it. With `surroundings` it is a region.
  Problem(const Problem& whole, std::span<const int> cities, std::span<const int> salesmen,
          RouteCost cost, std::optional<Surroundings> surroundings = {});

  /// Unless it has_rules(), ranks other than 0 have only its metric and its fleet without pins, and
  /// so no size(). Search code finds the rest in stated() and route_cost().
  [[nodiscard]] const Instance& instance() const { return *instance_; }
  [[nodiscard]] const StatedNodes& stated() const { return stated_; }
  [[nodiscard]] int cities() const { return cities_; }
  [[nodiscard]] int salesmen() const { return salesmen_; }
  [[nodiscard]] int nodes() const { return cities_ + 2 * salesmen_; }
  [[nodiscard]] int start(int salesman) const { return cities_ + 2 * salesman; }
  [[nodiscard]] int end(int salesman) const { return cities_ + 2 * salesman + 1; }
  [[nodiscard]] bool is_city(int node) const { return node < cities_; }
  [[nodiscard]] bool allow_idle() const {
    return instance_->fleet.allow_idle || instance_->fleet.allow_unserved;
  }
  /// Whether every cost is the same in both directions.
  [[nodiscard]] bool symmetric() const { return symmetric_; }
  /// Whether directions differ so much that a stretch seldom gains by being reversed. Moves then
  /// look for changes that keep directions. They price each change exactly either way.
  [[nodiscard]] bool directed() const { return directed_; }
  [[nodiscard]] Preset preset() const { return preset_; }
  /// Whether all salesmen have the same start and the same end, so that routes can be swapped.
  [[nodiscard]] bool uniform_fleet() const { return uniform_fleet_; }

  /// Whether the places of a route's terminals follow from its cities; see Itinerary.
  [[nodiscard]] bool roams() const { return roams_; }
  /// The depots to choose from have the nodes from nodes() up to this.
  [[nodiscard]] int places() const { return static_cast<int>(instance_node_.size()); }
  /// For a copy of a problem that roams, which then no longer does: puts a terminal at the place of
  /// a city or of a depot.
  void anchor(int terminal, int place);
  /// Such a copy, with all that anchor() changes in `memory` of anchored_bytes(). All copies in
  /// that memory, also those of other ranks, see the changes. The first one `fills` it.
  [[nodiscard]] Problem anchored_in(std::span<std::byte> memory, bool fills) const;
  [[nodiscard]] std::size_t anchored_bytes() const;

  /// The instance's node behind one of ours; -1 for a terminal that has no fixed place.
  [[nodiscard]] int instance_node(int node) const { return instance_node_[node]; }
  /// Our city for a node of the instance; -1 if it is a start or an end. Not for a subproblem.
  [[nodiscard]] int city_of(int instance_node) const { return city_of_[instance_node]; }
  /// Of a node that has a place; see project().
  [[nodiscard]] const Point& position(int node) const { return positions_[instance_node_[node]]; }
  /// Of a city that has coordinates; see embed().
  [[nodiscard]] Point embedded(int city) const;

  /// Null unless this is a region.
  [[nodiscard]] const Surroundings* surroundings() const {
    return surroundings_ ? &*surroundings_ : nullptr;
  }
  void set_surroundings(Surroundings surroundings) { surroundings_ = std::move(surroundings); }
  /// In a region: every solution must keep this leg, on the route that has it.
  void fix_leg(int from, int to) {
    fixed_partner_[from] = to;
    fixed_partner_[to] = from;
  }
  /// The other end of the node's fixed leg, or -1.
  [[nodiscard]] int fixed_partner(int node) const {
    return fixed_partner_.empty() ? -1 : fixed_partner_[node];
  }
  [[nodiscard]] bool is_fixed(int from, int to) const { return fixed_partner(from) == to; }
  /// The length of a route before its first leg.
  [[nodiscard]] double offset(int salesman) const {
    return surroundings_ ? surroundings_->offsets[salesman] : 0;
  }

  [[nodiscard]] const RouteCost& route_cost() const { return route_cost_; }

  /// A city's candidate cities, nearest first. Every city has equally many; none if it is alone.
  [[nodiscard]] std::span<const Neighbour> neighbours(int city) const {
    return neighbours_.outgoing(city);
  }
  [[nodiscard]] const NeighbourLists& neighbour_lists() const { return neighbours_; }
  /// By node; empty unless the problem is directed. Neighbours then rank by reduced cost.
  [[nodiscard]] std::span<const Potential> potentials() const { return potentials_; }
  /// The reduced cost of a leg that costs `cost`.
  [[nodiscard]] double reduce(double cost, int from, int to) const {
    return potentials_.empty() ? cost : cost - potentials_[from].leaving - potentials_[to].reaching;
  }
  /// A typical distance between near cities, above 0: the scale of a local change.
  [[nodiscard]] double spacing() const { return spacing_; }

  /// Travel from here up is over a missing link.
  [[nodiscard]] double missing_travel() const { return missing_travel_; }

  /// About the longest trip that a single city asks for. A guide for the search, not a bound.
  [[nodiscard]] double farthest_trip() const { return farthest_trip_; }

  /// Calls `use` with the fastest functor of distances.hpp that gives this problem's costs.
  template <bool with_service = true, class Use>
  decltype(auto) with_distance(Use&& use) const {
    const PlaneDistance plane{plane_.data()};
    switch (storage_) {
      case Storage::plane:
        return use(plane);
      case Storage::rounded_plane:
        return use(RoundedPlaneDistance{plane, divisor_, threshold_});
      case Storage::plane_with_fleet:
        return use(FleetDistance<PlaneDistance, with_service>{plane, sites_.data(), cities_});
      case Storage::general:
        return use(FleetDistance<GeneralDistance, with_service>{
            {general_kind_, points_.data(), shared_table_, stated_.formula},
            sites_.data(),
            cities_});
      case Storage::table:
        break;
    }
    return use(TableDistance{table_.data(), instance_node_.size()});
  }

  /// The same, but it may leave out service times: for moves within a route.
  template <class Use>
  decltype(auto) with_travel_distance(Use&& use) const {
    return with_distance<false>(std::forward<Use>(use));
  }

  /// For code outside the hot loops.
  [[nodiscard]] double cost(int from, int to) const {
    return with_distance([=](auto distance) { return distance(from, to); });
  }

 private:
  enum class Storage { table, plane, rounded_plane, plane_with_fleet, general };

  void lay_out(std::vector<int> city_nodes, const WorkShare& share);
  void find_neighbours(const WorkShare& share);
  void number_nodes(std::vector<int> nodes);
  void find_whether_uniform();
  void store_matrix();
  void store_points();
  void store_part(const Problem& whole, std::span<const int> whole_nodes);
  void tabulate_costs();
  void measure_spacing();
  void measure_directions();
  void measure_farthest_trip();

  const Instance* instance_;
  StatedNodes stated_;
  int cities_ = 0;
  int salesmen_;
  Preset preset_;
  bool symmetric_ = true;
  bool directed_ = false;
  bool uniform_fleet_ = true;
  bool roams_ = false;
  bool projected_ = false;
  SharedArray<int> instance_node_;
  SharedArray<int> city_of_;
  /// By node of the instance: its points, or their projection.
  SharedArray<Point> positions_;

  // Rank 0 sets these and the members above, and lay_out() must spread each to the others.
  Storage storage_ = Storage::table;
  SharedArray<double> table_;
  SharedArray<PlanePoint> plane_;
  double divisor_ = 1;
  double threshold_ = 0;
  SharedArray<Site> sites_;
  SharedArray<Point> points_;
  GeneralDistance::Kind general_kind_ = GeneralDistance::Kind::formula;
  const double* shared_table_ = nullptr;
  double missing_travel_ = INFINITY;

  std::optional<Surroundings> surroundings_;
  std::vector<int> fixed_partner_;
  RouteCost route_cost_;
  SharedArray<Potential> potentials_;
  NeighbourLists neighbours_;
  double spacing_ = 1;
  double farthest_trip_ = 0;
};

/// Any problem's costs, for code that is not worth compiling once for each kind of distance.
struct AnyDistance {
  const Problem* problem;

  double operator()(int from, int to) const { return problem->cost(from, to); }
};

}  // namespace mtsp
