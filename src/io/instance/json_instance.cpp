#include <algorithm>
#include <limits>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/instance/formats.hpp"
#include "io/instance/numbers.hpp"
#include "io/text/bytes.hpp"
#include "io/text/json_document.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

/// Null, also where `object` is none, if there is no such member.
const JsonValue& member_of(const JsonValue& object, const char* key) {
  static const JsonValue absent;
  if (!object.IsObject()) {
    return absent;
  }
  const auto found = object.FindMember(key);
  return found == object.MemberEnd() ? absent : found->value;
}

/// Empty for null, a list or an object.
std::string scalar_text(const JsonValue& value) {
  if (value.IsString()) {
    return {value.GetString(), value.GetStringLength()};
  }
  if (value.IsNumber()) {
    return value.IsInt64() ? std::to_string(value.GetInt64())
                           : fmt::format("{}", value.GetDouble());
  }
  return value.IsBool() ? fmt::format("{}", value.GetBool()) : "";
}

bool is_position(const JsonValue& value) {
  return value.IsArray() && value.Size() >= 2 && value[0].IsNumber() && value[1].IsNumber();
}

/// Turns features into the rows of a table, so that properties get their roles as columns do.
class FeatureTable {
 public:
  explicit FeatureTable(Source& source) : source_(source) {}

  void add(const JsonValue& feature) {
    ++line_;
    const JsonValue& geometry = member_of(feature, "geometry");
    const std::string type = scalar_text(member_of(geometry, "type"));
    const JsonValue* position = &member_of(geometry, "coordinates");
    if (type == "MultiPoint" && position->IsArray() && position->Size() == 1) {
      position = position->Begin();
    } else if (!geometry.IsNull() && type != "Point") {
      first_skipped_ = skipped_++ == 0 ? line_ : first_skipped_;
      rows_ += '\n';
      return;
    }
    std::vector<std::string> cells{
        is_position(*position)
            ? fmt::format("POINT ({} {})", (*position)[0].GetDouble(), (*position)[1].GetDouble())
            : "null"};
    if (const JsonValue& properties = member_of(feature, "properties"); properties.IsObject()) {
      for (const auto& property : properties.GetObject()) {
        put(cells, scalar_text(property.name), property.value);
      }
    }
    put(cells, "feature id", member_of(feature, "id"));
    append_row(rows_, cells);
    if (rows_.size() > max_document_bytes) {
      source_.fail(line_, "the table is larger than the limit of {} bytes", max_document_bytes);
    }
  }

  std::string finish() {
    if (skipped_ > 0) {
      source_.warn(first_skipped_, "this is no Point, and is skipped ({} in all)", skipped_);
    }
    std::string table;
    append_row(table, names_);
    return table + rows_;
  }

 private:
  void put(std::vector<std::string>& cells, const std::string& name, const JsonValue& value) {
    constexpr std::size_t max_properties = 1000;
    if (value.IsNull()) {
      return;
    }
    const auto [column, is_new] = columns_.try_emplace(name, names_.size());
    if (is_new) {
      names_.push_back(name);
      if (columns_.size() > max_properties) {
        source_.fail(line_, "there are more properties than the limit of {}", max_properties);
      }
      if (value.IsObject() || value.IsArray()) {
        source_.note("ignored the nested property {}", excerpt(name));
      }
    }
    cells.resize(std::max(cells.size(), column->second + 1));
    cells[column->second] = scalar_text(value);
  }

  Source& source_;
  std::vector<std::string> names_{"geometry"};
  std::unordered_map<std::string, std::size_t> columns_;
  std::string rows_;
  int line_ = 1;
  int skipped_ = 0;
  int first_skipped_ = no_line;
};

LoadedInstance read_features(const JsonValue& features, ReadOptions options, StatedColumns stated,
                             Source& source) {
  source.count_in("feature", 1);
  source.note("GeoJSON");
  FeatureTable features_as_rows(source);
  for (const JsonValue& feature : features.GetArray()) {
    features_as_rows.add(feature);
  }
  const std::string table = features_as_rows.finish();
  stated.push_back({Role::location, "geometry"});
  if (options.decimal == DecimalMark::detect) {
    options.decimal = DecimalMark::point;
  }
  return read_points_table(read_table_head(table, "\t", stated, source), options, source);
}

/// Done first, so that memory is claimed only for values that are really there.
void check_json_square(const JsonValue& rows, const char* key, const Source& source) {
  if (rows.Size() > max_matrix_nodes) {
    source.fail(no_line, "{} has {} rows; the limit is {}", key, rows.Size(), max_matrix_nodes);
  }
  for (const JsonValue& row : rows.GetArray()) {
    if (!row.IsArray() || row.Size() != rows.Size()) {
      source.fail(no_line,
                  "{}[{}] is no list of {} values; ask for the table from every stop to every stop",
                  key, &row - rows.Begin(), rows.Size());
    }
  }
}

/// Where the answer tells to which places it snapped the stops, these draw the map.
void read_waypoints(const JsonValue& waypoints, Instance& instance) {
  if (!waypoints.IsArray() || static_cast<int>(waypoints.Size()) != instance.size()) {
    return;
  }
  for (const JsonValue& waypoint : waypoints.GetArray()) {
    const JsonValue& place = member_of(waypoint, "location");
    if (!is_position(place) || std::abs(place[0].GetDouble()) > 180 ||
        std::abs(place[1].GetDouble()) > 90) {
      instance.points.clear();
      return;
    }
    instance.points.push_back({place[1].GetDouble(), place[0].GetDouble()});
  }
  instance.points_in_degrees = true;
}

LoadedInstance read_osrm_table(const JsonValue& root, const StatedColumns& stated, Source& source) {
  bool timed = member_of(root, "durations").IsArray();
  for (const StatedColumn& column : stated) {
    if (column.role != Role::distance ||
        (column.heading != "durations" && column.heading != "distances")) {
      source.fail(no_line, "--column can only be distance=durations or distance=distances here");
    }
    timed = column.heading == "durations";
  }
  const char* key = timed ? "durations" : "distances";
  const JsonValue& rows = member_of(root, key);
  if (!rows.IsArray()) {
    source.fail(no_line, "the table has no {}", key);
  }
  check_json_square(rows, key, source);
  LoadedInstance loaded;
  Instance& instance = loaded.instance;
  instance.metric = Metric::matrix;
  instance.units.distance = timed ? "s" : "m";
  instance.matrix.reserve(std::size_t{rows.Size()} * rows.Size());
  for (rapidjson::SizeType from = 0; from < rows.Size(); ++from) {
    for (rapidjson::SizeType to = 0; to < rows.Size(); ++to) {
      const JsonValue& cell = rows[from][to];
      if (!cell.IsNull() && !(cell.IsNumber() && cell.GetDouble() >= 0)) {
        source.fail(no_line, "{}[{}][{}] must be null, or a number of 0 or more", key, from, to);
      }
      const double distance =
          cell.IsNull() ? std::numeric_limits<double>::infinity() : cell.GetDouble();
      instance.matrix.push_back(from == to ? 0 : distance);
    }
  }
  read_waypoints(member_of(root, "sources"), instance);
  source.note("an OSRM table of {} between {} stops", key, rows.Size());
  if (timed && member_of(root, "distances").IsArray()) {
    source.note("ignored its distances, which --column distance=distances would take");
  }
  return loaded;
}

}  // namespace

LoadedInstance read_json_instance(std::string_view text, const ReadOptions& options,
                                  const StatedColumns& stated, Source& source) {
  if (text.size() > max_document_bytes) {
    source.fail(no_line, "the JSON is larger than the limit of {} bytes", max_document_bytes);
  }
  const JsonDocument root = parse_json_text(text, source.name());
  if (const JsonValue& features = member_of(root, "features"); features.IsArray()) {
    return read_features(features, options, stated, source);
  }
  if (member_of(root, "durations").IsArray() || member_of(root, "distances").IsArray()) {
    return read_osrm_table(root, stated, source);
  }
  if (const JsonValue& message = member_of(root, "message"); message.IsString()) {
    source.fail(no_line, "this JSON holds no table, but the message {}",
                excerpt(scalar_text(message)));
  }
  source.fail(
      no_line, "this JSON is neither a GeoJSON FeatureCollection nor an OSRM table{}",
      member_of(root, "routes").IsArray() ? "; a result is given to --initial or report" : "");
}

}  // namespace mtsp::input
