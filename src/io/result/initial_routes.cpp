#include "io/result/initial_routes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <span>
#include <tuple>
#include <utility>

#include "io/result/description.hpp"
#include "io/text/text.hpp"
#include "model/employment.hpp"
#include "model/fleet_fields.hpp"
#include "model/routes.hpp"
#include "settings/option.hpp"

namespace mtsp {
namespace {

/// For each node of `earlier`, the same stop in `instance`, or -1.
std::vector<int> same_stops(const Instance& earlier, const Instance& instance) {
  std::vector<int> nodes(known_nodes(earlier), -1);
  // Row numbers shift when a row is added or removed, so places tell more than they do.
  if ((earlier.ids.empty() || instance.ids.empty()) && !earlier.points.empty() &&
      earlier.points != instance.points) {
    std::multimap<std::tuple<double, double, double>, int> by_place;
    for (const Point& at : instance.points) {
      by_place.emplace(std::tuple(at.x, at.y, at.z), &at - instance.points.data());
    }
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      const std::tuple place(earlier.points[node].x, earlier.points[node].y,
                             earlier.points[node].z);
      if (const auto found = by_place.lower_bound(place);
          found != by_place.end() && found->first == place) {
        nodes[node] = by_place.extract(found).mapped();
      }
    }
    const bool same_count = std::ssize(nodes) == instance.size();
    if (2 * std::ranges::count(nodes, -1) < std::ssize(nodes) || !same_count) {
      return nodes;
    }
  }
  const NodeIndex index(instance);
  for (int node = 0; node < std::ssize(nodes); ++node) {
    nodes[node] = index.find(earlier.id(node));
  }
  return nodes;
}

/// Routes as linked lists, into which cities are put one by one. Entry `nodes + s` stands for the
/// start of salesman s.
class GrowingRoutes {
 public:
  /// `starts` has one node for each salesman, or -1.
  GrowingRoutes(const Instance& instance, std::vector<int> starts)
      : instance_(instance),
        starts_(std::move(starts)),
        nodes_(instance.size()),
        next_(nodes_ + starts_.size(), -1),
        salesman_(next_.size(), -1),
        lengths_(starts_.size()) {
    for (int salesman = 0; salesman < std::ssize(starts_); ++salesman) {
      salesman_[nodes_ + salesman] = salesman;
      placed_.push_back(nodes_ + salesman);
    }
  }

  [[nodiscard]] int start_entry(int salesman) const { return nodes_ + salesman; }

  void insert_after(int entry, int city) {
    double& length = lengths_[salesman_[entry]];
    length += added_length(entry, city);
    longest_ = std::max(longest_, length);
    next_[city] = std::exchange(next_[entry], city);
    salesman_[city] = salesman_[entry];
    placed_.push_back(city);
  }

  /// Tries about `tries` places, evenly spread.
  void insert_cheaply(int city, std::size_t tries) {
    std::pair best(std::numeric_limits<double>::infinity(), 0.0);
    int best_entry = placed_.front();
    const std::size_t stride = placed_.size() / tries + 1;
    for (std::size_t index = city % stride; index < placed_.size(); index += stride) {
      const int entry = placed_[index];
      const double added = added_length(entry, city);
      const std::pair cost(std::max(longest_, lengths_[salesman_[entry]] + added), added);
      if (cost < best) {
        best = cost;
        best_entry = entry;
      }
    }
    insert_after(best_entry, city);
  }

  [[nodiscard]] Route route_of(int salesman) const {
    std::vector<int> nodes{starts_[salesman]};
    for (int city = next_[start_entry(salesman)]; city >= 0; city = next_[city]) {
      nodes.push_back(city);
    }
    nodes.push_back(instance_.fleet.no_depot ? next_[start_entry(salesman)] : end_of(salesman));
    std::erase(nodes, -1);
    return {0, nodes};
  }

 private:
  [[nodiscard]] int end_of(int salesman) const {
    const Fleet& fleet = instance_.fleet;
    return fleet.is_open(salesman) || !fleet.ends.empty() ? fleet.end_of(salesman)
                                                          : starts_[salesman];
  }

  [[nodiscard]] double added_length(int entry, int city) const {
    // A missing link must be dear but finite, so that it can be subtracted again.
    const auto leg = [&](int from, int to) {
      return from < 0 || to < 0 ? 0 : std::min(instance_.distance(from, to), 1e18);
    };
    const Fleet& fleet = instance_.fleet;
    const int from = entry < nodes_ ? entry : starts_[salesman_[entry]];
    const int to = next_[entry] >= 0 ? next_[entry] : end_of(salesman_[entry]);
    const bool idle = entry >= nodes_ && next_[entry] < 0;
    return (leg(from, city) + leg(city, to) - (idle ? 0 : leg(from, to))) /
               fleet.speed_of(salesman_[entry]) +
           (instance_.service.empty() ? 0 : instance_.service[city]);
  }

  const Instance& instance_;
  std::vector<int> starts_;
  int nodes_;
  std::vector<int> next_;
  std::vector<int> salesman_;
  std::vector<int> placed_;
  std::vector<double> lengths_;
  double longest_ = 0;
};

/// Gives a city to each salesman who has none: a loose one, or else one of the fullest route.
void employ_everyone(std::vector<std::vector<int>>& tours, std::vector<int>& loose) {
  for (std::vector<int>& tour : tours) {
    if (tour.empty()) {
      std::vector<int>& giver =
          !loose.empty() ? loose : *std::ranges::max_element(tours, {}, &std::vector<int>::size);
      tour.push_back(giver.back());
      giver.pop_back();
    }
  }
}

std::vector<Route> complete_routes(const Instance& instance, std::vector<std::vector<int>> tours,
                                   std::vector<int> loose) {
  constexpr std::size_t all_tries = 10'000'000;
  const Fleet& fleet = instance.fleet;
  const int salesmen = fleet.fewest && are_alike(fleet)
                           ? std::min<int>(std::ssize(tours), fleet.salesmen)
                           : fleet.salesmen;
  for (; std::ssize(tours) > salesmen; tours.pop_back()) {
    loose.insert(loose.end(), tours.back().begin(), tours.back().end());
  }
  tours.resize(salesmen);
  if (!fleet.allow_idle && !fleet.fewest && !fleet.allow_unserved) {
    employ_everyone(tours, loose);
  }
  // The search chooses among depots, and puts in the reloads.
  std::vector<int> starts(salesmen);
  for (int salesman = 0; salesman < salesmen; ++salesman) {
    starts[salesman] = fleet.choose_depot ? fleet.starts.front() : fleet.start_of(salesman);
  }
  GrowingRoutes growing(instance, std::move(starts));
  for (int salesman = 0; salesman < salesmen; ++salesman) {
    int last = growing.start_entry(salesman);
    for (const int city : tours[salesman]) {
      growing.insert_after(std::exchange(last, city), city);
    }
  }
  // Where stops may be left out, the search adds those that fit.
  for (const int city : fleet.allow_unserved ? std::span<int>() : loose) {
    growing.insert_cheaply(city, all_tries / loose.size() + 1);
  }
  std::vector<Route> routes(tours.size());
  for (int salesman = 0; salesman < salesmen; ++salesman) {
    routes[salesman] = growing.route_of(salesman);
  }
  measure_routes(instance, routes);
  return routes;
}

/// How the earlier problem differed, each to follow "was made".
std::vector<std::string> fleet_differences(const ResultFile& file, const Instance& earlier,
                                           const std::vector<int>& nodes, const Instance& instance,
                                           const OptionNamer& option) {
  const Fleet& old = earlier.fleet;
  const Fleet& now = instance.fleet;
  std::vector<std::string> differences;
  const auto add_if = [&](bool differs, const std::string& how) {
    if (differs) {
      differences.push_back(how);
    }
  };
  const auto moved = [&](const std::vector<int>& before, const std::vector<int>& after) {
    for (int salesman = 0; salesman < std::min(old.salesmen, now.salesmen); ++salesman) {
      const auto own = [&](const auto& list) { return list[salesman % list.size()]; };
      if (!before.empty() && !after.empty() && nodes[own(before)] != own(after)) {
        return true;
      }
    }
    return false;
  };
  add_if(old.salesmen != now.salesmen && !now.fewest,
         fmt::format("for {} salesmen, not {}", old.salesmen, now.salesmen));
  add_if(moved(old.starts, now.starts), "with another " + option("depot"));
  add_if(old.open != now.open, (old.open ? "with " : "without ") + option("open"));
  add_if(
      !old.open && !now.open && !(old.ends.empty() && now.ends.empty()) &&
          moved(old.ends.empty() ? old.starts : old.ends, now.ends.empty() ? now.starts : now.ends),
      "with another " + option("end"));
  add_if(file.fleet && old.allow_idle != now.allow_idle,
         (old.allow_idle ? "with " : "without ") + option("allow-idle"));
  add_if(file.fleet && std::abs(old.speed - now.speed) > 1e-9 * now.speed,
         fmt::format("with {} {:g}, not {:g}", option("speed"), old.speed, now.speed));
  const auto compare = [&]<class Field>(std::string name, const Field& before, const Field& after) {
    std::ranges::replace(name, '_', ' ');
    add_if(file.fleet && before != after && name != "names" && name != "fewest",
           (is_list<Field> ? "with other " : "with another setting of ") + name);
  };
  const Fleet employed = now.fewest ? first_salesmen(now, old.salesmen) : now;
  for_each_fleet_field(compare, old, employed);
  add_if(file.rounded && *file.rounded != instance.rounded, "with another " + option("rounding"));
  return differences;
}

}  // namespace

InitialRoutes initial_routes(const ResultFile& file, const Instance& instance,
                             const OptionNamer& option) {
  ResultFile measured = file;
  for (Route& route : measured.result.routes) {
    route.length = std::isnan(route.length) ? 0 : route.length;
  }
  const StandaloneResult earlier = standalone_result(measured);
  const std::vector<int> nodes = same_stops(earlier.instance, instance);
  enum class City { none, due, visited };
  std::vector<City> cities(instance.size(), City::none);
  for (const int city : city_nodes(instance)) {
    cities[city] = City::due;
  }
  std::vector<std::vector<int>> tours;
  std::vector<std::string> gone;
  const Fleet& shape = file.fleet ? earlier.instance.fleet : instance.fleet;
  for (const Route& route : earlier.result.routes) {
    const int salesman = std::min<int>(std::ssize(tours), shape.salesmen - 1);
    std::vector<int>& tour = tours.emplace_back();
    for (const int visit : visits_of(shape, salesman, route.nodes)) {
      const int node = nodes[visit];
      if (is_reload(shape, route.nodes, visit)) {
        continue;
      }
      if (node < 0) {
        gone.push_back(earlier.instance.id(visit));
      } else if (cities[node] == City::visited) {
        throw InputError(fmt::format("{} does not solve this problem: it visits {} twice",
                                     file.path, instance.id(node)));
      } else if (cities[node] == City::due) {
        cities[node] = City::visited;
        tour.push_back(node);
      }
    }
  }
  if (std::ranges::count(cities, City::visited) == 0) {
    throw InputError(file.path + " does not solve this problem: they have no stop in common");
  }
  std::vector<int> added = city_nodes(instance);
  std::erase_if(added, [&](int city) { return cities[city] != City::due; });
  for (const UnservedStop& stop : earlier.result.unserved) {
    if (instance.fleet.allow_unserved && nodes[stop.node] >= 0) {
      cities[nodes[stop.node]] = City::none;
    }
  }
  std::vector<std::string> added_ids;
  for (const int city : added) {
    if (cities[city] == City::due) {
      added_ids.push_back(instance.id(city));
    }
  }

  InitialRoutes initial{complete_routes(instance, std::move(tours), std::move(added)), {}};
  const auto warn = [&](const std::string& text) { initial.warnings.push_back(file.path + text); };
  if (const auto differences = fleet_differences(file, earlier.instance, nodes, instance, option);
      !differences.empty()) {
    warn(fmt::format(" was made {}; this run solves another problem, so the lengths do not compare",
                     fmt::join(differences, ", and ")));
  }
  if (!gone.empty()) {
    warn(" has stops that are gone, and are left out: " + input::excerpts(gone));
  }
  if (!added_ids.empty()) {
    warn(" lacks stops, which are added to its routes: " + input::excerpts(added_ids));
  }
  const auto agrees = [](const Route& stated, const Route& real) {
    return !(std::abs(stated.length - real.length) > 1e-6 * real.length);
  };
  const bool measurable = !instance.fleet.reload && !instance.fleet.choose_depot;
  if (measurable && initial.warnings.empty() &&
      !std::ranges::equal(file.result.routes, initial.routes, agrees)) {
    warn(fmt::format(
        " was made with other distances{} or service times, so the lengths do not compare",
        instance.has_clock() || earlier.instance.has_clock() ? ", windows" : ""));
  }
  return initial;
}

}  // namespace mtsp
