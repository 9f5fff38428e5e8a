#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mtsp/model/instance.hpp"

namespace mtsp {

enum class InputFormat { detect, tsplib, minmax, points, matrix };

enum class DecimalMark { detect, point, comma };

/// What an input may ask for beyond places and distances. `windows` includes shifts.
enum class Rule { windows, pairs, skills, capacity, all, none };

struct LoadedInstance;

/// Writes an option for a message, with its value unless that is empty: "--decimal comma".
using OptionSpeller = std::function<std::string(std::string_view name, const std::string& value)>;

/// What a file cannot say for itself. Messages about an ambiguous file name these options.
struct ReadOptions {
  /// --rounding tsplib
  bool tsplib_rounding = false;
  /// --input-format
  InputFormat format = InputFormat::detect;
  /// --decimal
  DecimalMark decimal = DecimalMark::detect;
  /// --columns: what each column of a table of points holds, in order and in place of any header.
  std::vector<std::string> columns{};
  /// --column: each is ROLE=HEADER.
  std::vector<std::string> column{};
  /// --matrix: the path of the distances between the file's points.
  std::string matrix{};
  /// --sheet
  std::string sheet{};
  /// If set, these distances stand in for the file that `matrix` names.
  std::shared_ptr<const LoadedInstance> roads{};
  /// The fleet will have capacities, so demands must be sound, and need no warning.
  bool honours_demand = false;
  /// --shortest-paths: the distances are those of a network, through which travel takes the
  /// shortest way.
  bool shortest_paths = false;
  /// --fleet-sheet: this sheet holds the salesmen, and so not the stops.
  std::string fleet_sheet{};
  /// A table of salesmen is given, so a sheet of them needs no warning.
  bool has_fleet = false;
  /// --pin: this column needs no warning.
  std::string pin{};
  /// If not empty, the content of the file that `matrix` names.
  std::string matrix_bytes{};
  /// If not set, messages name the program's flags.
  OptionSpeller spell{};
  /// --rules: those to honour. If empty, all in the formats of Li and Lim, Sartori and Buriol,
  /// TSPTW and VROOM; in the others none, with a warning.
  std::vector<Rule> rules{};
  /// --allow-unserved: priorities must be sound, and need no warning.
  bool honours_priority = false;
};

struct LoadedInstance {
  /// Not yet validated. Its fleet is as far as the file states it.
  Instance instance{};
  /// Where the file states it, or lists several depots: one salesman each.
  std::optional<int> salesmen{};
  /// Each names the file and something in it that was ignored or assumed.
  std::vector<std::string> warnings{};
  /// A line for each file on how it was read.
  std::vector<std::string> accounts{};
  /// Nodes that a table calls depots. They are not made the fleet's starts.
  std::vector<int> marked_depots{};
  /// Whether the file gives IDs, even if they only count from 1.
  bool states_ids = false;
  /// What the file states, for Fleet::capacities. The fleet has them under Rule::capacity.
  std::vector<double> capacities{};
  /// The windows are in units.time, and change with it. Otherwise they are in the unit of the
  /// lengths, whatever that turns out to be.
  bool windows_have_unit = false;
};

/// Reads the file at `path`, or standard input for "-". Throws InputError, naming the file, the
/// line and the cause, if it is broken or ambiguous.
LoadedInstance read_instance(const std::string& path, const ReadOptions& options = {});

/// The same for the bytes of a file; `source` is its name.
LoadedInstance parse_instance(std::string bytes, const std::string& source,
                              const ReadOptions& options = {});

/// Gives points the distances of `options.matrix`, matched by ID or else by order, as the two
/// functions above do.
void add_roads(LoadedInstance& stops, const ReadOptions& options);

/// Takes the matrix for a network, as `shortest_paths` does. Throws InputError if there is none.
void take_shortest_paths(LoadedInstance& loaded, const ReadOptions& options = {});

}  // namespace mtsp
