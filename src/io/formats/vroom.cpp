#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>
#include <string>
#include <utility>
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
  VroomReader(const JsonValue& root, const ReadOptions& options, Source& source)
      : root_(root), options_(with_all_rules(options)), source_(source) {}

  Job read() {
    const auto vehicles = items_of(member_of(root_, "vehicles"));
    const auto jobs = items_of(member_of(root_, "jobs"));
    const auto shipments = items_of(member_of(root_, "shipments"));
    check_count(vehicles.Size(), "the number of vehicles", max_salesmen, source_);
    job_.salesmen = static_cast<int>(vehicles.Size());
    const std::size_t tasks = jobs.Size() + std::size_t{2} * shipments.Size();
    check_count(tasks, "the number of jobs", max_nodes, source_);
    choose_matrix();
    std::ranges::for_each(vehicles, [&](const JsonValue& vehicle) { add_vehicle(vehicle); });
    std::ranges::for_each(jobs, [&](const JsonValue& job) { add_job(job); });
    const std::size_t first_shipped = instance_.ids.size();
    std::ranges::for_each(shipments, [&](const JsonValue& shipment) { add_shipment(shipment); });
    settle_fleet(vehicles.Size() > jobs.Size() + shipments.Size());
    settle_rules();
    take_distances();
    settle_ids(first_shipped);
    job_.windows_have_unit = instance_.has_clock();
    const bool has_times =
        matrix_.side > 0 || std::ranges::max(instance_.service) > 0 || instance_.has_clock();
    instance_.units.time = has_times ? "s" : "";
    if (!std::ranges::all_of(descriptions_.cells, &std::string::empty)) {
      instance_.columns.push_back(std::move(descriptions_));
    }
    if (!ignored_.empty()) {
      source_.warn(no_line, "these are ignored, as the solver does not honour them: {}",
                   excerpts({ignored_.begin(), ignored_.end()}));
    }
    source_.note("VROOM's problem, {} jobs, {} shipments and {} vehicles", jobs.Size(),
                 shipments.Size(), vehicles.Size());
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

  [[nodiscard]] Window window_of(const JsonValue& span, const JsonValue& owner) const {
    const JsonValue& opens = item_of(span, 0);
    const JsonValue& closes = item_of(span, 1);
    if (span.IsNull()) {
      return {};
    }
    if (items_of(span).Size() != 2 || !opens.IsNumber() || !closes.IsNumber() ||
        opens.GetDouble() < 0 || closes.GetDouble() < opens.GetDouble()) {
      source_.fail(no_line,
                   "a time window of id {} must be [start, end], and not close before it opens",
                   scalar_text(member_of(owner, "id")));
    }
    return {opens.GetDouble(), closes.GetDouble()};
  }

  static Skills skills_of(const JsonValue& owner) {
    Skills skills;
    for (const JsonValue& skill : items_of(member_of(owner, "skills"))) {
      skills.push_back(scalar_text(skill));
    }
    return skills;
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
    instance_.service.push_back(0);
    instance_.demand.push_back(0);
    instance_.windows.emplace_back();
    instance_.deliver_to.push_back(-1);
    instance_.skills.emplace_back();
    instance_.priority.push_back(0);
    descriptions_.cells.emplace_back();
    return node;
  }

  void add_vehicle(const JsonValue& vehicle) {
    ignore_all_but(vehicle, "vehicle",
                   " id profile description type start start_index end end_index capacity "
                   "speed_factor max_tasks time_window skills ");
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
    fleet_.shifts.push_back(window_of(member_of(vehicle, "time_window"), vehicle));
    fleet_.skills.push_back(skills_of(vehicle));
  }

  /// A job, or one end of a shipment; `order` has its skills and its priority.
  int add_task(const JsonValue& task, const JsonValue& order, std::string_view kind) {
    const std::string id = scalar_text(member_of(task, "id"));
    if (id.empty()) {
      source_.fail(no_line, "a {} has no id", kind);
    }
    const int node = add_node(task, "location", "location_index", id);
    const JsonValue& windows = member_of(task, "time_windows");
    if (items_of(windows).Size() > 1) {
      ignored_.insert("time_windows after the first");
    }
    instance_.service[node] = number(task, "service", 0) + number(task, "setup", 0);
    instance_.windows[node] = window_of(windows.IsArray() ? item_of(windows, 0) : windows, task);
    instance_.skills[node] = skills_of(order);
    instance_.priority[node] = number(order, "priority", 0);
    descriptions_.cells[node] = scalar_text(member_of(task, "description"));
    return node;
  }

  void add_job(const JsonValue& job) {
    ignore_all_but(job, "job", std::string(task_keys) + "delivery amount pickup skills priority ");
    const int node = add_task(job, job, "job");
    instance_.demand[node] = number(job, "delivery", number(job, "amount", 0));
    if (const double pickup = number(job, "pickup", 0); pickup > 0 && instance_.demand[node] > 0) {
      ignored_.insert("job pickup beside a delivery");
    } else if (pickup > 0) {
      // Node 0 is a start or an end.
      instance_.demand[node] = pickup;
      instance_.deliver_to[node] = 0;
    }
  }

  void add_shipment(const JsonValue& shipment) {
    ignore_all_but(shipment, "shipment", " id description pickup delivery amount skills priority ");
    for (const char* kind : {"pickup", "delivery"}) {
      if (!member_of(shipment, kind).IsObject()) {
        source_.fail(no_line, "shipment {} has no {}",
                     &shipment - items_of(member_of(root_, "shipments")).begin() + 1, kind);
      }
      ignore_all_but(member_of(shipment, kind), kind, task_keys);
      add_task(member_of(shipment, kind), shipment, kind);
    }
    const int delivery = static_cast<int>(instance_.ids.size()) - 1;
    instance_.demand[delivery - 1] = number(shipment, "amount", 0);
    instance_.deliver_to[delivery - 1] = delivery;
  }

  /// An id need only be unique among jobs, among pickups or among deliveries.
  void settle_ids(std::size_t first_shipped) {
    std::vector<std::string>& ids = instance_.ids;
    const bool clash = !find_repeats(ids).empty();
    for (std::size_t node = first_shipped; clash && node < ids.size(); ++node) {
      ids[node].insert(0, (node - first_shipped) % 2 == 0 ? "pickup " : "delivery ");
    }
    if (const auto repeats = find_repeats(ids); !repeats.empty()) {
      source_.fail(no_line, "two jobs have the id {}", excerpt(ids[repeats[0].first]));
    }
  }

  /// Empties a list that says nothing, or whose rule is left out.
  template <class Value>
  void keep_if_chosen(std::vector<Value>& list, const Value& usual, Rule rule, const char* key) {
    if (std::ranges::count(list, usual) == std::ssize(list) ||
        !take_rule(rule, key, no_line, options_, source_)) {
      list.clear();
    }
  }

  void settle_rules() {
    keep_if_chosen(instance_.windows, {}, Rule::windows, "time_windows");
    keep_if_chosen(fleet_.shifts, {}, Rule::windows, "time_window");
    keep_if_chosen(instance_.deliver_to, -1, Rule::pairs, "pickup");
    keep_if_chosen(instance_.skills, {}, Rule::skills, "skills");
    fleet_.skills.resize(instance_.skills.empty() ? 0 : fleet_.skills.size());
    shorten(fleet_.shifts, {});
    shorten(fleet_.skills, {});
    job_.capacities = std::exchange(fleet_.capacities, {});
    if (!job_.capacities.empty()) {
      take_capacities(job_, "capacity", no_line, options_, source_);
    }
    // Any priority outweighs all the jobs that have none.
    std::vector<double>& priority = instance_.priority;
    priority.resize(std::ranges::max(priority) > 0 ? priority.size() : 0);
    std::ranges::replace(priority, 0.0, 1.0 / static_cast<double>(instance_.ids.size()));
  }

  void settle_fleet(bool has_spare_vehicles) {
    if (std::ranges::min(starts_) < 0 && std::ranges::max(starts_) >= 0) {
      source_.fail(no_line, "either every vehicle or none must have a start");
    }
    set_terminals(fleet_, starts_, fleet_.ends);
    fleet_.allow_idle = has_spare_vehicles;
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
    check_count(rows_.size(), "the number of stops in a matrix", max_matrix_nodes, source_);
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

  static constexpr std::string_view task_keys =
      " id description location location_index service setup time_windows ";

  const JsonValue& root_;
  ReadOptions options_;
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

Job read_vroom(const JsonValue& root, const ReadOptions& options, Source& source) {
  return VroomReader(root, options, source).read();
}

}  // namespace mtsp::input
