#include "model/problem.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>

#include "model/hilbert_order.hpp"
#include "model/missing_links.hpp"
#include "model/radix_sort.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

/// A table beats a square root only while it stays in cache, and trigonometry for much longer.
constexpr int most_nodes_in_plane_table = 400;
constexpr int most_nodes_in_formula_table = 2500;

constexpr int most_cities_sampled = 100'000;

double half_service(const Problem& problem, int node) {
  const std::vector<double>& service = problem.instance().service;
  return problem.is_city(node) && !service.empty() ? service[problem.instance_node(node)] / 2 : 0;
}

bool is_planar(const Instance& instance) {
  const bool straight = instance.metric == Metric::euclidean ||
                        instance.metric == Metric::ceiling || instance.metric == Metric::att;
  return straight &&
         std::ranges::all_of(instance.points, [](const Point& point) { return point.z == 0; });
}

/// Whether the distance between two nodes is all that their leg costs, but for the speed.
bool costs_only_travel(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  // An idle route costs nothing, wherever it ends.
  const bool idle_is_free = !fleet.allow_idle || fleet.ends.empty() || fleet.ends == fleet.starts;
  return !fleet.open && fleet.start_of(0) >= 0 && idle_is_free &&
         std::ranges::all_of(instance.service, [](double time) { return time == 0; });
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

}  // namespace

Problem::Problem(const Instance& instance, const WorkShare& share)
    : instance_(&instance),
      salesmen_(instance.fleet.salesmen),
      roams_(instance.fleet.no_depot || instance.fleet.choose_depot) {
  lay_out(share, nullptr, {});
  route_cost_ = RouteCost(instance, std::span(instance_node_).first(cities_));
  measure_farthest_trip();
}

Problem::Problem(const Instance& instance, const Problem& whole, std::span<const int> whole_cities)
    : instance_(&instance),
      salesmen_(instance.fleet.salesmen),
      symmetric_(whole.symmetric_),
      uniform_fleet_(false),
      surroundings_(Surroundings{std::vector<double>(salesmen_)}) {
  lay_out({}, &whole, whole_cities);
  fixed_partner_.assign(nodes(), -1);
}

void Problem::join_neighbours(std::span<const int> cities) {
  neighbours_.join(*this, cities);
  measure_spacing();
}

void Problem::anchor(int terminal, int place) {
  roams_ = false;
  if (std::exchange(instance_node_[terminal], instance_node_[place]) == instance_node_[place]) {
    return;
  }
  if (storage_ == Storage::table) {
    const std::size_t stride = places();
    const double service = half_service(*this, place);
    for (int city = 0; city < cities_; ++city) {
      const bool same = city == place;
      table_[terminal * stride + city] = same ? service : table_[place * stride + city] - service;
      table_[city * stride + terminal] = same ? service : table_[city * stride + place] - service;
    }
    return;
  }
  sites_[terminal].pace = sites_[place].pace;
  if (storage_ == Storage::formula) {
    points_[terminal] = points_[place];
  } else {
    plane_[terminal] = plane_[place];
  }
}

void Problem::lay_out(const WorkShare& share, const Problem* whole,
                      std::span<const int> whole_cities) {
  number_nodes(whole_cities);
  if (instance_->metric == Metric::matrix) {
    store_matrix();
  } else {
    store_points();
  }
  neighbours_ =
      whole != nullptr ? NeighbourLists(*this, *whole, whole_cities) : NeighbourLists(*this, share);
  if (share.parts == 1) {
    measure_spacing();
  }
}

void Problem::number_nodes(std::span<const int> whole_cities) {
  const Fleet& fleet = instance_->fleet;
  instance_node_ = city_nodes(*instance_);
  if (surroundings_) {
    radix_sort(instance_node_,
               std::bit_width(static_cast<unsigned>(std::ranges::max(whole_cities))),
               [&](int node) { return static_cast<unsigned>(whole_cities[node]); });
  } else if (instance_->metric != Metric::matrix) {
    sort_along_hilbert_curve(instance_->points, instance_node_);
  }
  cities_ = static_cast<int>(instance_node_.size());
  city_of_.assign(instance_->size(), -1);
  for (int city = 0; city < cities_; ++city) {
    city_of_[instance_node_[city]] = city;
  }
  for (int salesman = 0; salesman < salesmen_; ++salesman) {
    instance_node_.push_back(fleet.start_of(salesman));
    instance_node_.push_back(fleet.end_of(salesman));
    uniform_fleet_ = uniform_fleet_ && fleet.start_of(salesman) == fleet.start_of(0) &&
                     fleet.end_of(salesman) == fleet.end_of(0);
  }
  if (fleet.choose_depot) {
    instance_node_.insert(instance_node_.end(), fleet.starts.begin(), fleet.starts.end());
  }
}

void Problem::store_matrix() {
  const MissingLinks missing = find_missing_links(*instance_);
  const std::size_t size = instance_->size();
  const double speed = instance_->fleet.top_speed();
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
  for (int from = 0; from < places() && symmetric_; ++from) {
    for (int to = 0; to < from; ++to) {
      symmetric_ = symmetric_ && cost(from, to) == cost(to, from);
    }
  }
}

void Problem::store_points() {
  const Instance& instance = *instance_;
  const double pace = 1 / instance.fleet.top_speed();
  const auto point_of = [&](int node) {
    return node >= 0 ? instance.points[node] : instance.points[0];
  };
  const auto store_sites = [&] {
    for (int node = 0; node < places(); ++node) {
      sites_.push_back({half_service(*this, node), instance_node_[node] >= 0 ? pace : 0});
    }
  };
  const bool exact = instance.metric == Metric::euclidean && !instance.rounded;
  const bool plain = costs_only_travel(instance) && (exact || pace == 1);
  if ((plain || exact) && places() > most_nodes_in_plane_table && is_planar(instance)) {
    const double scale = plain ? pace : 1;
    plane_.reserve(places());
    for (const int node : instance_node_) {
      plane_.push_back({scale * point_of(node).x, scale * point_of(node).y});
    }
    storage_ = !plain ? Storage::plane_with_fleet : exact ? Storage::plane : Storage::rounded_plane;
    divisor_ = instance.metric == Metric::att ? 10 : 1;
    threshold_ = instance.metric == Metric::euclidean ? std::nextafter(0.5, 0.0) : 0;
    if (!plain) {
      store_sites();
    }
    return;
  }
  formula_ = formula_of(instance.metric, instance.rounded);
  store_sites();
  std::ranges::transform(instance_node_, std::back_inserter(points_), point_of);
  storage_ = Storage::formula;
  // A region is not searched for long enough to repay a large table.
  if (places() <= (surroundings_ ? most_nodes_in_plane_table : most_nodes_in_formula_table)) {
    table_ = with_distance([&](auto distance) { return tabulate(places(), distance); });
    storage_ = Storage::table;
    sites_ = {};
    points_ = {};
  }
}

void Problem::measure_spacing() {
  const double missing_cost = find_missing_links(*instance_).threshold;
  const double speed = instance_->fleet.top_speed();
  std::vector<double> gaps;
  const int stride = 1 + cities_ / most_cities_sampled;
  for (int city = 0; city < cities_; city += stride) {
    // The third nearest, not counting cities at the same place.
    double third = 0;
    int rank = 0;
    for (const Neighbour& near : neighbours(city)) {
      const double apart = instance_->distance(instance_node_[city], instance_node_[near.city]);
      if (apart > 0 && apart < missing_cost) {
        third = apart;
        ++rank;
      }
      if (rank == 3) {
        break;
      }
    }
    if (third > 0) {
      gaps.push_back(third / speed);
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
