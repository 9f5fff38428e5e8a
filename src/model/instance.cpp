#include "mtsp/model/instance.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstddef>
#include <tuple>
#include <utility>

#include "model/metrics.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {

int Fleet::start_of(int salesman) const { return starts[starts.size() == 1 ? 0 : salesman]; }

int Fleet::end_of(int salesman) const {
  if (open) {
    return -1;
  }
  return ends.empty() ? start_of(salesman) : ends[ends.size() == 1 ? 0 : salesman];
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
  const std::size_t terminals = fleet.open ? 1 : 2;
  if (nodes.size() <= terminals) {
    return 0;
  }
  double travelled = 0;
  for (std::size_t leg = 1; leg < nodes.size(); ++leg) {
    travelled += distance(nodes[leg - 1], nodes[leg]);
  }
  double served = 0;
  for (std::size_t stop = 1; !service.empty() && stop <= nodes.size() - terminals; ++stop) {
    served += service[nodes[stop]];
  }
  return travelled / fleet.speed + served;
}

bool Instance::operator==(const Instance& other) const {
  const auto problem = [](const Instance& of) {
    return std::tie(of.name, of.metric, of.rounded, of.points, of.matrix, of.ids, of.service,
                    of.fleet);
  };
  return problem(*this) == problem(other);
}

}  // namespace mtsp
