#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/formats/formats.hpp"
#include "io/formats/node_rows.hpp"
#include "io/formats/tsplib_entries.hpp"
#include "io/table/node_ids.hpp"
#include "io/table/numbers.hpp"
#include "io/table/rules.hpp"
#include "io/text/source.hpp"
#include "model/limits.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp::input {
namespace {

std::vector<int> read_depots(const TsplibEntry& entry, const Instance& instance,
                             const Source& source) {
  const NodeNumbers numbers(instance, source);
  std::vector<int> depots;
  bool ended = false;
  for_each_word(entry.passage(), [&](std::string_view word, int line) {
    if (ended) {
      source.fail(line, "found {} after the -1 that ends the depots", excerpt(word));
    }
    if (depots.size() > max_salesmen) {
      source.fail(line, "there are more depots than the limit of {}", max_salesmen);
    }
    ended = word == "-1";
    if (!ended) {
      depots.push_back(numbers.node_of(word, line));
    }
  });
  return depots;
}

/// The one entry of two that mean the same, unless the file has neither.
std::optional<TsplibEntry> take_either(TsplibEntries& entries, std::string_view keyword,
                                       std::string_view synonym, const Source& source) {
  const auto first = entries.take(keyword);
  const auto second = entries.take(synonym);
  if (first && second && first->value != second->value) {
    source.fail(second->line, "{} disagrees with {} on line {}; keep one of them", synonym, keyword,
                first->line);
  }
  return first ? first : second;
}

/// Reads rows of a node and its `what` into `values`. Here and below, `instance` must already hold
/// its nodes.
template <class Value, class Parse>
void read_node_values(const TsplibEntry& section, std::string_view what, const Instance& instance,
                      std::vector<Value>& values, const Source& source, Parse parse) {
  values.resize(instance.size());
  const NodeNumbers numbers(instance, source);
  std::vector<bool> given(instance.size());
  for (LineCursor row(section.passage()); row.next();) {
    std::string_view words = row.text();
    if (words == "-1") {
      continue;
    }
    const int node = numbers.node_of(take_word(words), row.line());
    if (given[node]) {
      source.fail(row.line(), "the {} of node {} is repeated", what, instance.id(node));
    }
    given[node] = true;
    values[node] = parse(trim(words), row.line());
  }
}

auto number_parser(Quantity quantity, const Source& source) {
  return [quantity, &source](std::string_view word, int line) {
    return checked(parse_number(word), quantity, word, line, source);
  };
}

void read_tsplib_windows(TsplibEntries& entries, Instance& instance, const ReadOptions& options,
                         Source& source) {
  const auto section = entries.take("TIME_WINDOW_SECTION");
  if (section && take_rule(Rule::windows, section->keyword, section->line, options, source)) {
    read_node_values(*section, "window", instance, instance.windows, source,
                     [&](std::string_view words, int line) {
                       const std::string_view opens = take_word(words);
                       return checked_window(opens, trim(words), line, source);
                     });
  }
}

void read_tsplib_service(TsplibEntries& entries, Instance& instance, const Source& source) {
  if (const auto common = entries.take("SERVICE_TIME")) {
    instance.service.assign(instance.size(), checked(parse_number(common->value), Quantity::service,
                                                     common->value, common->line, source));
  }
  if (const auto section = entries.take("SERVICE_TIME_SECTION")) {
    read_node_values(*section, "service time", instance, instance.service, source,
                     number_parser(Quantity::service, source));
  }
}

/// Unless they are `honoured`, demands are only shown, and their section may be broken.
void read_tsplib_demands(TsplibEntries& entries, bool honoured, Instance& instance,
                         Source& source) {
  const auto section = entries.take("DEMAND_SECTION");
  if (!section) {
    return;
  }
  try {
    read_node_values(*section, "demand", instance, instance.demand, source,
                     number_parser(Quantity::demand, source));
  } catch (const PlacedError& error) {
    if (honoured) {
      throw;
    }
    instance.demand.clear();
    source.warn(error.line, "{}, so no load is shown", error.cause);
  }
  if (!honoured) {
    source.warn(section->line, "DEMAND_SECTION is not honoured without {}",
                source.option("capacity"));
  }
}

/// One for all, or rows of a vehicle and its own, in order.
std::vector<double> read_tsplib_capacities(const TsplibEntry& entry, bool honoured,
                                           const Source& source) {
  std::vector<double> capacities;
  for (LineCursor row(entry.passage()); row.next() && row.text() != "-1";) {
    std::string_view words = row.text();
    const bool in_order =
        entry.keyword == "CAPACITY" || parse_whole(take_word(words)) == std::ssize(capacities) + 1;
    const auto capacity = parse_number(trim(words));
    if (!in_order || !capacity) {
      if (honoured) {
        source.fail(row.line(), "expected the capacity of vehicle {}, but found {}",
                    capacities.size() + 1, excerpt(row.text()));
      }
      return {};
    }
    capacities.push_back(*capacity);
  }
  return capacities;
}

/// Rows of a vehicle, counted from 1, and its depot.
std::vector<int> read_vehicle_depots(const TsplibEntry& section, const Instance& instance,
                                     const Source& source) {
  const NodeNumbers numbers(instance, source);
  std::vector<int> depots;
  for (LineCursor row(section.passage()); row.next() && row.text() != "-1";) {
    std::string_view words = row.text();
    const std::size_t vehicle =
        checked_count(take_word(words), "the vehicle", max_salesmen, row.line(), source);
    depots.resize(std::max(depots.size(), vehicle), -1);
    if (depots[vehicle - 1] >= 0) {
      source.fail(row.line(), "the depot of vehicle {} is repeated", vehicle);
    }
    depots[vehicle - 1] = numbers.node_of(trim(words), row.line());
  }
  if (const auto gap = std::ranges::find(depots, -1); gap != depots.end() || depots.empty()) {
    source.fail(section.line, "vehicle {} has no depot", gap - depots.begin() + 1);
  }
  return depots;
}

/// Sets the depots, and returns the number of salesmen if the file implies one.
std::optional<int> read_tsplib_fleet(TsplibEntries& entries, Instance& instance,
                                     const Source& source) {
  std::optional<int> salesmen;
  if (const auto entry = take_either(entries, "DEPOT_SECTION", "DEPOT", source)) {
    const std::vector<int> depots = read_depots(*entry, instance, source);
    if (!depots.empty()) {
      instance.fleet.starts = depots;
    }
    if (depots.size() > 1) {
      salesmen = static_cast<int>(depots.size());
    }
  }
  if (const auto entry = take_either(entries, "SALESMEN", "VEHICLES", source)) {
    salesmen = checked_count(entry->value, entry->keyword, max_salesmen, entry->line, source);
  }
  if (const auto section = entries.take("VEHICLES_DEPOT_SECTION")) {
    instance.fleet.starts = read_vehicle_depots(*section, instance, source);
    const auto vehicles = static_cast<int>(instance.fleet.starts.size());
    salesmen = std::max(salesmen.value_or(0), vehicles);
    if (*salesmen > vehicles) {
      source.fail(section->line, "vehicle {} has no depot", vehicles + 1);
    }
    if (std::ranges::count(instance.fleet.starts, instance.fleet.starts[0]) == vehicles) {
      instance.fleet.starts.resize(1);
    }
  }
  return salesmen;
}

bool is_symmetric_matrix(const Instance& instance) {
  const std::size_t side = instance.size();
  for (std::size_t from = 0; from < side; ++from) {
    for (std::size_t to = 0; to < from; ++to) {
      if (instance.matrix[from * side + to] != instance.matrix[to * side + from]) {
        return false;
      }
    }
  }
  return true;
}

/// The first word of an entry's value, in capitals: files put remarks after it.
std::string first_word_of(const std::optional<TsplibEntry>& entry) {
  std::string_view value = entry ? entry->value : "";
  return to_upper(take_word(value));
}

class TsplibReader {
 public:
  TsplibReader(std::string_view text, const ReadOptions& options, Source& source)
      : entries_(text, source),
        options_(options),
        source_(source),
        type_(entries_.take("TYPE")),
        dimension_(entries_.take("DIMENSION")) {}

  LoadedInstance read() {
    check_type();
    read_distances();
    if (const auto name = entries_.take("NAME")) {
      instance_.name = name->value;
    }
    read_tsplib_service(entries_, instance_, source_);
    job_.salesmen = read_tsplib_fleet(entries_, instance_, source_);
    if (const auto entry =
            entries_.take(entries_.peek("CAPACITY") != nullptr ? "CAPACITY" : "CAPACITY_SECTION")) {
      job_.capacities = read_tsplib_capacities(*entry, honours_demand_, source_);
      take_capacities(job_, entry->keyword, entry->line, options_, source_);
    }
    read_tsplib_demands(entries_, options_.honours_demand || !instance_.fleet.capacities.empty(),
                        instance_, source_);
    read_tsplib_windows(entries_, instance_, options_, source_);
    name_what_is_ignored();
    source_.note("TSPLIB, {} nodes", instance_.size());
    job_.states_ids = !instance_.points.empty();
    return std::move(job_);
  }

 private:
  void check_type() {
    const std::string type = first_word_of(type_);
    if (!type_ || type.empty() || type == "TSP" || type == "ATSP" || type == "MTSP" ||
        ((type == "CVRP" || type == "ACVRP") && honours_demand_) ||
        ((type == "TSPTW" || type == "VRPTW" || type == "CVRPTW") &&
         includes(options_.rules, Rule::windows))) {
      return;
    }
    if (type == "TOUR") {
      source_.fail(type_->line, "this file holds a tour, not an instance");
    }
    if (type == "SOP" || type == "HCP" || type == "HPP") {
      source_.fail(type_->line, "TYPE {} is not supported: the solver does not honour {}", type,
                   type == "SOP" ? "precedence constraints" : "lists of edges");
    }
    source_.warn(type_->line, "the constraints of TYPE {} are not honoured{}", excerpt(type),
                 type == "OVRP" ? "; for open routes, use " + source_.option("open") : "");
  }

  TsplibEntry require(const std::optional<TsplibEntry>& entry, std::string_view keyword) const {
    if (!entry) {
      source_.fail(no_line, "{} is missing from this TSPLIB file", keyword);
    }
    return *entry;
  }

  void read_distances() {
    const auto weight_type = entries_.take("EDGE_WEIGHT_TYPE");
    const auto format = entries_.take("EDGE_WEIGHT_FORMAT");
    if (first_word_of(weight_type) == "EXPLICIT" || (!weight_type && format)) {
      read_matrix(format);
      return;
    }
    const int line = require(weight_type, "EDGE_WEIGHT_TYPE").line;
    const WeightType type = checked_weight_type(first_word_of(weight_type), line, source_);
    instance_ =
        read_nodes(require(entries_.take("NODE_COORD_SECTION"), "NODE_COORD_SECTION"), type);
  }

  Instance read_nodes(const TsplibEntry& section, const WeightType& type) const {
    const int stated = dimension_ ? checked_count(dimension_->value, "DIMENSION", max_nodes,
                                                  dimension_->line, source_)
                                  : 0;
    Instance nodes = read_node_rows(section.passage(), type, options_.tsplib_rounding, source_);
    if (dimension_ && stated != nodes.size()) {
      source_.fail(dimension_->line, "DIMENSION is {}, but {} on line {} has {} rows", stated,
                   section.keyword, section.line, nodes.size());
    }
    return nodes;
  }

  void read_matrix(const std::optional<TsplibEntry>& format) {
    const TsplibEntry dimension = require(dimension_, "DIMENSION");
    const int nodes = checked_count(dimension.value, "the DIMENSION of a matrix", max_matrix_nodes,
                                    dimension.line, source_);
    const TsplibEntry section =
        require(entries_.take("EDGE_WEIGHT_SECTION"), "EDGE_WEIGHT_SECTION");
    instance_.metric = Metric::matrix;
    instance_.matrix = read_edge_weights(section, format, nodes, source_);
    if (first_word_of(type_) == "TSP" && !is_symmetric_matrix(instance_)) {
      source_.warn(section.line, "TYPE is TSP, but the matrix is asymmetric; it is used as given");
    }
    if (const auto display = entries_.take("DISPLAY_DATA_SECTION")) {
      read_display(*display, 2);
    } else if (const auto coordinates = entries_.take("NODE_COORD_SECTION")) {
      const bool spatial = first_word_of(entries_.take("NODE_COORD_TYPE")) == "THREED_COORDS";
      read_display(*coordinates, spatial ? 3 : 2);
    }
  }

  /// The rows of the matrix belong to the nodes in order of their numbers.
  void read_display(const TsplibEntry& section, int axes) {
    const Instance drawn = read_nodes(section, {"", Metric::euclidean, axes, false});
    std::vector<std::pair<long long, int>> by_number(drawn.size());
    for (int node = 0; node < drawn.size(); ++node) {
      by_number[node] = {std::stoll(drawn.id(node)), node};
    }
    std::sort(by_number.begin(), by_number.end());
    NodeIds ids(source_);
    for (const auto& [number, node] : by_number) {
      ids.add(number, section.line);
      instance_.points.push_back(drawn.points[node]);
    }
    instance_.ids = ids.finish();
  }

  void name_what_is_ignored() {
    for (const std::string_view keyword :
         {"NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "DISPLAY_DATA_SECTION", "BEST_KNOWN"}) {
      entries_.take(keyword);
    }
    for (const TsplibEntry& entry : entries_.remaining()) {
      source_.warn(entry.line, "{} is ignored: the solver does not honour it", entry.keyword);
    }
  }

  TsplibEntries entries_;
  const ReadOptions& options_;
  Source& source_;
  std::optional<TsplibEntry> type_;
  std::optional<TsplibEntry> dimension_;
  bool honours_demand_ = options_.honours_demand || includes(options_.rules, Rule::capacity);
  Job job_;
  Instance& instance_ = job_.instance;
};

}  // namespace

LoadedInstance read_tsplib(std::string_view text, const ReadOptions& options, Source& source) {
  return TsplibReader(text, options, source).read();
}

}  // namespace mtsp::input
