#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/result/plan.hpp"
#include "mtsp/model/error.hpp"
#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

namespace mtsp {

/// Format 2 adds the rules. A result without any is written as format 1, which older versions read.
inline constexpr int result_format = 2;

/// A well-formed result that names a node which the instance lacks.
class UnknownNode : public InputError {
 public:
  using InputError::InputError;
};

/// A Fleet by the nodes' IDs, as --depot and --end take them.
struct StatedFleet {
  std::vector<std::string> starts;
  std::vector<std::string> ends;
  bool open = false;
  bool allow_idle = false;
  double speed = 1;
  /// Holds the fields of for_each_fleet_field().
  Fleet rest{};
  /// A stop, and its salesman counted from 1.
  std::vector<std::pair<std::string, int>> pins{};
};

/// A result file as it stands: well formed, but checked against no instance. A length given as
/// null is infinite.
struct ResultFile {
  std::string path;
  /// The file's "salesmen", else its number of routes.
  int salesmen = 0;
  std::optional<int> nodes;
  std::optional<StatedFleet> fleet;
  /// Whether distances were rounded as by --rounding tsplib.
  std::optional<bool> rounded;
  std::optional<double> longest;
  std::optional<double> total;
  std::optional<double> amplitude;
  std::optional<double> gap;
  /// The IDs along each route.
  std::vector<std::vector<std::string>> route_ids;
  /// Of a result for a matrix; else empty.
  RouteLegs legs;
  /// For each route; empty unless it runs through a network.
  std::vector<std::vector<std::string>> junctions;
  /// Everything else. Its routes have their stated lengths (NaN where none is stated) and no nodes.
  Result result;
  /// The name, and the metric, units and lists of stops as far as the file has them.
  Instance drawing;
  /// Set if the file has the list: the ID of each stop that is left out, and the reason.
  std::optional<std::vector<std::pair<std::string, std::string>>> unserved;
};

/// Throws InputError, naming the file and the place, for anything but a result of a known format.
ResultFile read_result_file(const std::string& path);

/// The same for the text of the file `name`.
ResultFile parse_result_file(std::string_view text, const std::string& name);

/// Gives `instance` the file's number of salesmen, and its fleet where it states one. Throws
/// UnknownNode.
void adopt_fleet(const ResultFile& file, Instance& instance);

/// The file's result with its routes in the nodes of `instance`, and their lengths still as stated.
/// Whether they are a solution is for find_route_fault to say. Throws UnknownNode.
Result result_on(const ResultFile& file, const Instance& instance);

/// What write_result needs, from the file alone.
StandaloneResult standalone_result(const ResultFile& file);

}  // namespace mtsp
