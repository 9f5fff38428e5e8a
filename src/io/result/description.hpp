#pragma once

#include <array>
#include <string>
#include <string_view>
#include <unordered_map>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// How result files and checkpoints spell a Metric, in the order of its values.
inline constexpr std::array<std::string_view, 11> metric_spellings{
    "euclidean", "manhattan",    "maximum", "ceiling", "att",   "geo",
    "geom",      "great_circle", "xray1",   "xray2",   "matrix"};

std::string_view spelling_of(Metric metric);

/// Like Instance::size(), but also for an instance that came from a result file.
int known_nodes(const Instance& instance);

/// Finds nodes by their IDs. Where no ID is a number, a number counts the rows from 1.
class NodeIndex {
 public:
  /// `instance` must outlive it.
  explicit NodeIndex(const Instance& instance);

  /// -1 if there is none.
  [[nodiscard]] int find(const std::string& id) const;

 private:
  std::unordered_map<std::string_view, int> named_;
  /// How many nodes may go by their row.
  int numbered_;
};

bool has_service_times(const Instance& instance);

/// Whether any salesman has a speed other than 1.
bool has_speed(const Fleet& fleet);

/// "speed 2", or "speeds 2 to 3".
std::string speed_text(const Fleet& fleet);

/// Whether the points are latitudes and longitudes.
bool lies_on_globe(const Instance& instance);

/// The name of a Unit, or "input units".
std::string_view unit_of_distance(const Instance& instance);

/// The unit of distance or, with a speed or service times, how time is made of it.
std::string unit_of_length(const Instance& instance);

/// The Unit of route lengths; empty where it is not known.
std::string_view known_unit_of_length(const Instance& instance);

/// For people: "6 h 56 min", "12.4 km" or, without a Unit, two decimals or four digits.
std::string readable(double value, std::string_view unit);

/// A gap to the lower bound as a percentage, rounded up so that "at most" stays true; or "unknown".
std::string gap_percent(double gap);

/// "at most 1.25% above the optimum".
std::string gap_in_words(double gap);

/// Whether the salesman stays at home.
bool is_idle(const Fleet& fleet, int salesman, const Route& route);

/// "Route 2", or "Route 2 (Van)".
std::string route_title(const Fleet& fleet, int salesman);

/// The first of the longest routes.
int longest_route_index(const Result& result);

}  // namespace mtsp
