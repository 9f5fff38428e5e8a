#include "io/formats/json.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "io/table/heading.hpp"
#include "io/text/bytes.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

bool is_position(const JsonValue& value) {
  return item_of(value, 0).IsNumber() && item_of(value, 1).IsNumber();
}

void put_scalar(TableBuilder& table, std::size_t column, const JsonValue& value) {
  value.IsNumber() ? table.put_number(column, scalar_text(value))
                   : table.put(column, scalar_text(value));
}

/// The items of a list, and of the lists in it, between commas.
std::string list_text(const JsonValue& list) {
  std::string text;
  for (const JsonValue& item : list.GetArray()) {
    text += (text.empty() ? "" : ", ") + (item.IsArray() ? list_text(item) : scalar_text(item));
  }
  return text;
}

/// Makes columns of an object's members, and of the members of those: "location lat".
void put_members(TableBuilder& table, const JsonValue& object, const std::string& prefix = "") {
  for (const auto& member : object.GetObject()) {
    const std::string name = (prefix + scalar_text(member.name)).substr(0, 200);
    if (member.value.IsObject()) {
      put_members(table, member.value, name + " ");
    } else if (member.value.IsArray()) {
      table.put(table.column(name), list_text(member.value));
    } else if (!member.value.IsNull()) {
      put_scalar(table, table.column(name), member.value);
    }
  }
}

/// GeoJSON's points, with their properties as columns.
Table read_features(const JsonValue& features, const ReadOptions& options, Source& source) {
  source.count_in("feature", 1);
  source.note("GeoJSON");
  TableBuilder table(source,
                     options.decimal == DecimalMark::detect ? DecimalMark::point : options.decimal);
  const std::size_t place = table.column("geometry");
  Tally shapes;
  int line = 1;
  for (const JsonValue& feature : features.GetArray()) {
    ++line;
    const JsonValue& geometry = member_of(feature, "geometry");
    const std::string type = scalar_text(member_of(geometry, "type"));
    const JsonValue& coordinates = member_of(geometry, "coordinates");
    const bool is_one_of_many = type == "MultiPoint" && items_of(coordinates).Size() == 1;
    if (!geometry.IsNull() && type != "Point" && !is_one_of_many) {
      shapes.add(line, type);
    } else {
      if (const JsonValue& properties = member_of(feature, "properties"); properties.IsObject()) {
        put_members(table, properties);
      }
      if (const JsonValue& id = member_of(feature, "id"); !id.IsNull()) {
        put_scalar(table, table.column("feature id"), id);
      }
      const JsonValue& position = is_one_of_many ? coordinates[0] : coordinates;
      table.put(place, is_position(position) ? fmt::format("POINT ({} {})", position[0].GetDouble(),
                                                           position[1].GetDouble())
                                             : "null");
    }
    table.end_row();
  }
  source.warn_of(shapes, "this {} is no Point, and is skipped");
  Table points = table.take();
  points.roles = {"location=geometry"};
  return points;
}

/// A list of objects.
Table read_records(const JsonValue& records, const ReadOptions& options, Source& source) {
  source.count_in("record", 1);
  TableBuilder table(source, options.decimal);
  int line = 1;
  for (const JsonValue& record : records.GetArray()) {
    if (++line; record.IsObject()) {
      put_members(table, record);
    }
    if (table.is_row_empty()) {
      source.fail(line, "expected an object with values, as the first is");
    }
    table.end_row();
  }
  for (const auto& member : records[0].GetObject()) {
    const Heading name(scalar_text(member.name));
    if (degrees_of(member.value) && member.value.IsArray() && name.has(Word::location) &&
        !name.has(Word::latitude) && !name.names_plane()) {
      source.warn(no_line,
                  "{} is read latitude first; if it is the other way round, call it 'lon, lat'",
                  excerpt(name.text()));
    }
  }
  return table.take();
}

/// A list of lists.
Content read_lists(const JsonValue& rows, const ReadOptions& options, Source& source) {
  source.count_in("row", 0);
  const std::size_t columns = items_of(rows[0]).Size();
  const auto is_numeric = [&](const JsonValue& row) {
    // Null is a missing link, and so needs a square.
    return items_of(row).Size() == columns &&
           std::ranges::all_of(items_of(row), [&](const JsonValue& cell) {
             return cell.IsNumber() || (cell.IsNull() && columns == rows.Size());
           });
  };
  if (columns > 0 && std::ranges::all_of(rows.GetArray(), is_numeric)) {
    std::vector<double> numbers;
    for (const JsonValue& row : rows.GetArray()) {
      for (const JsonValue& cell : row.GetArray()) {
        numbers.push_back(cell.IsNull() ? std::numeric_limits<double>::infinity()
                                        : cell.GetDouble());
      }
    }
    return content_of_array(std::move(numbers), columns, options, source);
  }
  TableBuilder table(source, options.decimal);
  for (const JsonValue& row : rows.GetArray()) {
    if (items_of(row).Empty()) {
      source.fail(static_cast<int>(&row - rows.Begin()) + 1, "expected a list of values");
    }
    for (const JsonValue& cell : row.GetArray()) {
      const std::size_t column = &cell - row.Begin();
      cell.IsArray()  ? table.put(column, list_text(cell))
      : cell.IsNull() ? table.put(column, "null")
                      : put_scalar(table, column, cell);
    }
    table.end_row();
  }
  return table.take();
}

/// The one list of lists or objects in `root`, as in {"stops": [...]}; null if there is not just
/// one.
const JsonValue* only_list(const JsonValue& root, Source& source) {
  const JsonValue* list = nullptr;
  std::vector<std::string> others;
  for (const auto& member : root.GetObject()) {
    if (!item_of(member.value, 0).IsArray() && !item_of(member.value, 0).IsObject()) {
      others.push_back(scalar_text(member.name));
    } else if (std::exchange(list, &member.value) != nullptr) {
      return nullptr;
    }
  }
  if (list != nullptr && !others.empty()) {
    source.warn(no_line, "beside the list, these are ignored: {}", excerpts(others));
  }
  return list;
}

}  // namespace

const JsonValue& member_of(const JsonValue& object, const char* key) {
  static const JsonValue absent;
  if (!object.IsObject()) {
    return absent;
  }
  const auto found = object.FindMember(key);
  return found == object.MemberEnd() ? absent : found->value;
}

const JsonValue& item_of(const JsonValue& list, std::size_t index) {
  static const JsonValue absent;
  return index < items_of(list).Size() ? list[static_cast<rapidjson::SizeType>(index)] : absent;
}

JsonValue::ConstArray items_of(const JsonValue& list) {
  static const JsonValue empty(rapidjson::kArrayType);
  return (list.IsArray() ? list : empty).GetArray();
}

std::string scalar_text(const JsonValue& value) {
  if (value.IsString()) {
    return {value.GetString(), value.GetStringLength()};
  }
  if (value.IsNumber()) {
    return value.IsInt64()    ? std::to_string(value.GetInt64())
           : value.IsUint64() ? std::to_string(value.GetUint64())
                              : fmt::format("{}", value.GetDouble());
  }
  return value.IsBool() ? fmt::format("{}", value.GetBool()) : "";
}

std::optional<Point> degrees_of(const JsonValue& place) {
  const JsonValue& latitude = place.IsObject() ? member_of(place, "lat") : item_of(place, 1);
  const JsonValue& longitude = place.IsObject() ? member_of(place, "lon") : item_of(place, 0);
  if (!latitude.IsNumber() || !longitude.IsNumber() || std::abs(latitude.GetDouble()) > 90 ||
      std::abs(longitude.GetDouble()) > 180) {
    return std::nullopt;
  }
  return Point{latitude.GetDouble(), longitude.GetDouble()};
}

Content read_json(std::string_view text, const ReadOptions& options, Source& source) {
  if (text.size() > max_document_bytes) {
    source.fail(no_line, "the JSON is larger than the limit of {} bytes", max_document_bytes);
  }
  const JsonDocument root = parse_json_text(text, source.name());
  if (const JsonValue& features = member_of(root, "features"); features.IsArray()) {
    return read_features(features, options, source);
  }
  if (scalar_text(member_of(root, "fileType")) == "Plan") {
    return read_flight_plan(root, options, source);
  }
  if (member_of(root, "vehicles").IsArray() &&
      (root.HasMember("jobs") || root.HasMember("shipments"))) {
    return read_vroom(root, options, source);
  }
  if (std::optional<Matrix> matrix = read_router_matrix(root, options, source)) {
    return std::move(*matrix);
  }
  const JsonValue& error = member_of(root.IsArray() ? item_of(root, 0) : root, "error");
  for (const JsonValue* message : {&member_of(root, "message"), &member_of(root, "error_message"),
                                   &error, &member_of(error, "message")}) {
    if (message->IsString()) {
      source.fail(no_line, "this JSON holds no table, but the message {}",
                  excerpt(scalar_text(*message)));
    }
  }
  const bool is_result = member_of(root, "routes").IsArray();
  if (const JsonValue* list = root.IsArray()                  ? &root
                              : root.IsObject() && !is_result ? only_list(root, source)
                                                              : nullptr;
      list != nullptr && !list->Empty()) {
    source.note("a JSON list");
    return member_of((*list)[0], "geometry").IsObject() && (*list)[0].HasMember("properties")
               ? read_features(*list, options, source)
           : (*list)[0].IsObject() ? read_records(*list, options, source)
                                   : read_lists(*list, options, source);
  }
  source.fail(no_line,
              "this JSON is no GeoJSON, router's matrix, VROOM problem or flight plan, nor one "
              "list of rows{}",
              is_result
                  ? fmt::format("; a result is given to {} or report", source.option("initial"))
                  : "");
}

}  // namespace mtsp::input
