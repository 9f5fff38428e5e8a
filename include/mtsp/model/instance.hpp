#pragma once

#include <string>
#include <vector>

namespace mtsp {

/// How distances are found. The values are stored in checkpoints: add new ones at the end.
enum class Metric {
  euclidean,     ///< EUC_2D, EUC_3D, EXACT_2D
  manhattan,     ///< MAN_2D, MAN_3D
  maximum,       ///< MAX_2D, MAX_3D
  ceiling,       ///< CEIL_2D
  att,           ///< TSPLIB's pseudo-Euclidean distance
  geo,           ///< TSPLIB's GEO: x is latitude and y longitude, as degrees.minutes; whole km
  geom,          ///< GEOM: x is latitude and y longitude, in decimal degrees; whole metres
  great_circle,  ///< x is latitude and y longitude, in decimal degrees; exact km
  xray1,         ///< TSPLIB's crystallography distances
  xray2,
  matrix,
};

struct Point {
  double x = 0;
  double y = 0;
  double z = 0;

  bool operator==(const Point&) const = default;
};

/// Who travels, and between which nodes. Nodes are counted from 0.
struct Fleet {
  int salesmen = 1;
  /// One depot for all, or one per salesman.
  std::vector<int> starts{0};
  /// Empty to return to the start; else one node for all, or one per salesman.
  std::vector<int> ends{};
  /// Routes end at their last city.
  bool open = false;
  /// A salesman may stay at home, at no cost.
  bool allow_idle = false;
  /// A route's length is its distance divided by this, plus its service times.
  double speed = 1;

  [[nodiscard]] int start_of(int salesman) const;
  /// -1 for an open route.
  [[nodiscard]] int end_of(int salesman) const;

  bool operator==(const Fleet&) const = default;
};

/// A column of the input that the solver does not use, such as the address.
struct TextColumn {
  std::string name;
  /// One per node.
  std::vector<std::string> cells;

  bool operator==(const TextColumn&) const = default;
};

/// What the numbers measure, for showing them. Each is empty where that is not known.
struct Units {
  /// Of a plane or a matrix: "m", "km" or "mi" or, for travel times, "s", "min" or "h".
  std::string distance{};
  /// Of service times, and of distance divided by speed: "s", "min" or "h".
  std::string time{};

  bool operator==(const Units&) const = default;
};

/// A problem as its owner states it. Every node that is no start or end is a city to visit.
struct Instance {
  std::string name;
  Metric metric = Metric::euclidean;
  /// Round euclidean, manhattan and maximum distances to whole numbers, as TSPLIB does.
  bool rounded = false;
  /// One per node. With Metric::matrix they are optional and serve only to draw the routes.
  std::vector<Point> points;
  /// With Metric::matrix: from row to column, row after row. Infinity marks a missing link.
  std::vector<double> matrix;
  /// One per node, or empty to number the nodes from 1.
  std::vector<std::string> ids;
  /// Time spent at each node, or empty. It does not count at starts and ends.
  std::vector<double> service;
  Fleet fleet;
  /// What each node takes or gives, or empty. Plans show the load, but nothing limits it.
  std::vector<double> demand{};
  /// Passed on to the results.
  std::vector<TextColumn> columns{};
  Units units{};
  /// With Metric::matrix: the points are latitudes (x) and longitudes (y) in decimal degrees.
  bool points_in_degrees = false;

  static Instance from_points(std::vector<Point> points, int salesmen,
                              Metric metric = Metric::euclidean);
  /// Throws InputError unless `rows` is square.
  static Instance from_matrix(const std::vector<std::vector<double>>& rows, int salesmen);

  [[nodiscard]] int size() const;
  [[nodiscard]] std::string id(int node) const;
  /// Before speed and service times; 0 from a node to itself.
  [[nodiscard]] double distance(int from, int to) const;
  /// The length of a route that lists its start and, unless routes are open, its end.
  /// A route without a city is not travelled and has length 0.
  [[nodiscard]] double route_length(const std::vector<int>& nodes) const;

  /// Throws InputError, naming the cause, unless the instance can be solved as stated.
  void validate() const;

  /// Leaves out what only plans show: the members from `demand` on.
  bool operator==(const Instance& other) const;
};

}  // namespace mtsp
