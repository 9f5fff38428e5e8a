#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "model/reach.hpp"
#include "model/route_cost.hpp"
#include "model/routes.hpp"
#include "model/validation.hpp"
#include "model/violations.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

class LimitCheck {
 public:
  LimitCheck(const Instance& instance, const OptionNamer& name)
      : instance_(instance),
        fleet_(instance.fleet),
        name_(name),
        cities_(city_nodes(instance)),
        may_idle_(fleet_.allow_idle || fleet_.fewest || fleet_.allow_unserved),
        pinned_(fleet_.salesmen) {
    for (const int city : cities_) {
      if (owner(city) >= 0 && !fleet_.allow_unserved) {
        pinned_[owner(city)].load += loaded_at_start(city);
        ++pinned_[owner(city)].stops;
      }
    }
  }

  void check_cities() const {
    if (cities_.empty()) {
      throw InputError("every node is a depot or an end, so there is no city to visit");
    }
    if (!may_idle_ && std::ssize(cities_) < fleet_.salesmen) {
      throw InputError(fmt::format("more salesmen ({}) than cities ({}); use fewer, or {}",
                                   fleet_.salesmen, cities_.size(), name_("allow-idle")));
    }
  }

  void check_salesman(int salesman) const {
    const Pinned& pinned = pinned_[salesman];
    const int most = fleet_.max_stops_of(salesman);
    if (fleet_.min_stops_of(salesman) > most && (most > 0 || !may_idle_)) {
      throw InputError(fmt::format("{} is {} for salesman {}, but {} is only {}",
                                   name_("min-stops"), fleet_.min_stops_of(salesman),
                                   fleet_.name_of(salesman), name_("max-stops"), most));
    }
    if (most == 0 && !may_idle_) {
      throw InputError(fmt::format("{} is 0 for salesman {}, which needs {}", name_("max-stops"),
                                   fleet_.name_of(salesman), name_("allow-idle")));
    }
    if (pinned.stops > most) {
      throw InputError(fmt::format("{} stops are pinned to salesman {}, but {} is {}", pinned.stops,
                                   fleet_.name_of(salesman), name_("max-stops"), most));
    }
    if (!fleet_.reload && exceeds(pinned.load, fleet_.capacity_of(salesman))) {
      throw InputError(fmt::format(
          "the stops pinned to salesman {} have a demand of {:.12g}, but {} is {:.12g}",
          fleet_.name_of(salesman), pinned.load, name_("capacity"), fleet_.capacity_of(salesman)));
    }
  }

  void check_stop_counts() const {
    const std::int64_t cities = std::ssize(cities_);
    std::int64_t room = 0;
    std::int64_t needed = 0;
    for (int salesman = 0; salesman < fleet_.salesmen; ++salesman) {
      const int pinned = pinned_[salesman].stops;
      room += fleet_.max_stops_of(salesman);
      needed += may_idle_ && pinned == 0 ? 0 : std::max({fleet_.min_stops_of(salesman), pinned, 1});
    }
    if (room < cities) {
      throw InputError(fmt::format("{} allows {} salesmen {} stops in all, but there are {} cities",
                                   name_("max-stops"), fleet_.salesmen, room, cities));
    }
    if (needed > cities) {
      throw InputError(fmt::format(
          "the salesmen need {} stops in all, given {}, but there are only {} cities", needed,
          fleet_.pins.empty()        ? name_("min-stops")
          : fleet_.min_stops.empty() ? "the pins and that none may be idle"
                                     : "the pins and " + name_("min-stops"),
          cities));
    }
    const int least = std::max(fleet_.min_stops_of(0), 1);
    if (are_alike(fleet_) && cities / least * fleet_.max_stops_of(0) < cities) {
      throw InputError(fmt::format(
          "{} cities cannot be divided into routes of {} {}{}", cities, name_("min-stops"), least,
          fleet_.max_stops.empty()
              ? ""
              : fmt::format(" and {} {}", name_("max-stops"), fleet_.max_stops_of(0))));
    }
  }

  void check_demands() const {
    double room = 0;
    double largest = 0;
    for (int salesman = 0; salesman < fleet_.salesmen; ++salesman) {
      const double capacity = fleet_.max_stops_of(salesman) > 0 ? fleet_.capacity_of(salesman) : 0;
      room += capacity;
      largest = std::max(largest, capacity);
    }
    double total = 0;
    for (const int city : cities_) {
      const double capacity = owner(city) < 0 ? largest : fleet_.capacity_of(owner(city));
      if (exceeds(demand(city), capacity)) {
        throw InputError(fmt::format(
            "stop {} has a demand of {:.12g}, but {} is {:.12g}{}", instance_.id(city),
            demand(city), name_("capacity"), capacity,
            owner(city) < 0 ? " at most" : " for salesman " + fleet_.name_of(owner(city))));
      }
      total += loaded_at_start(city);
    }
    if (!fleet_.reload && exceeds(total, room)) {
      throw InputError(fmt::format(
          "the demand is {:.12g} in all, but {} salesmen carry only {:.12g}; add some, raise {}{}",
          total, fleet_.salesmen, room, name_("capacity"),
          fleet_.has_start() ? ", or give " + name_("reload") : ""));
    }
  }

  void check_length() const {
    if (!fleet_.max_length) {
      return;
    }
    const std::vector<double> visits = shortest_visits(instance_);
    const auto farthest = std::ranges::max_element(visits);
    const std::string id = instance_.id(static_cast<int>(farthest - visits.begin()));
    if (std::isinf(*farthest)) {
      throw InputError(fmt::format("{} cannot be met: every route through {} takes a missing link",
                                   name_("max-length"), id));
    }
    if (!fits_length(fleet_, *farthest * (1 - 1e-12))) {
      throw InputError(
          fmt::format("{} is {:.10g}, but any route through {} is at least {:.10g} long",
                      name_("max-length"), *fleet_.max_length, id, *farthest));
    }
  }

 private:
  struct Pinned {
    double load = 0;
    int stops = 0;
  };

  static bool exceeds(double load, double capacity) {
    return load > capacity * (1 + 2 * load_tolerance);
  }
  [[nodiscard]] int owner(int city) const { return fleet_.pins.empty() ? -1 : fleet_.pins[city]; }
  [[nodiscard]] double demand(int city) const {
    return fleet_.capacities.empty() ? 0 : instance_.demand[city];
  }
  [[nodiscard]] double loaded_at_start(int city) const {
    return is_pickup(instance_, city) ? 0 : demand(city);
  }

  const Instance& instance_;
  const Fleet& fleet_;
  const OptionNamer& name_;
  std::vector<int> cities_;
  bool may_idle_;
  /// By salesman.
  std::vector<Pinned> pinned_;
};

}  // namespace

void check_limits_can_be_met(const Instance& instance, const OptionNamer& name) {
  const LimitCheck check(instance, name);
  check.check_cities();
  for (int salesman = 0; salesman < instance.fleet.salesmen; ++salesman) {
    check.check_salesman(salesman);
  }
  if (!instance.fleet.allow_unserved) {
    check.check_stop_counts();
    check.check_demands();
    check.check_length();
  }
}

}  // namespace mtsp
