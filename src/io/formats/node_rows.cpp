#include "io/formats/node_rows.hpp"

#include <array>
#include <cmath>
#include <string>

#include "io/table/node_ids.hpp"
#include "io/table/numbers.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

constexpr std::array<WeightType, 16> weight_types{{
    {"EUC_2D", Metric::euclidean, 2, true},
    {"EUC_3D", Metric::euclidean, 3, true},
    {"EXACT_2D", Metric::euclidean, 2, false},
    {"EXACT_3D", Metric::euclidean, 3, false},
    {"MAN_2D", Metric::manhattan, 2, true},
    {"MAN_3D", Metric::manhattan, 3, true},
    {"MAX_2D", Metric::maximum, 2, true},
    {"MAX_3D", Metric::maximum, 3, true},
    {"CEIL_2D", Metric::ceiling, 2, false},
    {"CEIL_3D", Metric::ceiling, 3, false},
    {"FLOOR_2D", Metric::euclidean, 2, false, true},
    {"ATT", Metric::att, 2, false},
    {"GEO", Metric::geo, 2, false},
    {"GEOM", Metric::geom, 2, false},
    {"XRAY1", Metric::xray1, 3, false},
    {"XRAY2", Metric::xray2, 3, false},
}};

Point read_node_point(std::string_view words, const WeightType& type, const LineCursor& row,
                      const Source& source) {
  const auto take = [&](Quantity quantity) {
    const std::string_view word = take_word(words);
    return checked(parse_number(word), quantity, word, row.line(), source);
  };
  const bool on_globe = type.metric == Metric::geo || type.metric == Metric::geom;
  Point point;
  point.x = take(on_globe ? Quantity::latitude : Quantity::coordinate);
  point.y = take(on_globe ? Quantity::longitude : Quantity::coordinate);
  point.z = type.axes == 3 ? take(Quantity::coordinate) : 0;
  if (!words.empty()) {
    source.fail(row.line(), "expected a node number and {} coordinates, but the row is {}",
                type.axes, excerpt(row.text()));
  }
  return point;
}

void tabulate_floors(Instance& instance, const Source& source) {
  const int nodes = instance.size();
  if (nodes > max_matrix_nodes) {
    source.fail(no_line, "FLOOR_2D has {} nodes; its limit is {}", nodes, max_matrix_nodes);
  }
  instance.matrix.reserve(instance.points.size() * nodes);
  for (int from = 0; from < nodes; ++from) {
    for (int to = 0; to < nodes; ++to) {
      instance.matrix.push_back(std::floor(instance.distance(from, to)));
    }
  }
  instance.metric = Metric::matrix;
}

}  // namespace

std::optional<WeightType> find_weight_type(std::string_view name) {
  const std::string upper = to_upper(name);
  for (const WeightType& type : weight_types) {
    if (type.name == upper) {
      return type;
    }
  }
  return std::nullopt;
}

WeightType checked_weight_type(std::string_view name, int line, const Source& source) {
  if (const auto type = find_weight_type(name)) {
    return *type;
  }
  std::string known;
  for (const WeightType& type : weight_types) {
    known += fmt::format("{}, ", type.name);
  }
  source.fail(line, "the edge weight type {} is not supported; use {}or an EXPLICIT matrix",
              excerpt(name), known);
}

long long checked_node_number(std::string_view word, int line, const Source& source) {
  const auto number = parse_whole(word);
  if (!number || *number < 0) {
    source.fail(line, "expected a node number, but found {}", excerpt(word));
  }
  return *number;
}

NodeNumbers::NodeNumbers(const Instance& instance, const Source& source)
    : nodes_(instance.size()), source_(source) {
  for (std::size_t node = 0; node < instance.ids.size(); ++node) {
    renumbered_.emplace(std::stoll(instance.ids[node]), static_cast<int>(node));
  }
}

int NodeNumbers::node_of(std::string_view word, int line) const {
  const long long number = checked_node_number(word, line, source_);
  if (renumbered_.empty() && number >= 1 && number <= nodes_) {
    return static_cast<int>(number - 1);
  }
  const auto found = renumbered_.find(number);
  if (found == renumbered_.end()) {
    source_.fail(line, "there is no node {}", number);
  }
  return found->second;
}

Instance read_node_rows(Passage rows, const WeightType& type, bool tsplib_rounding,
                        const Source& source) {
  Instance instance;
  instance.metric = type.metric;
  instance.rounded = tsplib_rounding && type.roundable;
  NodeIds ids(source);
  BadRows bad_rows(source);
  for (LineCursor row(rows); row.next();) {
    std::string_view words = row.text();
    if (words == "-1" || (words.size() == 3 && to_upper(words) == "EOF")) {
      if (row.next()) {
        source.fail(row.line(), "found {} after the end of the nodes", excerpt(row.text()));
      }
      break;
    }
    bad_rows.attempt([&] {
      ids.add(checked_node_number(take_word(words), row.line(), source), row.line());
      instance.points.push_back(read_node_point(words, type, row, source));
    });
  }
  bad_rows.fail_if_any();
  instance.ids = ids.finish();
  if (type.floored) {
    tabulate_floors(instance, source);
  }
  return instance;
}

}  // namespace mtsp::input
