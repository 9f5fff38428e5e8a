#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mtsp/io/write_result.hpp"
#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// One stop of a route. What depends on distances is NaN where they are not known.
struct PlannedStop {
  int node = 0;
  /// "start", "city", "reload", "end" or "unserved".
  std::string_view role;
  /// The distance from the last stop, and from the start.
  double leg = 0;
  double travelled = 0;
  /// The route's length on arriving or, with a clock, the time; and its length on leaving.
  double arrival = 0;
  double length = 0;
  double service = 0;
  /// The sum of the demands since the start or the last reload, this stop included. With pairs it
  /// is what is on board on leaving.
  double load = 0;
  /// How many cities the route has had, this one included.
  int cities = 0;
  /// With a clock.
  double wait = 0;
  double leave = 0;
};

/// What the writers show.
struct Plan {
  /// It may have come from a result file, and then has no matrix.
  const Instance& instance;
  const Result& result;
  /// They stand in for that matrix; empty if the file had none, or there is no need.
  const RouteLegs& legs;

  [[nodiscard]] std::vector<PlannedStop> stops_of(int salesman) const;
  /// Whether the routes have times.
  [[nodiscard]] bool is_timed() const;
};

/// For people: "arrive 9:05, wait 10 min, leave 9:20, window 9:15–10:00", of a timed plan.
std::string times_text(const Instance& instance, const PlannedStop& stop);

/// "8:00 to 12:30", for the stops of a timed route that is not idle.
std::string span_text(const Instance& instance, const std::vector<PlannedStop>& stops);

/// "load 37", "load 37 of 40" or, with reloads, "loads 37 + 35 of 40"; with pairs, "load up to 37".
std::string load_text(const Instance& instance, int salesman,
                      const std::vector<PlannedStop>& stops);

/// The names of the instance's text columns, with "input_" before any that is `taken`, in any
/// letter case.
std::vector<std::string> free_column_names(const Instance& instance,
                                           const std::vector<std::string>& taken);

}  // namespace mtsp
