#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "io/formats/json.hpp"
#include "io/table/node_ids.hpp"
#include "io/table/numbers.hpp"
#include "io/table/rules.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

// The problems of VROOM, as in its docs/API.md.

namespace mtsp::input {
namespace {

class VroomReader {
 public:
  VroomReader(const JsonValue& root, Source& source) : root_(root), source_(source) {}

  Job read() {
    const auto vehicles = items_of(member_of(root_, "vehicles"));
    const auto jobs = items_of(member_of(root_, "jobs"));
    if (!items_of(member_of(root_, "shipments")).Empty()) {
      source_.fail(
          no_line,
          "shipments are not supported: the solver does not honour pairs of pickup and delivery");
    }
    job_.salesmen = checked_count(std::to_string(vehicles.Size()), "the number of vehicles",
                                  max_salesmen, no_line, source_);
    checked_count(std::to_string(jobs.Size()), "the number of jobs", max_nodes, no_line, source_);
    choose_matrix();
    std::ranges::for_each(vehicles, [&](const JsonValue& vehicle) { add_vehicle(vehicle); });
    std::ranges::for_each(jobs, [&](const JsonValue& job) { add_job(job); });
    settle_fleet(vehicles.Size() > jobs.Size());
    take_distances();
    if (const auto repeats = find_repeats(instance_.ids); !repeats.empty()) {
      source_.fail(no_line, "two jobs have the id {}", excerpt(instance_.ids[repeats[0].first]));
    }
    instance_.units.time = matrix_.side > 0 || std::ranges::max(instance_.service) > 0 ? "s" : "";
    if (!std::ranges::all_of(descriptions_.cells, &std::string::empty)) {
      instance_.columns.push_back(std::move(descriptions_));
    }
    if (!ignored_.empty()) {
      source_.warn(no_line, "these are ignored, as the solver does not honour them: {}",
                   excerpts({ignored_.begin(), ignored_.end()}));
    }
    source_.note("VROOM's problem, {} jobs and {} vehicles", jobs.Size(), vehicles.Size());
    return std::move(job_);
  }

 private:
  void ignore_all_but(const JsonValue& object, std::string_view owner, std::string_view keys) {
    if (!object.IsObject()) {
      source_.fail(no_line, "each {} must be an object", owner);
    }
    for (const auto& member : object.GetObject()) {
      const std::string key = scalar_text(member.name);
      if (keys.find(" " + key + " ") == std::string_view::npos &&
          !(member.value.IsArray() && member.value.Empty())) {
        ignored_.insert(fmt::format("{} {}", owner, key));
      }
    }
  }

  /// Of a list, the first: one measure of load is honoured.
  double number(const JsonValue& owner, const char* key, double otherwise) {
    const JsonValue& field = member_of(owner, key);
    const JsonValue& value = field.IsArray() ? item_of(field, 0) : field;
    if (items_of(field).Size() > 1) {
      ignored_.insert(fmt::format("{} after its first number", key));
    }
    if (!value.IsNull() &&
        !(value.IsNumber() && value.GetDouble() >= 0 && value.GetDouble() <= max_coordinate)) {
      source_.fail(no_line, "the {} of id {} must be a number from 0 to {:g}", key,
                   scalar_text(member_of(owner, "id")), max_coordinate);
    }
    return value.IsNull() ? otherwise : value.GetDouble();
  }

  void choose_matrix() {
    std::set<std::string> profiles;
    for (const JsonValue& vehicle : items_of(member_of(root_, "vehicles"))) {
      const std::string profile = scalar_text(member_of(vehicle, "profile"));
      profiles.insert(profile.empty() ? "car" : profile);
    }
    const JsonValue& matrices = member_of(root_, "matrices");
    const JsonValue& own = member_of(matrices, profiles.begin()->c_str());
    if (profiles.size() > 1) {
      source_.fail(no_line, "the vehicles must share one profile, but have {}",
                   excerpts({profiles.begin(), profiles.end()}));
    }
    if (!matrices.IsNull() && !member_of(own, "durations").IsArray()) {
      source_.fail(no_line, "the matrices have no durations for the profile {}",
                   excerpt(*profiles.begin()));
    }
    if (own.IsObject()) {
      ignore_all_but(own, "matrix", " durations distances ");
    }
    matrix_ = read_square(own.IsObject() ? member_of(own, "durations") : member_of(root_, "matrix"),
                          "durations", source_);
  }

  /// Adds the node that `owner` has under `place` or `index`. A start or end is added only once.
  int add_node(const JsonValue& owner, const char* place, const char* index,
               const std::string& id) {
    const JsonValue& row = member_of(owner, index);
    const std::optional<Point> point = degrees_of(member_of(owner, place));
    if (matrix_.side > 0 ? !row.IsUint() || row.GetUint() >= matrix_.side : !point) {
      source_.fail(no_line, "id {} needs {}", scalar_text(member_of(owner, "id")),
                   matrix_.side > 0 ? fmt::format("a {} below {}", index, matrix_.side)
                                    : fmt::format("a {} of longitude and latitude", place));
    }
    const int node = static_cast<int>(instance_.ids.size());
    if (id.empty()) {
      const auto [known, is_new] = depots_.try_emplace(
          matrix_.side > 0 ? scalar_text(row) : fmt::format("{} {}", point->x, point->y), node);
      if (!is_new) {
        return known->second;
      }
    }
    instance_.ids.push_back(!id.empty() ? id
                            : node == 0 ? "depot"
                                        : fmt::format("depot {}", node + 1));
    rows_.push_back(matrix_.side > 0 ? row.GetUint() : 0);
    if (point) {
      instance_.points.push_back(*point);
    }
    const bool is_job = !id.empty();
    instance_.service.push_back(is_job ? number(owner, "service", 0) + number(owner, "setup", 0)
                                       : 0);
    instance_.demand.push_back(is_job ? number(owner, "delivery", number(owner, "amount", 0)) : 0);
    descriptions_.cells.push_back(is_job ? scalar_text(member_of(owner, "description")) : "");
    return node;
  }

  void add_vehicle(const JsonValue& vehicle) {
    ignore_all_but(vehicle, "vehicle",
                   " id profile description type start start_index end end_index capacity "
                   "speed_factor max_tasks ");
    const auto terminal = [&](const char* place, const char* index) {
      return vehicle.HasMember(place) || vehicle.HasMember(index)
                 ? add_node(vehicle, place, index, "")
                 : -1;
    };
    starts_.push_back(terminal("start", "start_index"));
    fleet_.ends.push_back(terminal("end", "end_index"));
    fleet_.capacities.push_back(
        number(vehicle, "capacity", std::numeric_limits<double>::infinity()));
    fleet_.speeds.push_back(number(vehicle, "speed_factor", 1));
    fleet_.max_stops.push_back(
        static_cast<int>(std::min<double>(number(vehicle, "max_tasks", max_nodes), max_nodes)));
    fleet_.names.push_back(scalar_text(member_of(vehicle, "description")));
  }

  void add_job(const JsonValue& job) {
    ignore_all_but(job, "job",
                   " id description location location_index service setup delivery amount ");
    const std::string id = scalar_text(member_of(job, "id"));
    if (id.empty()) {
      source_.fail(no_line, "a job has no id");
    }
    add_node(job, "location", "location_index", id);
  }

  void settle_fleet(bool has_spare_vehicles) {
    for (const std::vector<int>* nodes : {&starts_, &fleet_.ends}) {
      if (const auto free = std::ranges::count(*nodes, -1); free > 0 && free < std::ssize(*nodes)) {
        source_.fail(no_line, "either every vehicle or none must have {}",
                     nodes == &starts_ ? "a start" : "an end");
      }
    }
    fleet_.start_anywhere = starts_[0] < 0;
    fleet_.open = fleet_.ends[0] < 0 && !fleet_.start_anywhere;
    fleet_.allow_idle = has_spare_vehicles;
    if (fleet_.ends == starts_) {
      fleet_.ends.assign(1, -1);
    }
    shorten(fleet_.ends, -1);
    shorten(starts_, -1);
    fleet_.starts = starts_;
    shorten(fleet_.capacities, std::numeric_limits<double>::infinity());
    shorten(fleet_.speeds, 1.0);
    shorten(fleet_.max_stops, max_nodes);
    fleet_.speed = fleet_.top_speed();
    if (std::ranges::count(fleet_.names, "") > 0 || !find_repeats(fleet_.names).empty()) {
      fleet_.names.clear();
    }
    if (std::ranges::max(instance_.demand) == 0) {
      instance_.demand.clear();
      fleet_.capacities.clear();
    }
    job_.capacities = fleet_.capacities;
  }

  void take_distances() {
    if (matrix_.side == 0) {
      instance_.metric = Metric::great_circle;
      source_.warn(no_line,
                   "there are no matrices, so distances are straight lines; {} brings road times",
                   source_.option("matrix"));
      return;
    }
    check_matrix(matrix_, source_);
    checked_count(std::to_string(rows_.size()), "the number of stops in a matrix", max_matrix_nodes,
                  no_line, source_);
    instance_.metric = Metric::matrix;
    instance_.units.distance = "s";
    instance_.points.resize(instance_.points.size() == rows_.size() ? rows_.size() : 0);
    instance_.points_in_degrees = !instance_.points.empty();
    for (const std::size_t from : rows_) {
      for (const std::size_t to : rows_) {
        instance_.matrix.push_back(matrix_.cells[from * matrix_.side + to]);
      }
    }
  }

  const JsonValue& root_;
  Source& source_;
  Job job_{.states_ids = true};
  Instance& instance_ = job_.instance;
  Fleet& fleet_ = instance_.fleet;
  Matrix matrix_;
  /// By node, its row of that.
  std::vector<std::size_t> rows_;
  std::vector<int> starts_;
  std::map<std::string, int> depots_;
  TextColumn descriptions_{"description", {}};
  std::set<std::string> ignored_;
};

}  // namespace

Job read_vroom(const JsonValue& root, Source& source) { return VroomReader(root, source).read(); }

}  // namespace mtsp::input
