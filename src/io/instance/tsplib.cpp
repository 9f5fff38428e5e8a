#include "io/instance/tsplib.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "io/instance/node_ids.hpp"
#include "io/instance/node_rows.hpp"
#include "io/instance/numbers.hpp"
#include "io/instance/tsplib_entries.hpp"
#include "io/instance/tsplib_fleet.hpp"
#include "io/instance/tsplib_matrix.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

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
    const std::optional<int> salesmen = read_tsplib_fleet(entries_, instance_, source_);
    name_what_is_ignored();
    return {std::move(instance_), salesmen, {}};
  }

 private:
  void check_type() {
    const std::string type = first_word_of(type_);
    if (!type_ || type.empty() || type == "TSP" || type == "ATSP" || type == "MTSP") {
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
                 type == "OVRP" ? "; for open routes, use --open" : "");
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
    for (const std::string_view harmless :
         {"NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "DISPLAY_DATA_SECTION", "BEST_KNOWN"}) {
      entries_.take(harmless);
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
  Instance instance_;
};

}  // namespace

LoadedInstance read_tsplib(std::string_view text, const ReadOptions& options, Source& source) {
  return TsplibReader(text, options, source).read();
}

}  // namespace mtsp::input
