#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string_view>
#include <utility>

#include "io/result/description.hpp"
#include "io/result/result_json.hpp"
#include "io/table/node_ids.hpp"
#include "io/text/escape.hpp"
#include "io/text/json_document.hpp"
#include "model/fleet_fields.hpp"
#include "settings/option.hpp"

namespace mtsp {
namespace {

std::string_view json_text_of(const JsonValue& string) {
  return {string.GetString(), string.GetStringLength()};
}

/// A value in a result file that knows its place there, for messages.
class JsonField {
 public:
  JsonField(const JsonValue& value, const std::string& path) : value_(value), name_(path) {}

  [[noreturn]] void reject(std::string_view cause) const {
    throw InputError(fmt::format("{} {}", place(), cause));
  }

  [[nodiscard]] std::optional<JsonField> find(std::string_view key) const {
    expect(value_.IsObject(), "an object");
    // Of repeated keys the last counts, as in Python and JavaScript.
    for (auto member = value_.MemberEnd(); member != value_.MemberBegin();) {
      if (json_text_of((--member)->name) == key) {
        return JsonField(member->value, *this, key, 0);
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] JsonField at(std::string_view key) const {
    const std::optional<JsonField> found = find(key);
    if (!found) {
      reject(fmt::format("has no \"{}\"", key));
    }
    return *found;
  }

  [[nodiscard]] bool is_null() const { return value_.IsNull(); }

  [[nodiscard]] std::size_t size() const {
    expect(value_.IsArray(), "a list");
    return value_.Size();
  }

  [[nodiscard]] JsonField item(std::size_t index) const {
    if (index >= size()) {
      reject("has too few values");
    }
    return {value_[static_cast<rapidjson::SizeType>(index)], *this, "", index};
  }

  /// Leaves `target` as it is where the key is missing.
  template <class Target>
  void read(std::string_view key, Target& target) const {
    if (const std::optional<JsonField> field = find(key)) {
      field->get(target);
    }
  }

  void get(double& number) const {
    expect(value_.IsNumber() || value_.IsNull(), "a number");
    number = value_.IsNull() ? std::numeric_limits<double>::infinity() : value_.GetDouble();
  }

  void get(bool& flag) const {
    expect(value_.IsBool(), "true or false");
    flag = value_.GetBool();
  }

  template <std::integral Count>
  void get(Count& count) const {
    expect(value_.IsUint64() && std::in_range<Count>(value_.GetUint64()), "a count");
    count = static_cast<Count>(value_.GetUint64());
  }

  /// Takes a number too, as an ID may be one.
  void get(std::string& text) const {
    expect(value_.IsString() || value_.IsNumber(), "a string or a number");
    if (value_.IsString()) {
      text = json_text_of(value_);
    } else if (value_.IsDouble()) {
      text = fmt::format("{}", value_.GetDouble());
    } else if (value_.IsUint64()) {
      text = std::to_string(value_.GetUint64());
    } else {
      text = std::to_string(value_.GetInt64());
    }
  }

  template <class Enum>
  requires std::is_enum_v<Enum>
  void get(Enum& choice) const { choice = static_cast<Enum>(index_in(enum_names<Enum>)); }

  void get(Metric& metric) const { metric = static_cast<Metric>(index_in(metric_spellings)); }

  void get(Window& window) const {
    item(0).get(window.opens);
    item(1).get(window.closes);
  }

  template <class Value>
  void get(std::optional<Value>& value) const {
    get(value.emplace());
  }

  template <class Value>
  void get(std::vector<Value>& values) const {
    values.resize(size());
    for (std::size_t index = 0; index < values.size(); ++index) {
      item(index).get(values[index]);
    }
  }

  void get(std::vector<std::pair<std::string, std::string>>& entries) const {
    expect(value_.IsObject(), "an object");
    for (const auto& member : value_.GetObject()) {
      const std::string_view key = json_text_of(member.name);
      JsonField(member.value, *this, key, 0).get(entries.emplace_back(key, "").second);
    }
  }

  template <class Names>
  [[nodiscard]] std::size_t index_in(const Names& names) const {
    std::string name;
    get(name);
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
      reject(fmt::format("has the unknown value \"{}\"", single_line(name)));
    }
    return found - names.begin();
  }

 private:
  JsonField(const JsonValue& value, const JsonField& parent, std::string_view key,
            std::size_t index)
      : value_(value), parent_(&parent), name_(key), index_(index) {}

  void expect(bool holds, std::string_view what) const {
    if (!holds) {
      reject(fmt::format("should be {}", what));
    }
  }

  [[nodiscard]] std::string place() const {
    if (parent_ == nullptr) {
      return fmt::format("{}: the result", name_);
    }
    if (parent_->parent_ == nullptr) {
      return fmt::format("{}: {}", parent_->name_, name_);
    }
    return name_.empty() ? fmt::format("{}[{}]", parent_->place(), index_)
                         : fmt::format("{}.{}", parent_->place(), single_line(name_));
  }

  const JsonValue& value_;
  const JsonField* parent_ = nullptr;
  /// The key, or the file's path at the root; empty in a list.
  std::string_view name_;
  std::size_t index_ = 0;
};

void read_json_instance(const JsonField& field, ResultFile& file) {
  field.read("name", file.drawing.name);
  field.read("nodes", file.nodes);
  field.read("metric", file.drawing.metric);
  if (const auto rounding = field.find("rounding")) {
    file.drawing.rounded =
        rounding->index_in(std::array<std::string_view, 2>{"exact", "tsplib"}) == 1;
    file.rounded = file.drawing.rounded;
  }
}

void read_json_fleet(const JsonField& field, std::size_t routes, StatedFleet& fleet) {
  field.at("depots").get(fleet.starts);
  field.read("ends", fleet.ends);
  field.read("open", fleet.open);
  field.read("allow_idle", fleet.allow_idle);
  field.read("speed", fleet.speed);
  if (!(fleet.speed > 0 && std::isfinite(fleet.speed))) {
    field.at("speed").reject("should be above 0");
  }
  const auto read = [&]<class Field>(const char* name, Field& value) {
    field.read(name, value);
    if constexpr (is_list<Field>) {
      if (value.size() > 1 && value.size() != routes) {
        field.at(name).reject("should have one value, or one for each route");
      }
    }
  };
  for_each_fleet_field(read, fleet.rest);
  if (!std::ranges::all_of(fleet.rest.speeds, [](double speed) { return speed > 0; })) {
    field.at("speeds").reject("should be above 0");
  }
  const std::optional<JsonField> pins = field.find("pins");
  for (std::size_t index = 0; pins && index < pins->size(); ++index) {
    const JsonField pin = pins->item(index);
    auto& [id, salesman] = fleet.pins.emplace_back();
    pin.item(0).get(id);
    pin.item(1).get(salesman);
  }
}

void read_json_routes(const JsonField& field, ResultFile& file) {
  for (std::size_t index = 0; index < field.size(); ++index) {
    const JsonField route = field.item(index);
    route.at("nodes").get(file.route_ids.emplace_back());
    file.result.routes.push_back({std::numeric_limits<double>::quiet_NaN(), {}});
    route.read("length", file.result.routes.back().length);
    Route& stated = file.result.routes.back();
    route.read("departure", stated.departure);
    route.read("arrivals", stated.arrivals);
    route.read("waits", stated.waits);
    const std::size_t times = stated.arrivals.size();
    if (stated.waits.size() != times || (times > 0 && times != file.route_ids.back().size())) {
      route.reject("should have an arrival and a wait for each node");
    }
    route.read("legs", file.legs.emplace_back());
    route.read("junctions", file.junctions.emplace_back());
  }
}

void read_json_run(const JsonField& field, RunSummary& run) {
  field.read("algorithm", run.algorithm);
  field.read("preset", run.preset);
  field.read("seed", run.seed);
  field.read("ranks", run.ranks);
  field.read("threads", run.threads);
  field.read("generations", run.generations);
  field.read("seconds", run.seconds);
  field.read("seconds_to_best", run.seconds_to_best);
  field.read("communication_seconds", run.communication_seconds);
  field.read("version", run.version);
  field.read("command", run.command);
  field.read("settings", run.settings);
}

void read_json_history(const JsonField& rows, std::vector<IslandStatistics>& history) {
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const JsonField row = rows.item(index);
    IslandStatistics& entry = history.emplace_back();
    std::size_t column = 0;
    const auto get = [&](auto&... targets) { (row.item(column++).get(targets), ...); };
    get(entry.island, entry.generation, entry.seconds, entry.best, entry.mean, entry.spread,
        entry.mutation_rate, entry.migrants_accepted);
  }
}

/// The IDs of `drawing` must be known.
void read_json_pairs(const JsonField& field, Instance& drawing) {
  Instance numbered;
  input::number_rows(numbered.ids, drawing.ids.empty() ? field.size() : 0);
  const NodeIndex index(drawing.ids.empty() ? numbered : drawing);
  drawing.deliver_to.assign(field.size(), -1);
  for (std::size_t node = 0; node < field.size(); ++node) {
    if (const JsonField target = field.item(node); !target.is_null()) {
      std::string id;
      target.get(id);
      drawing.deliver_to[node] = index.find(id);
      if (drawing.deliver_to[node] < 0) {
        target.reject("is not one of the stops");
      }
    }
  }
}

void read_json_stop_rules(const JsonField& field, Instance& drawing) {
  if (const std::optional<JsonField> opens = field.find("opens")) {
    const JsonField closes = field.at("closes");
    drawing.windows.resize(opens->size());
    for (std::size_t node = 0; node < drawing.windows.size(); ++node) {
      opens->item(node).get(drawing.windows[node].opens);
      closes.item(node).get(drawing.windows[node].closes);
    }
  }
  if (const std::optional<JsonField> pairs = field.find("deliver_to")) {
    read_json_pairs(*pairs, drawing);
  }
  field.read("skills", drawing.skills);
  field.read("priority", drawing.priority);
}

void read_json_unserved(const JsonField& field,
                        std::vector<std::pair<std::string, std::string>>& stops) {
  for (std::size_t index = 0; index < field.size(); ++index) {
    const JsonField stop = field.item(index);
    auto& [id, reason] = stops.emplace_back();
    stop.at("id").get(id);
    stop.read("reason", reason);
  }
}

void read_json_stops(const JsonField& field, Instance& drawing) {
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> z;
  field.read("id", drawing.ids);
  field.read("x", x);
  field.read("y", y);
  field.read("z", z);
  field.read("service", drawing.service);
  field.read("demand", drawing.demand);
  field.read("degrees", drawing.points_in_degrees);
  read_json_stop_rules(field, drawing);
  std::vector<std::size_t> sizes{drawing.ids.size(),
                                 x.size(),
                                 z.size(),
                                 drawing.service.size(),
                                 drawing.demand.size(),
                                 drawing.windows.size(),
                                 drawing.deliver_to.size(),
                                 drawing.skills.size(),
                                 drawing.priority.size()};
  const std::optional<JsonField> columns = field.find("columns");
  for (std::size_t index = 0; columns && index < columns->size(); ++index) {
    const JsonField stated = columns->item(index);
    TextColumn& column = drawing.columns.emplace_back();
    stated.at("name").get(column.name);
    stated.at("cells").get(column.cells);
    if (column.cells.empty()) {
      stated.reject("has no cells");
    }
    sizes.push_back(column.cells.size());
  }
  const std::size_t count = std::ranges::max(sizes);
  for (const std::size_t size : sizes) {
    if ((size != 0 && size != count) || x.size() != y.size()) {
      field.reject("has lists of different lengths");
    }
  }
  for (std::size_t node = 0; node < x.size(); ++node) {
    if (!std::isfinite(x[node] + y[node])) {
      field.reject(fmt::format("has no place for node {}", drawing.id(static_cast<int>(node))));
    }
    drawing.points.push_back({x[node], y[node], z.empty() ? 0 : z[node]});
  }
}

void read_json_summary(const JsonField& root, ResultFile& file) {
  file.salesmen = static_cast<int>(file.route_ids.size());
  root.read("salesmen", file.salesmen);
  root.read("longest", file.longest);
  root.read("total", file.total);
  root.read("amplitude", file.amplitude);
  root.read("gap", file.gap);
  root.read("lower_bound", file.result.lower_bound);
  root.read("optimal", file.result.optimal);
  root.read("missing_links", file.result.missing_links);
  root.read("violations", file.result.violations);
  root.read("stop", file.result.stop);
}

ResultFile read_json_result(const JsonDocument& document, const std::string& path) {
  const JsonField root(document, path);
  int format = result_format;
  root.read("format", format);
  if (format > result_format) {
    root.reject(fmt::format("has format {}, but this version reads up to format {}; upgrade it",
                            format, result_format));
  }
  ResultFile file;
  file.path = path;
  read_json_routes(root.at("routes"), file);
  if (std::ranges::all_of(file.legs, &std::vector<double>::empty)) {
    file.legs.clear();
  }
  read_json_summary(root, file);
  if (const auto field = root.find("instance")) {
    read_json_instance(*field, file);
  }
  if (const auto field = root.find("fleet")) {
    read_json_fleet(*field, file.route_ids.size(), file.fleet.emplace());
  }
  if (const auto field = root.find("units")) {
    field->read("distance", file.drawing.units.distance);
    field->read("time", file.drawing.units.time);
    field->read("load", file.drawing.units.load);
    field->read("clock", file.drawing.clock_times);
  }
  if (const auto field = root.find("unserved")) {
    read_json_unserved(*field, file.unserved.emplace());
  }
  if (const auto field = root.find("run")) {
    read_json_run(*field, file.result.run);
  }
  if (const auto field = root.find("history")) {
    read_json_history(field->at("rows"), file.result.history);
  }
  if (const auto field = root.find("stops")) {
    read_json_stops(*field, file.drawing);
  }
  return file;
}

}  // namespace

ResultFile read_result_file(const std::string& path) {
  return read_json_result(read_json_file(path), path);
}

ResultFile parse_result_file(std::string_view text, const std::string& name) {
  return read_json_result(parse_json_text(text, name), name);
}

}  // namespace mtsp
