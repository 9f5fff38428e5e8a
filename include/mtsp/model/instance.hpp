#pragma once

#include <limits>
#include <memory>
#include <optional>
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

/// What ranks solutions whose longest routes are equal: the total length, or the second longest
/// route, then the third, and so on.
enum class TieBreak { total, balance };

/// A span of time, in the unit of the lengths. The clock starts at 0.
struct Window {
  double opens = 0;
  double closes = std::numeric_limits<double>::infinity();

  bool operator==(const Window&) const = default;
};

/// What a route's length is once there is a clock. The values are stored in checkpoints.
enum class TimeObjective {
  /// From leaving the start to reaching the end, for a salesman who leaves as late as shortens it.
  duration,
  /// The time of reaching the end, for one who leaves as early as allowed; see
  /// Instance::time_origin().
  finish,
};

/// Words, such as "crane", that are compared exactly.
using Skills = std::vector<std::string>;

/// Who travels, and between which nodes. Nodes and salesmen are counted from 0.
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

  // Each of these four lists is empty, or has one value for all, or one per salesman.
  /// In place of `speed`.
  std::vector<double> speeds{};
  /// Cities per route. A salesman who may stay at home has none, or at least the minimum.
  std::vector<int> max_stops{};
  std::vector<int> min_stops{};
  /// The most of Instance::demand that a salesman carries.
  std::vector<double> capacities{};
  /// A salesman may return to the start between any two cities, to load again.
  bool reload = false;
  /// By node, or empty: the salesman who must visit it, or -1.
  std::vector<int> pins{};
  /// `starts` is ignored. A route begins at its first city, and ends at `ends` or its last city.
  bool start_anywhere = false;
  /// `starts` is ignored. Each route is a loop, which lists its first city again at the end.
  bool no_depot = false;
  /// `starts` lists any number of depots, and each salesman uses one of them.
  bool choose_depot = false;
  /// No route may be longer.
  std::optional<double> max_length{};
  /// Employ as few of the salesmen as keep all rules. Where all are alike, the result has routes
  /// for just those; otherwise the others stay at home.
  bool fewest = false;
  TieBreak tie_break = TieBreak::total;
  /// One per salesman, or empty.
  std::vector<std::string> names{};

  // Each of these four lists is empty, or has one value for all, or one per salesman.
  /// A route leaves no sooner than its shift opens, and ends no later than it closes.
  std::vector<Window> shifts{};
  /// Beside `max_length`; infinity for none.
  std::vector<double> max_lengths{};
  /// Beside `open`: not 0 for a salesman whose route ends at its last city.
  std::vector<int> open_routes{};
  std::vector<Skills> skills{};
  TimeObjective objective = TimeObjective::duration;
  /// Where not all cities fit, those of the least summed Instance::priority are left out.
  bool allow_unserved = false;
  /// Cities at one place go to one salesman, one after the other.
  bool together = false;

  /// -1 where the solver chooses.
  [[nodiscard]] int start_of(int salesman) const;
  /// -1 for an open route, and where the solver chooses.
  [[nodiscard]] int end_of(int salesman) const;
  /// Whether a route lists a node before its first city, and one after its last.
  [[nodiscard]] bool has_start() const { return !start_anywhere && !no_depot; }
  [[nodiscard]] bool has_end() const { return !open && !(start_anywhere && ends.empty()); }
  /// The same for one salesman, who may be the only one with an open route.
  [[nodiscard]] bool has_end(int salesman) const { return has_end() && !is_open(salesman); }
  [[nodiscard]] bool is_open(int salesman) const;
  [[nodiscard]] double speed_of(int salesman) const;
  [[nodiscard]] double top_speed() const;
  /// Without a limit, infinity and the largest int.
  [[nodiscard]] double capacity_of(int salesman) const;
  [[nodiscard]] int max_stops_of(int salesman) const;
  [[nodiscard]] int min_stops_of(int salesman) const;
  /// The lesser of `max_length` and the salesman's own.
  [[nodiscard]] double max_length_of(int salesman) const;
  [[nodiscard]] Window shift_of(int salesman) const;
  [[nodiscard]] bool has_skills(int salesman, const Skills& needed) const;
  /// The name, or else the number from 1.
  [[nodiscard]] std::string name_of(int salesman) const;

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
  /// Of demands and capacities: "g", "kg", "t" or "lb".
  std::string load{};

  bool operator==(const Units&) const = default;
};

/// Streets or aisles. Only the readers and writers of files look inside.
struct Network;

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
  /// What each node takes or gives, or empty. Plans show the load, and capacities limit it.
  std::vector<double> demand{};
  /// Passed on to the results.
  std::vector<TextColumn> columns{};
  Units units{};
  /// With Metric::matrix: the points are latitudes (x) and longitudes (y) in decimal degrees.
  bool points_in_degrees = false;
  /// If set, the matrix holds the shortest ways through it, and results name their junctions.
  std::shared_ptr<const Network> network{};

  // Each of these four lists is empty, or has one value per node.
  /// Service begins within the window; who comes early waits. A route leaves, and reloads, within
  /// the window of its start, and arrives within that of its end.
  std::vector<Window> windows{};
  /// The city to which a city's demand is carried, later and by the same salesman, or -1 for a
  /// demand that is loaded at the start. Any start or end stands for the end of the route.
  std::vector<int> deliver_to{};
  /// The salesman must have all of them.
  std::vector<Skills> skills{};
  /// What it costs to leave the city out, above 0; 1 if there is no list.
  std::vector<double> priority{};
  /// Times count from midnight, in units.time, and are shown as on a clock.
  bool clock_times = false;

  static Instance from_points(std::vector<Point> points, int salesmen,
                              Metric metric = Metric::euclidean);
  /// Throws InputError unless `rows` is square.
  static Instance from_matrix(const std::vector<std::vector<double>>& rows, int salesmen);

  [[nodiscard]] int size() const;
  [[nodiscard]] std::string id(int node) const;
  /// Whether there are windows or shifts.
  [[nodiscard]] bool has_clock() const { return !windows.empty() || !fleet.shifts.empty(); }
  /// Without a limit for -1, and where there are no windows.
  [[nodiscard]] Window window(int node) const {
    return node < 0 || windows.empty() ? Window{} : windows[node];
  }
  /// From when TimeObjective::finish counts: with clock times the earliest start of any salesman,
  /// and otherwise 0. It takes time in proportion to the fleet.
  [[nodiscard]] double time_origin() const;
  /// Before speed and service times; 0 from a node to itself.
  [[nodiscard]] double distance(int from, int to) const;
  /// The length of a route that lists its start and, unless routes are open, its end.
  /// A route without a city is not travelled and has length 0.
  [[nodiscard]] double route_length(const std::vector<int>& nodes) const;
  /// The same at the speed of `salesman`, in place of the first one's.
  [[nodiscard]] double route_length(const std::vector<int>& nodes, int salesman) const;

  /// Throws InputError, naming the cause, unless the instance can be solved as stated.
  void validate() const;

  /// Leaves out what only plans show: the members from `demand` to `network`, but for demands that
  /// capacities limit.
  bool operator==(const Instance& other) const;
};

}  // namespace mtsp
