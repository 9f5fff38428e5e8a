#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>
#include <vector>

#include "io/formats/json.hpp"
#include "io/table/header.hpp"
#include "io/table/numbers.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

// The matrices of routing services.

namespace mtsp::input {
namespace {

constexpr double no_route = std::numeric_limits<double>::infinity();
/// In seconds or metres, between points that a router snaps to one street.
constexpr double router_noise = -10;

/// What an answer may measure, in the order of preference.
struct RouterMeasure {
  const char* key;
  std::string_view unit;
};

constexpr std::array<RouterMeasure, 10> router_measures{{{"durations", "s"},
                                                         {"times", "s"},
                                                         {"duration", "s"},
                                                         {"time", "s"},
                                                         {"duration_in_traffic", "s"},
                                                         {"staticDuration", "s"},
                                                         {"distances", "m"},
                                                         {"distance", "m"},
                                                         {"distanceMeters", "m"},
                                                         {"weights", ""}}};

/// Google keeps a row's cells under a key.
const JsonValue& cells_of(const JsonValue& row) {
  return row.IsObject() ? member_of(row, "elements") : row;
}

/// NaN for what is no number.
double cell_value(const JsonValue& cell, const char* key) {
  const JsonValue& field = cell.IsObject() ? member_of(cell, key) : cell;
  const JsonValue& value = field.IsObject() ? member_of(field, "value") : field;
  if (value.IsNumber() || value.IsNull()) {
    return value.IsNull() ? no_route : value.GetDouble();
  }
  const std::string text = scalar_text(value);
  return parse_number(text.ends_with('s') ? text.substr(0, text.size() - 1) : "")
      .value_or(std::nan(""));
}

/// Of Google's Routes API, which lists the cells in any order and leaves out every zero.
Matrix read_route_elements(const JsonValue& elements, const char* key, const Source& source) {
  const auto index = [&](const JsonValue& element, const char* name) -> std::size_t {
    const JsonValue& value = member_of(element, name);
    if (!element.IsObject() || !(value.IsNull() || value.IsUint())) {
      source.fail(no_line, "element {} has no {}", &element - elements.Begin(), name);
    }
    return value.IsNull() ? 0 : value.GetUint();
  };
  Matrix matrix;
  for (const JsonValue& element : elements.GetArray()) {
    matrix.side = std::max(
        {matrix.side, index(element, "originIndex") + 1, index(element, "destinationIndex") + 1});
  }
  check_count(matrix.side, "the number of origins", max_matrix_nodes, source);
  if (elements.Size() < matrix.side * (matrix.side - 1)) {
    source.fail(no_line,
                "{} elements are too few for {} stops; ask with the same origins and destinations",
                elements.Size(), matrix.side);
  }
  matrix.cells.assign(matrix.side * matrix.side, std::nan(""));
  for (const JsonValue& element : elements.GetArray()) {
    const bool is_found = scalar_text(member_of(element, "condition")) != "ROUTE_NOT_FOUND" &&
                          member_of(member_of(element, "status"), "code").IsNull();
    matrix.cells[index(element, "originIndex") * matrix.side + index(element, "destinationIndex")] =
        !is_found                ? no_route
        : element.HasMember(key) ? cell_value(element, key)
                                 : 0;
  }
  for (std::size_t node = 0; node < matrix.side; ++node) {
    double& own = matrix.cells[node * (matrix.side + 1)];
    own = std::isnan(own) ? 0 : own;
  }
  return matrix;
}

/// A source or a destination: an address, a place, or neither.
struct Endpoint {
  std::string address;
  std::optional<Point> place;

  bool operator==(const Endpoint&) const = default;
};

std::vector<Endpoint> endpoints_of(const JsonValue& root, std::initializer_list<const char*> keys) {
  std::vector<Endpoint> endpoints;
  for (const char* key : keys) {
    const JsonValue& list = member_of(root, key);
    // Valhalla once wrapped the list in another.
    for (const JsonValue& item :
         items_of(item_of(item_of(list, 0), 0).IsObject() ? list[0] : list)) {
      const JsonValue& location = member_of(item, "location");
      endpoints.push_back({scalar_text(item), degrees_of(location.IsNull() ? item : location)});
    }
  }
  return endpoints;
}

/// Puts the columns in the order of the rows. Fails unless both are the same places.
void match_endpoints(const JsonValue& root, Matrix& matrix, Source& source) {
  const std::vector<Endpoint> sources = endpoints_of(root, {"sources", "origin_addresses"});
  std::vector<Endpoint> targets =
      endpoints_of(root, {"destinations", "targets", "destination_addresses"});
  const std::size_t side = matrix.side;
  if (sources.size() != side) {
    return;
  }
  // A place may be snapped a few metres apart for leaving and for arriving.
  const auto is_near = [](const Endpoint& one, const Endpoint& other) {
    return one == other ||
           (one.place && other.place &&
            std::hypot(one.place->x - other.place->x, one.place->y - other.place->y) < 2e-4);
  };
  bool is_moved = false;
  for (std::size_t node = 0; node < side && targets.size() == side; ++node) {
    auto match = std::find(targets.begin() + node, targets.end(), sources[node]);
    match = match != targets.end()
                ? match
                : std::find_if(targets.begin() + node, targets.end(), [&](const Endpoint& target) {
                    return is_near(target, sources[node]);
                  });
    if (match == targets.end()) {
      source.fail(
          no_line,
          "source {} is none of the destinations; ask for the table from every stop to every stop",
          node);
    }
    const std::size_t column = match - targets.begin();
    std::swap(targets[node], *match);
    for (std::size_t row = 0; row < side && column != node; ++row) {
      std::swap(matrix.cells[row * side + node], matrix.cells[row * side + column]);
      is_moved = true;
    }
  }
  if (is_moved) {
    source.note("the destinations are put in the order of the sources");
  }
  for (const auto& [address, place] : sources) {
    if (place) {
      matrix.degrees.push_back(*place);
    } else if (!address.empty()) {
      matrix.labels.push_back(address);
    }
  }
  matrix.degrees.resize(matrix.degrees.size() == side ? side : 0);
  matrix.labels.resize(matrix.labels.size() == side ? side : 0);
}

/// Times come before distances, unless --column says otherwise.
RouterMeasure choose_measure(const std::vector<RouterMeasure>& offered, const ReadOptions& options,
                             Source& source) {
  std::vector<std::string> keys;
  keys.reserve(offered.size());
  for (const RouterMeasure& measure : offered) {
    keys.emplace_back(measure.key);
  }
  const RouterMeasure* chosen = offered.data();
  for (const StatedColumn& stated : parse_stated_columns(options.column, source)) {
    // "distances" also stands for distance and distanceMeters, and "durations" for times.
    const std::string_view unit = stated.heading.starts_with("dist") ? "m"
                                  : stated.heading == "durations"    ? "s"
                                                                     : "?";
    auto found = std::ranges::find(offered, std::string_view(stated.heading), &RouterMeasure::key);
    found = found != offered.end() ? found : std::ranges::find(offered, unit, &RouterMeasure::unit);
    if (stated.role != Role::distance || found == offered.end()) {
      source.fail(no_line, "{} can only be distance={} here", source.option("column"),
                  fmt::join(keys, " or distance="));
    }
    chosen = &*found;
  }
  std::erase(keys, chosen->key);
  if (options.column.empty() && std::ranges::count(keys, "duration_in_traffic") > 0) {
    source.warn(no_line, "the times in traffic are ignored; {} takes them",
                source.option("column", "distance=duration_in_traffic"));
  }
  source.note("a router's {}", chosen->key);
  if (!keys.empty()) {
    source.note("ignored its {}, which {} would take", fmt::join(keys, " and "),
                source.option("column", "distance=" + keys[0]));
  }
  return *chosen;
}

}  // namespace

Matrix read_square(const JsonValue& rows, const char* key, const Source& source) {
  Matrix matrix{items_of(rows).Size(), {}, key};
  check_count(std::max<std::size_t>(matrix.side, 1), "the number of rows", max_matrix_nodes,
              source);
  for (const JsonValue& row : items_of(rows)) {
    if (items_of(cells_of(row)).Size() != matrix.side) {
      source.fail(no_line,
                  "{}[{}] is no list of {} values; ask for the table with the same sources and "
                  "destinations",
                  key, &row - rows.Begin(), matrix.side);
    }
    for (const JsonValue& cell : cells_of(row).GetArray()) {
      matrix.cells.push_back(cell_value(cell, key));
    }
  }
  return matrix;
}

std::optional<Matrix> read_router_matrix(const JsonValue& root, const ReadOptions& options,
                                         Source& source) {
  const JsonValue* body = &root;
  for (const char* key : {"solution", "sources_to_targets", "rows"}) {
    body = member_of(root, key).IsNull() ? body : &member_of(root, key);
  }
  const auto is_element = [](const JsonValue& item) {
    return !member_of(item, "destinationIndex").IsNull();
  };
  const bool is_flat = std::ranges::any_of(items_of(root), is_element);
  // Either each measure has a matrix, or each cell has the measures.
  const auto is_offered = [&](const RouterMeasure& measure) {
    const auto has_key = [&](const JsonValue& cell) {
      return !member_of(cell, measure.key).IsNull();
    };
    const auto row_has_key = [&](const JsonValue& row) {
      return std::ranges::any_of(items_of(cells_of(row)), has_key);
    };
    return is_flat ? std::ranges::any_of(root.GetArray(), has_key)
                   : item_of(member_of(*body, measure.key), 0).IsArray() ||
                         (body != &root && std::ranges::any_of(items_of(*body), row_has_key));
  };
  std::vector<RouterMeasure> offered;
  std::ranges::copy_if(router_measures, std::back_inserter(offered), is_offered);
  if (offered.empty()) {
    return std::nullopt;
  }
  const auto [key, unit] = choose_measure(offered, options, source);
  Matrix matrix = is_flat
                      ? read_route_elements(root, key, source)
                      : read_square(body->IsArray() ? *body : member_of(*body, key), key, source);
  matrix.name = key;
  // Valhalla and openrouteservice say in what they measure distances.
  const JsonValue& asked = member_of(member_of(member_of(root, "metadata"), "query"), "units");
  const Unit* stated =
      meaning_of(to_upper(scalar_text(asked.IsNull() ? member_of(root, "units") : asked))).unit;
  const bool is_valhalla = !member_of(root, "sources_to_targets").IsNull();
  matrix.unit = unit != "m"                                               ? unit
                : stated != nullptr && stated->measure == Measure::length ? stated->name
                : is_valhalla                                             ? "km"
                                                                          : "m";
  matrix.least_noise = matrix.unit == unit ? router_noise : -1;
  match_endpoints(root, matrix, source);
  if (const std::size_t guesses = items_of(member_of(root, "fallback_speed_cells")).Size()) {
    source.warn(no_line,
                "the router found no way for {} trips, and guessed them from straight lines",
                guesses);
  }
  return matrix;
}

}  // namespace mtsp::input
