#include "mtsp/model/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <tuple>
#include <utility>

#include "model/metrics.hpp"
#include "model/timetable.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

template <class Value>
Value own_value(const std::vector<Value>& list, int salesman, Value otherwise) {
  return list.empty() ? otherwise : list[list.size() == 1 ? 0 : salesman];
}

}  // namespace

int Fleet::start_of(int salesman) const {
  return has_start() && !choose_depot ? own_value(starts, salesman, -1) : -1;
}

int Fleet::end_of(int salesman) const {
  return is_open(salesman) ? -1 : own_value(ends, salesman, start_of(salesman));
}

bool Fleet::is_open(int salesman) const { return open || own_value(open_routes, salesman, 0) != 0; }

double Fleet::speed_of(int salesman) const { return own_value(speeds, salesman, speed); }

double Fleet::top_speed() const { return speeds.empty() ? speed : std::ranges::max(speeds); }

double Fleet::capacity_of(int salesman) const {
  return own_value(capacities, salesman, std::numeric_limits<double>::infinity());
}

int Fleet::max_stops_of(int salesman) const {
  return own_value(max_stops, salesman, std::numeric_limits<int>::max());
}

int Fleet::min_stops_of(int salesman) const { return own_value(min_stops, salesman, 0); }

double Fleet::max_length_of(int salesman) const {
  const double common = max_length.value_or(std::numeric_limits<double>::infinity());
  return std::min(common, own_value(max_lengths, salesman, common));
}

Window Fleet::shift_of(int salesman) const { return own_value(shifts, salesman, Window{}); }

bool Fleet::has_skills(int salesman, const Skills& needed) const {
  return std::ranges::all_of(needed, [&](const std::string& skill) {
    return !skills.empty() &&
           std::ranges::count(skills[skills.size() == 1 ? 0 : salesman], skill) > 0;
  });
}

std::string Fleet::name_of(int salesman) const {
  return salesman < std::ssize(names) ? names[salesman] : std::to_string(salesman + 1);
}

Instance Instance::from_points(std::vector<Point> points, int salesmen, Metric metric) {
  Instance instance;
  instance.metric = metric;
  instance.points = std::move(points);
  instance.fleet.salesmen = salesmen;
  return instance;
}

Instance Instance::from_matrix(const std::vector<std::vector<double>>& rows, int salesmen) {
  Instance instance = from_points({}, salesmen, Metric::matrix);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (rows[row].size() != rows.size()) {
      throw InputError(fmt::format("row {} of the matrix has {} values, but there are {} rows",
                                   row + 1, rows[row].size(), rows.size()));
    }
    instance.matrix.insert(instance.matrix.end(), rows[row].begin(), rows[row].end());
  }
  return instance;
}

int Instance::size() const {
  return static_cast<int>(metric == Metric::matrix ? std::sqrt(static_cast<double>(matrix.size()))
                                                   : static_cast<double>(points.size()));
}

std::string Instance::id(int node) const {
  return ids.empty() ? std::to_string(node + 1) : ids[node];
}

double Instance::time_origin() const {
  if (!clock_times) {
    return 0;
  }
  double first_depot = 0;
  if (fleet.choose_depot) {
    first_depot = window(std::ranges::min(fleet.starts, {}, [&](int depot) {
                    return window(depot).opens;
                  })).opens;
  }
  double origin = std::numeric_limits<double>::infinity();
  for (int salesman = 0; salesman < fleet.salesmen; ++salesman) {
    origin = std::min(origin, std::max({fleet.shift_of(salesman).opens, first_depot,
                                        window(fleet.start_of(salesman)).opens}));
  }
  return origin;
}

double Instance::distance(int from, int to) const {
  if (from == to) {
    return 0;
  }
  if (metric == Metric::matrix) {
    return matrix[static_cast<std::size_t>(from) * size() + to];
  }
  return formula_of(metric, rounded)(points[from], points[to]);
}

double Instance::route_length(const std::vector<int>& nodes) const {
  return route_length(nodes, 0);
}

double Instance::route_length(const std::vector<int>& nodes, int salesman) const {
  Route route{0, nodes};
  time_route(*this, salesman, fleet.objective == TimeObjective::finish ? time_origin() : 0, route);
  return route.length;
}

bool Instance::operator==(const Instance& other) const {
  const auto problem = [](const Instance& of) {
    return std::tie(of.name, of.metric, of.rounded, of.points, of.matrix, of.ids, of.service,
                    of.fleet, of.windows, of.deliver_to, of.skills, of.priority, of.clock_times);
  };
  return problem(*this) == problem(other) && (fleet.capacities.empty() || demand == other.demand);
}

}  // namespace mtsp
