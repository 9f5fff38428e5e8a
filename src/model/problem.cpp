#include "model/problem.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>

#include "model/hilbert_order.hpp"
#include "model/missing_links.hpp"
#include "model/projection.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

/// A table beats a square root only while it stays in cache, and trigonometry for much longer.
constexpr int most_nodes_in_plane_table = 400;
constexpr int most_nodes_in_sphere_table = 1000;
constexpr int most_nodes_in_formula_table = 2500;

constexpr int most_cities_sampled = 100'000;

double half_service(const Problem& problem, int node) {
  return problem.is_city(node) ? problem.stated().service_at(problem.instance_node(node)) / 2 : 0;
}

bool is_planar(const Instance& instance) {
  const bool straight = instance.metric == Metric::euclidean ||
                        instance.metric == Metric::ceiling || instance.metric == Metric::att;
  return straight &&
         std::ranges::all_of(instance.points, [](const Point& point) { return point.z == 0; });
}

/// Whether the distance between two nodes is all that their leg costs, but for the speed.
bool costs_only_travel(const Fleet& fleet, std::span<const double> service) {
  // An idle route costs nothing, wherever it ends.
  const bool idle_is_free = !(fleet.allow_idle || fleet.allow_unserved) || fleet.ends.empty() ||
                            fleet.ends == fleet.starts;
  return !fleet.open && fleet.open_routes.empty() && fleet.start_of(0) >= 0 && idle_is_free &&
         std::ranges::all_of(service, [](double time) { return time == 0; });
}

template <class Cost>
std::vector<double> tabulate(int nodes, Cost cost) {
  std::vector<double> table;
  table.reserve(static_cast<std::size_t>(nodes) * nodes);
  for (int from = 0; from < nodes; ++from) {
    for (int to = 0; to < nodes; ++to) {
      table.push_back(cost(from, to));
    }
  }
  return table;
}

bool is_symmetric(TableDistance cost, int nodes) {
  // Columns are read side by side, since each row is a miss of the cache.
  constexpr int band = 32;
  bool same = true;
  for (int first = 0; first < nodes && same; first += band) {
    for (int from = first; from < nodes; ++from) {
      for (int to = first; to < std::min(first + band, from); ++to) {
        same = same && cost(from, to) == cost(to, from);
      }
    }
  }
  return same;
}

/// Unit vectors in a plane, which is quicker to search. Empty if the first `cities` of them lie too
/// far apart for that.
std::vector<PlanePoint> flatten(std::span<const Point> units, int cities, double scale) {
  // Up to here no edge is more than 0.005% longer in the plane.
  constexpr double most_kilometres = 100;
  std::vector<PlanePoint> plane;
  plane.reserve(units.size());
  for (const auto [x, y, z] : project_sphere({units.begin(), units.end()}, cities)) {
    if (std::ssize(plane) < cities && x * x + y * y > most_kilometres * most_kilometres) {
      return {};
    }
    plane.push_back({scale * x, scale * y});
  }
  return plane;
}

/// Empty if `items` is.
template <class Item>
std::vector<Item> gather(const SharedArray<Item>& items, std::span<const int> indices) {
  std::vector<Item> chosen(items.empty() ? 0 : indices.size());
  for (std::size_t index = 0; index < chosen.size(); ++index) {
    chosen[index] = items[indices[index]];
  }
  return chosen;
}

}  // namespace

Problem::Problem(const Instance& instance, const WorkShare& share, Preset preset)
    : instance_(&instance), stated_(instance), salesmen_(instance.fleet.salesmen), preset_(preset) {
  if (share.is_root() && preset != Preset::paper) {
    positions_ = project(instance);
  }
  projected_ = !positions_.empty();
  lay_out(share.is_root() ? city_nodes(instance) : std::vector<int>{}, share);
  // Only now, when rank 0 has let go of its own table.
  share.spread(stated_.count, stated_.points, stated_.matrix, stated_.service, projected_,
               positions_);
  positions_ = projected_ ? positions_ : stated_.points;
  find_neighbours(share);
}

Problem::Problem(const Problem& whole, std::vector<int> city_nodes, const WorkShare& share)
    : instance_(whole.instance_),
      stated_(whole.stated_),
      salesmen_(whole.salesmen_),
      preset_(whole.preset_),
      projected_(whole.projected_),
      positions_(whole.positions_) {
  lay_out(std::move(city_nodes), share);
  find_neighbours(share);
}

void Problem::lay_out(std::vector<int> city_nodes, const WorkShare& share) {
  roams_ = instance_->fleet.no_depot || instance_->fleet.choose_depot;
  if (share.is_root()) {
    number_nodes(std::move(city_nodes));
    find_whether_uniform();
    if (instance_->metric == Metric::matrix) {
      store_matrix();
    } else {
      store_points();
    }
    route_cost_ = RouteCost(*this);
    measure_farthest_trip();
  }
  share.spread(cities_, symmetric_, uniform_fleet_, instance_node_, city_of_, storage_, table_,
               plane_, divisor_, threshold_, sites_, points_, general_kind_, missing_travel_,
               farthest_trip_);
  route_cost_.spread(*this, share);
}

void Problem::find_neighbours(const WorkShare& share) {
  neighbours_ = NeighbourLists(*this, share);
  if (share.is_root()) {
    measure_spacing();
    measure_directions();
  }
  share.spread(spacing_, directed_);
  // Each round reads the whole matrix, and finds better legs for the next.
  const int rounds = static_cast<int>(std::clamp(2e6 / cities_ / cities_, 1.0, 4.0));
  for (int round = 0; directed_ && preset_ != Preset::paper && round < rounds; ++round) {
    if (share.is_root()) {
      potentials_ = fit_potentials(*this);
    }
    share.spread(potentials_);
    neighbours_ = NeighbourLists(*this, share);
  }
}

Problem::Problem(const Problem& whole, std::span<const int> cities, std::span<const int> salesmen,
                 RouteCost cost, std::optional<Surroundings> surroundings)
    : instance_(whole.instance_),
      stated_(whole.stated_),
      cities_(static_cast<int>(cities.size())),
      salesmen_(static_cast<int>(salesmen.size())),
      preset_(whole.preset_),
      symmetric_(whole.symmetric_),
      directed_(whole.directed_),
      positions_(whole.positions_),
      missing_travel_(whole.missing_travel_),
      surroundings_(std::move(surroundings)),
      route_cost_(std::move(cost)) {
  std::vector<int> whole_nodes(cities.begin(), cities.end());
  for (const int salesman : salesmen) {
    whole_nodes.insert(whole_nodes.end(), {whole.start(salesman), whole.end(salesman)});
  }
  instance_node_ = gather(whole.instance_node_, whole_nodes);
  store_part(whole, whole_nodes);
  potentials_ = gather(whole.potentials_, whole_nodes);
  neighbours_ = NeighbourLists(*this, whole, cities);
  measure_spacing();
  if (surroundings_) {
    // Fixed legs tell its terminals apart.
    uniform_fleet_ = false;
    fixed_partner_.assign(nodes(), -1);
  } else {
    find_whether_uniform();
    measure_farthest_trip();
  }
}

Point Problem::embedded(int city) const {
  // Its scale could break the paper preset's ties otherwise.
  if (!plane_.empty() && preset_ != Preset::paper) {
    return {plane_[city].x, plane_[city].y};
  }
  return storage_ == Storage::general && general_kind_ == GeneralDistance::Kind::sphere
             ? points_[city]
             : embed(instance_->metric, stated_.points[instance_node_[city]]);
}

void Problem::anchor(int terminal, int place) {
  roams_ = false;
  if (instance_node_[terminal] == instance_node_[place]) {
    return;
  }
  const auto move_in = [=](auto items) { items[terminal] = items[place]; };
  move_in(instance_node_.edit());
  if (storage_ == Storage::table) {
    const std::span<double> table = table_.edit();
    const std::size_t stride = places();
    const double service = half_service(*this, place);
    for (int city = 0; city < cities_; ++city) {
      const bool same = city == place;
      table[terminal * stride + city] = same ? service : table[place * stride + city] - service;
      table[city * stride + terminal] = same ? service : table[city * stride + place] - service;
    }
    return;
  }
  const std::span<Site> sites = sites_.edit();
  sites[terminal].pace = sites[place].pace;
  if (storage_ == Storage::general) {
    move_in(points_.edit());
  } else {
    move_in(plane_.edit());
  }
}

Problem Problem::anchored_in(std::span<std::byte> memory, bool fills) const {
  Problem copy = *this;
  copy.roams_ = false;
  // The widest items first, which aligns all.
  copy.table_.move_to(memory, fills);
  copy.plane_.move_to(memory, fills);
  copy.sites_.move_to(memory, fills);
  copy.points_.move_to(memory, fills);
  copy.instance_node_.move_to(memory, fills);
  return copy;
}

std::size_t Problem::anchored_bytes() const {
  const auto bytes = [](const auto&... arrays) { return (std::span(arrays).size_bytes() + ...); };
  return roams_ ? bytes(table_, plane_, sites_, points_, instance_node_) : 0;
}

void Problem::number_nodes(std::vector<int> nodes) {
  const Fleet& fleet = instance_->fleet;
  if (projected_) {
    sort_along_hilbert_curve(positions_, nodes);
  } else if (instance_->metric != Metric::matrix) {
    sort_along_hilbert_curve(instance_->points, nodes);
  }
  cities_ = static_cast<int>(nodes.size());
  std::vector<int> city_of(instance_->size(), -1);
  for (int city = 0; city < cities_; ++city) {
    city_of[nodes[city]] = city;
  }
  city_of_ = std::move(city_of);
  for (int salesman = 0; salesman < salesmen_; ++salesman) {
    nodes.push_back(fleet.start_of(salesman));
    nodes.push_back(fleet.end_of(salesman));
  }
  if (fleet.choose_depot) {
    nodes.insert(nodes.end(), fleet.starts.begin(), fleet.starts.end());
  }
  instance_node_ = std::move(nodes);
}

void Problem::find_whether_uniform() {
  for (int terminal = start(0); terminal < nodes(); ++terminal) {
    uniform_fleet_ = uniform_fleet_ &&
                     instance_node_[terminal] == instance_node_[cities_ + (terminal - cities_) % 2];
  }
}

void Problem::store_matrix() {
  const MissingLinks missing = find_missing_links(*instance_);
  const std::size_t size = instance_->size();
  const double speed = instance_->fleet.top_speed();
  missing_travel_ = std::min(missing.threshold, missing.penalty) / speed * (1 - 1e-9);
  table_ = tabulate(places(), [&](int from, int to) {
    if (from == to || (!is_city(from) && !is_city(to))) {
      return 0.0;
    }
    const int row = instance_node_[from];
    const int column = instance_node_[to];
    const double entry = row < 0 || column < 0 ? 0 : instance_->matrix[row * size + column];
    return std::min(entry, missing.penalty) / speed +
           (half_service(*this, from) + half_service(*this, to));
  });
  symmetric_ = is_symmetric({table_.data(), instance_node_.size()}, places());
}

void Problem::store_points() {
  const Instance& instance = *instance_;
  const double pace = 1 / instance.fleet.top_speed();
  const auto point_of = [&](int node) {
    return node >= 0 ? instance.points[node] : instance.points[0];
  };
  const auto store_sites = [&] {
    std::vector<Site> sites(places());
    for (int node = 0; node < places(); ++node) {
      sites[node] = {half_service(*this, node), instance_node_[node] >= 0 ? pace : 0};
    }
    sites_ = std::move(sites);
  };
  const bool exact = instance.metric == Metric::euclidean && !instance.rounded;
  const bool plain = costs_only_travel(instance.fleet, instance.service) && (exact || pace == 1);
  if ((plain || exact) && places() > most_nodes_in_plane_table && is_planar(instance)) {
    const double scale = plain ? pace : 1;
    std::vector<PlanePoint> plane(places());
    std::ranges::transform(instance_node_, plane.begin(), [&](int node) {
      return PlanePoint{scale * point_of(node).x, scale * point_of(node).y};
    });
    plane_ = std::move(plane);
    storage_ = !plain ? Storage::plane_with_fleet : exact ? Storage::plane : Storage::rounded_plane;
    divisor_ = instance.metric == Metric::att ? 10 : 1;
    threshold_ = instance.metric == Metric::euclidean ? std::nextafter(0.5, 0.0) : 0;
    if (!plain) {
      store_sites();
    }
    return;
  }
  store_sites();
  std::vector<Point> points(places());
  std::ranges::transform(instance_node_, points.begin(), point_of);
  points_ = std::move(points);
  storage_ = Storage::general;
  const bool sphere = instance.metric == Metric::great_circle && preset_ != Preset::paper;
  if (sphere) {
    general_kind_ = GeneralDistance::Kind::sphere;
    for (Point& point : points_.edit()) {
      point = embed(instance.metric, point);
    }
  }
  if (places() <= (sphere ? most_nodes_in_sphere_table : most_nodes_in_formula_table)) {
    tabulate_costs();
  }
}

void Problem::store_part(const Problem& whole, std::span<const int> whole_nodes) {
  storage_ = whole.storage_;
  plane_ = gather(whole.plane_, whole_nodes);
  divisor_ = whole.divisor_;
  threshold_ = whole.threshold_;
  sites_ = gather(whole.sites_, whole_nodes);
  points_ = gather(whole.points_, whole_nodes);
  general_kind_ = whole.general_kind_;
  shared_table_ = whole.shared_table_;
  // It is not searched for long enough to repay a large table of its own.
  if (storage_ == Storage::table) {
    storage_ = Storage::general;
    general_kind_ = GeneralDistance::Kind::shared_table;
    shared_table_ = whole.table_.data();
    sites_ = std::vector<Site>(whole_nodes.size(), {.pace = 1});
    std::vector<Point> points(whole_nodes.size());
    std::ranges::transform(whole_nodes, points.begin(), [&](double node) {
      return Point{node * whole.places(), node};
    });
    points_ = std::move(points);
  }
  if (places() <= most_nodes_in_plane_table) {
    tabulate_costs();
    return;
  }
  // The changes to a region are measured exactly when they are merged.
  if (surroundings_ && general_kind_ == GeneralDistance::Kind::sphere) {
    const bool plain =
        costs_only_travel(instance_->fleet, {}) &&
        std::ranges::all_of(sites_, [](const Site& site) { return site.half_service == 0; });
    plane_ = flatten(points_, cities_, plain ? sites_[0].pace : 1);
    if (!plane_.empty()) {
      points_ = {};
      storage_ = plain ? Storage::plane : Storage::plane_with_fleet;
    }
  }
}

void Problem::tabulate_costs() {
  table_ = with_distance([&](auto distance) { return tabulate(places(), distance); });
  storage_ = Storage::table;
  plane_ = {};
  sites_ = {};
  points_ = {};
}

void Problem::measure_spacing() {
  std::vector<double> gaps;
  const int stride = 1 + cities_ / most_cities_sampled;
  for (int city = 0; city < cities_; city += stride) {
    // The third nearest, not counting cities at the same place.
    double third = 0;
    int rank = 0;
    for (const Neighbour& near : neighbours(city)) {
      const double apart = near.cost - (half_service(*this, city) + half_service(*this, near.city));
      if (apart > 0 && apart < missing_travel_) {
        third = apart;
        ++rank;
      }
      if (rank == 3) {
        break;
      }
    }
    if (third > 0) {
      gaps.push_back(third);
    }
  }
  // Levelling the routes that stay in town takes the town's scale, not that of a few far cities.
  if (instance_->fleet.tie_break == TieBreak::balance && gaps.size() > 10) {
    std::ranges::sort(gaps);
    const double far = 10 * gaps[gaps.size() * 9 / 10];
    std::erase_if(gaps, [&](double gap) { return gap > far; });
  }
  if (!gaps.empty()) {
    spacing_ = std::accumulate(gaps.begin(), gaps.end(), 0.0) / static_cast<double>(gaps.size());
  } else if (const double outward = cost(start(0), 0); outward > 0) {
    spacing_ = outward / cities_;
  }
}

/// Turning a whole route changes its length by about the root of the sum of the squared differences
/// between the directions of its legs.
void Problem::measure_directions() {
  constexpr double most_spacings = 2;
  constexpr std::size_t legs_seen = 3;
  double squares = 0;
  for (int city = 0; !symmetric_ && city < cities_; ++city) {
    const std::span<const Neighbour> all = neighbours(city);
    for (const Neighbour& near : all.first(std::min(all.size(), legs_seen))) {
      const double difference =
          std::min(std::abs(cost(near.city, city) - near.cost) / spacing_, 2.0);
      squares += difference * difference / legs_seen;
    }
  }
  directed_ = squares > most_spacings * most_spacings;
}

void Problem::measure_farthest_trip() {
  constexpr int most_sampled = 16;
  const int stride = uniform_fleet_ ? salesmen_ : 1 + salesmen_ / most_sampled;
  for (int city = 0; city < cities_; ++city) {
    double trip = INFINITY;
    for (int salesman = 0; salesman < salesmen_; salesman += stride) {
      trip = std::min(trip, cost(start(salesman), city) + cost(city, end(salesman)));
    }
    farthest_trip_ = std::max(farthest_trip_, trip);
  }
}

}  // namespace mtsp
