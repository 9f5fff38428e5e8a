#include <fmt/format.h>

#include <cmath>
#include <cstddef>
#include <string_view>
#include <unordered_set>

#include "model/limits.hpp"
#include "model/metrics.hpp"
#include "model/validation.hpp"
#include "mtsp/model/error.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp {
namespace {

void check_sizes(const Instance& instance) {
  const auto nodes = static_cast<std::size_t>(instance.size());
  const bool has_matrix = instance.metric == Metric::matrix;
  if (instance.metric < Metric::euclidean || instance.metric > Metric::matrix) {
    throw InputError("the instance has an unknown metric");
  }
  if (has_matrix && nodes * nodes != instance.matrix.size()) {
    throw InputError(fmt::format("a matrix of {} values is not square", instance.matrix.size()));
  }
  const int most = has_matrix ? max_matrix_nodes : max_nodes;
  if (nodes < 2 || instance.size() > most) {
    throw InputError(fmt::format("the instance has {} nodes; it needs 2 to {}", nodes, most));
  }
  const auto check_list = [&](std::size_t count, std::string_view what) {
    if (count != 0 && count != nodes) {
      throw InputError(fmt::format("the instance has {} nodes but {} {}", nodes, count, what));
    }
  };
  check_list(instance.points.size(), "points");
  check_list(instance.ids.size(), "IDs");
  check_list(instance.service.size(), "service times");
  check_list(instance.demand.size(), "demands");
  check_list(instance.fleet.pins.size(), "pins");
  check_list(instance.windows.size(), "windows");
  check_list(instance.deliver_to.size(), "values of deliver_to");
  check_list(instance.skills.size(), "lists of skills");
  check_list(instance.priority.size(), "priorities");
  for (const TextColumn& column : instance.columns) {
    if (column.cells.size() != nodes) {
      throw InputError(fmt::format("the instance has {} nodes but {} cells in the column {}", nodes,
                                   column.cells.size(), column.name));
    }
  }
}

void check_points(const Instance& instance) {
  for (int node = 0; node < static_cast<int>(instance.points.size()); ++node) {
    const Point& point = instance.points[node];
    for (const double value : {point.x, point.y, point.z}) {
      if (!(std::abs(value) <= max_coordinate)) {
        throw InputError(fmt::format("node {} has the coordinate {}; the limit is {:g} either way",
                                     instance.id(node), value, max_coordinate));
      }
    }
    if (instance.metric == Metric::great_circle &&
        (std::abs(point.x) > 90 || std::abs(point.y) > 360)) {
      throw InputError(
          fmt::format("node {} has latitude {} and longitude {}, out of range; are they swapped?",
                      instance.id(node), point.x, point.y));
    }
  }
}

void check_values(const Instance& instance) {
  const int nodes = instance.size();
  for (std::size_t cell = 0; instance.metric == Metric::matrix && cell < instance.matrix.size();
       ++cell) {
    if (!(instance.matrix[cell] >= 0) && cell / nodes != cell % nodes) {
      throw InputError(fmt::format("the distance from {} to {} is {}; it must be 0 or more",
                                   instance.id(static_cast<int>(cell / nodes)),
                                   instance.id(static_cast<int>(cell % nodes)),
                                   instance.matrix[cell]));
    }
  }
  for (int node = 0; node < static_cast<int>(instance.service.size()); ++node) {
    if (!(instance.service[node] >= 0 && instance.service[node] <= max_coordinate)) {
      throw InputError(fmt::format("node {} has the service time {}; it must be from 0 to {:g}",
                                   instance.id(node), instance.service[node], max_coordinate));
    }
  }
  std::unordered_set<std::string_view> seen(instance.ids.size());
  for (const std::string& id : instance.ids) {
    if (!seen.insert(id).second) {
      throw InputError(fmt::format("the ID {} is given to two nodes", id));
    }
  }
}

}  // namespace

void validate_instance(const Instance& instance, const OptionNamer& name) {
  check_sizes(instance);
  check_points(instance);
  check_values(instance);
  validate_fleet(instance, name);
  validate_rules(instance);
  check_limits_can_be_met(instance, name);
  check_rules_can_be_met(instance, name);
}

void Instance::validate() const { validate_instance(*this, plain_name); }

}  // namespace mtsp
