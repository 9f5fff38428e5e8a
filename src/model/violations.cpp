#include "model/violations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/clock_text.hpp"
#include "model/links.hpp"
#include "model/route_cost.hpp"
#include "model/routes.hpp"
#include "model/timetable.hpp"

namespace mtsp {
namespace {

/// Checks one route after another.
class RouteCheck {
 public:
  RouteCheck(const Instance& instance, const std::vector<Route>& routes)
      : instance_(instance),
        fleet_(instance.fleet),
        routes_(routes),
        origin_(instance.time_origin()),
        deliveries_(deliveries_of(instance)),
        places_(places_of(instance)) {
    if (deliveries_.empty() && places_.empty()) {
      return;
    }
    visits_.resize(instance.size());
    place_sizes_.resize(places_.size());
    for (const int place : places_) {
      ++place_sizes_[place];
    }
    for (int salesman = 0; salesman < std::ssize(routes); ++salesman) {
      int position = 0;
      for (const int node : visits_of(fleet_, salesman, routes[salesman].nodes)) {
        visits_[node] = {salesman, position++};
      }
    }
  }

  std::vector<std::string> violations() {
    for (salesman_ = 0; salesman_ < std::ssize(routes_); ++salesman_) {
      const Route& route = routes_[salesman_];
      if (const auto visits = visits_of(fleet_, salesman_, route.nodes); !visits.empty()) {
        check_limits(route);
        check_pins(route.nodes, visits);
        check_times(route.nodes);
        check_skills(route.nodes, visits);
        check_pairs(visits);
        check_places(visits);
      }
    }
    check_unserved_pickups();
    return std::move(violations_);
  }

 private:
  struct Visit {
    int salesman = -1;
    int position = 0;
  };

  void add(const std::string& what) {
    violations_.push_back(fmt::format("route {} {}", fleet_.name_of(salesman_), what));
  }

  /// A rule gets one line for a route, however many of its stops break it.
  void add_first(int count, const std::string& what) {
    add(count == 1 ? what : fmt::format("{} (and {} more of the kind)", what, count - 1));
  }

  void check_limits(const Route& route) {
    const double capacity = fleet_.capacity_of(salesman_);
    const double load = fleet_.capacities.empty() ? 0 : heaviest_load(route.nodes);
    // Twice the search's tolerance, since it adds in another order.
    if (load > capacity * (1 + 2 * load_tolerance)) {
      add(fmt::format("carries {:.12g}, above its capacity of {:.12g}", load, capacity));
    }
    const int stops = count_stops(fleet_, salesman_, route.nodes);
    if (stops > fleet_.max_stops_of(salesman_)) {
      add(fmt::format("has {} stops, above its maximum of {}", stops,
                      fleet_.max_stops_of(salesman_)));
    }
    if (stops > 0 && stops < fleet_.min_stops_of(salesman_)) {
      add(fmt::format("has {} stops, below its minimum of {}", stops,
                      fleet_.min_stops_of(salesman_)));
    }
    const double most = fleet_.max_length_of(salesman_);
    if (has_rules(instance_) ? is_late(route.length, most) : !fits_length(fleet_, route.length)) {
      add(fmt::format("has the length {:.10g}, above the maximum of {:.10g}", route.length, most));
    }
  }

  [[nodiscard]] double heaviest_load(const std::vector<int>& nodes) const {
    const std::vector<double> loads = loads_along(instance_, salesman_, nodes);
    // A route without a start comes to its first city with that city's demand on board.
    const int first = nodes.front();
    const bool brought = !fleet_.has_start() && !is_pickup(instance_, first);
    return std::max(std::ranges::max(loads), brought ? loads.front() + instance_.demand[first] : 0);
  }

  void check_pins(const std::vector<int>& nodes, std::span<const int> visits) {
    for (const int node : fleet_.pins.empty() ? std::span<const int>{} : visits) {
      const int owner = fleet_.pins[node];
      if (owner >= 0 && owner != salesman_ && !is_reload(fleet_, nodes, node)) {
        add(fmt::format("visits {}, which is pinned to {}", instance_.id(node),
                        fleet_.name_of(owner)));
      }
    }
  }

  void check_times(const std::vector<int>& nodes) {
    if (!instance_.has_clock()) {
      return;
    }
    Route timed{0, nodes};
    time_route(instance_, salesman_, origin_, timed);
    int late = 0;
    std::string first;
    for (int index = 0; index < std::ssize(nodes); ++index) {
      const double closes = instance_.window(nodes[index]).closes;
      if (is_late(timed.arrivals[index], closes) && late++ == 0) {
        first = fmt::format(
            "{} {} at {}, after it closes at {}",
            index == 0 && fleet_.has_start() ? "leaves" : "reaches", instance_.id(nodes[index]),
            clock_text(instance_, timed.arrivals[index]), clock_text(instance_, closes));
      }
    }
    if (late > 0) {
      add_first(late, first);
    }
    const double end = timed.arrivals.back() + timed.waits.back() +
                       service_at(instance_, salesman_, nodes, static_cast<int>(nodes.size()) - 1);
    if (const double closes = fleet_.shift_of(salesman_).closes; is_late(end, closes)) {
      add(fmt::format("ends at {}, after its shift does at {}", clock_text(instance_, end),
                      clock_text(instance_, closes)));
    }
  }

  void check_skills(const std::vector<int>& nodes, std::span<const int> visits) {
    const auto is_beyond = [&](int node) {
      return !is_reload(fleet_, nodes, node) &&
             !fleet_.has_skills(salesman_, instance_.skills[node]);
    };
    if (const auto count =
            instance_.skills.empty() ? 0 : std::ranges::count_if(visits, is_beyond)) {
      const int node = *std::ranges::find_if(visits, is_beyond);
      Skills lacking = instance_.skills[node];
      std::erase_if(lacking, [&](const auto& one) { return fleet_.has_skills(salesman_, {one}); });
      add_first(static_cast<int>(count), fmt::format("visits {} without the skill {}",
                                                     instance_.id(node), fmt::join(lacking, ", ")));
    }
  }

  void check_pairs(std::span<const int> visits) {
    const auto is_undelivered = [&](int node) {
      const int target = deliveries_[node];
      return target >= 0 && (visits_[target].salesman != salesman_ ||
                             visits_[target].position < visits_[node].position);
    };
    if (const auto count =
            deliveries_.empty() ? 0 : std::ranges::count_if(visits, is_undelivered)) {
      const int node = *std::ranges::find_if(visits, is_undelivered);
      add_first(static_cast<int>(count),
                fmt::format("picks up at {}, but does not go on to deliver to {}",
                            instance_.id(node), instance_.id(deliveries_[node])));
    }
  }

  void check_places(std::span<const int> visits) {
    int count = 0;
    int first = -1;
    for (std::size_t from = 0, to = 0; !places_.empty() && from < visits.size(); from = to) {
      const int place = places_[visits[from]];
      while (to < visits.size() && places_[visits[to]] == place) {
        ++to;
      }
      if (static_cast<int>(to - from) < place_sizes_[place] && count++ == 0) {
        first = visits[from];
      }
    }
    if (count > 0) {
      add_first(count,
                fmt::format("visits {} apart from other stops at its place", instance_.id(first)));
    }
  }

  void check_unserved_pickups() {
    for (int node = 0; node < std::ssize(deliveries_); ++node) {
      const int target = deliveries_[node];
      if (target >= 0 && visits_[node].salesman < 0 && visits_[target].salesman >= 0) {
        salesman_ = visits_[target].salesman;
        add(fmt::format("delivers to {}, but nobody picks up at {}", instance_.id(target),
                        instance_.id(node)));
      }
    }
  }

  const Instance& instance_;
  const Fleet& fleet_;
  const std::vector<Route>& routes_;
  double origin_;
  /// By node; each is empty unless a rule needs it.
  std::vector<int> deliveries_;
  std::vector<int> places_;
  std::vector<int> place_sizes_;
  std::vector<Visit> visits_;
  /// Whose route is being checked.
  int salesman_ = 0;
  std::vector<std::string> violations_;
};

}  // namespace

std::vector<std::string> find_violations(const Instance& instance,
                                         const std::vector<Route>& routes) {
  return RouteCheck(instance, routes).violations();
}

}  // namespace mtsp
