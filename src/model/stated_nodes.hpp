#pragma once

#include <cstddef>

#include "model/metrics.hpp"
#include "model/shared_array.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp {

/// The large arrays of an instance, for ranks whose Instance lacks them. Nodes are the instance's.
struct StatedNodes {
  /// `instance` must outlive this.
  explicit StatedNodes(const Instance& instance)
      : count(instance.size()),
        points(SharedArray<Point>::borrowing(instance.points)),
        matrix(SharedArray<double>::borrowing(instance.matrix)),
        service(SharedArray<double>::borrowing(instance.service)),
        formula(instance.metric == Metric::matrix ? nullptr
                                                  : formula_of(instance.metric, instance.rounded)) {
  }

  /// As Instance::distance().
  [[nodiscard]] double distance(int from, int to) const {
    if (from == to) {
      return 0;
    }
    return formula != nullptr ? formula(points[from], points[to])
                              : matrix[static_cast<std::size_t>(from) * count + to];
  }
  [[nodiscard]] double service_at(int node) const { return service.empty() ? 0 : service[node]; }

  int count;
  SharedArray<Point> points;
  SharedArray<double> matrix;
  SharedArray<double> service;
  /// Null for a matrix.
  PointDistance formula;
};

}  // namespace mtsp
