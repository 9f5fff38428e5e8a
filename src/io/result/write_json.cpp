#include <algorithm>
#include <optional>
#include <string>
#include <type_traits>

#include "io/result/description.hpp"
#include "io/result/result_json.hpp"
#include "io/result/write_result.hpp"
#include "io/text/json_writer.hpp"
#include "model/employment.hpp"
#include "model/fleet_fields.hpp"
#include "model/routes.hpp"
#include "settings/option.hpp"

namespace mtsp {
namespace {

void write_json_ids(IndentedJsonWriter& json, const Instance& instance,
                    const std::vector<int>& nodes) {
  json.list(nodes, [&](int node) { return JsonId{instance.id(node)}; });
}

void write_json_skills(IndentedJsonWriter& json, const std::vector<Skills>& lists) {
  json.array([&] {
    for (const Skills& skills : lists) {
      json.list(skills);
    }
  });
}

void write_json_summary(IndentedJsonWriter& json, const Instance& instance, const Result& result) {
  json.key("format").value(has_rules(instance) ? result_format : 1);
  json.key("instance").object([&] {
    json.key("name").value(instance.name);
    json.key("nodes").value(known_nodes(instance));
    json.key("metric").value(spelling_of(instance.metric));
    json.key("rounding").value(instance.rounded ? "tsplib" : "exact");
  });
  json.key("salesmen").value(std::ssize(result.routes));
  json.key("longest").value(result.longest());
  json.key("total").value(result.total());
  json.key("amplitude").value(result.amplitude());
  json.key("lower_bound").value(result.lower_bound);
  json.key("gap").value(result.gap());
  json.key("optimal").value(result.optimal);
  json.key("feasible").value(result.feasible());
  json.key("violations").list(result.violations);
  json.key("unserved").array([&] {
    for (const UnservedStop& stop : result.unserved) {
      json.object([&] {
        json.key("id").value(JsonId{instance.id(stop.node)});
        json.key("reason").value(stop.reason);
      });
    }
  });
  json.key("stop").value(name_of(result.stop));
  json.key("missing_links").value(result.missing_links);
  json.key("units").object([&] {
    json.key("distance").value(unit_of_distance(instance));
    json.key("length").value(unit_of_length(instance));
    if (!instance.units.time.empty()) {
      json.key("time").value(instance.units.time);
    }
    if (!instance.units.load.empty()) {
      json.key("load").value(instance.units.load);
    }
    if (instance.clock_times) {
      json.key("clock").value(true);
    }
  });
}

/// What is at its default is left out.
void write_json_fleet_fields(IndentedJsonWriter& json, const Fleet& fleet) {
  const auto write = [&]<class Field>(const char* name, const Field& field, const Field& usual) {
    if (field == usual) {
      return;
    }
    if constexpr (std::is_same_v<Field, std::vector<Window>>) {
      json.key(name).array([&] {
        for (const Window& window : field) {
          json.row(ShortReal{window.opens}, ShortReal{window.closes});
        }
      });
    } else if constexpr (std::is_same_v<Field, std::vector<Skills>>) {
      write_json_skills(json.key(name), field);
    } else if constexpr (is_list<Field>) {
      json.key(name).list(field);
    } else if constexpr (is_optional<Field>) {
      json.key(name).value(field.value_or(0));
    } else if constexpr (std::is_enum_v<Field>) {
      json.key(name).value(name_of(field));
    } else {
      json.key(name).value(field);
    }
  };
  const Fleet usual;
  for_each_fleet_field(write, fleet, usual);
}

void write_json_fleet(IndentedJsonWriter& json, const Instance& instance, const Result& result) {
  const Fleet fleet = first_salesmen(instance.fleet, static_cast<int>(result.routes.size()));
  write_json_ids(json.key("depots"), instance,
                 fleet.has_start() ? fleet.starts : std::vector<int>{});
  write_json_ids(json.key("ends"), instance, fleet.ends);
  json.key("open").value(fleet.open);
  json.key("allow_idle").value(fleet.allow_idle);
  json.key("speed").value(fleet.speed);
  write_json_fleet_fields(json, fleet);
  if (!fleet.pins.empty()) {
    json.key("pins").array([&] {
      for (int node = 0; node < std::ssize(fleet.pins); ++node) {
        if (fleet.pins[node] >= 0) {
          json.row(JsonId{instance.id(node)}, fleet.pins[node] + 1);
        }
      }
    });
  }
}

void write_json_routes(IndentedJsonWriter& json, const Plan& plan) {
  const Instance& instance = plan.instance;
  // The file holds no matrix, so it keeps the entries that its routes use.
  const bool has_legs = !instance.matrix.empty() || !plan.legs.empty();
  const bool timed = plan.is_timed();
  const auto junctions = route_junctions(instance, plan.result);
  for (int salesman = 0; salesman < std::ssize(plan.result.routes); ++salesman) {
    const Route& route = plan.result.routes[salesman];
    json.object([&] {
      if (!instance.fleet.names.empty()) {
        json.key("name").value(instance.fleet.name_of(salesman));
      }
      json.key("length").value(route.length);
      write_json_ids(json.key("nodes"), instance, route.nodes);
      if (timed) {
        json.key("departure").value(ShortReal{route.departure});
        json.key("arrivals").list(route.arrivals, [](double time) { return ShortReal{time}; });
        json.key("waits").list(route.waits, [](double time) { return ShortReal{time}; });
      }
      if (has_legs) {
        json.key("legs").list(plan.stops_of(salesman),
                              [](const PlannedStop& stop) { return ShortReal{stop.leg}; });
      }
      if (!junctions.empty()) {
        json.key("junctions").list(junctions[salesman], [](const std::string& id) {
          return JsonId{id};
        });
      }
    });
  }
}

void write_json_run(IndentedJsonWriter& json, const RunSummary& run) {
  json.key("algorithm").value(name_of(run.algorithm));
  json.key("preset").value(name_of(run.preset));
  json.key("seed").value(run.seed);
  json.key("ranks").value(run.ranks);
  json.key("threads").value(run.threads);
  json.key("generations").value(run.generations);
  json.key("seconds").value(run.seconds);
  json.key("seconds_to_best").value(run.seconds_to_best);
  json.key("communication_seconds").value(run.communication_seconds);
  json.key("version").value(run.version);
  json.key("command").value(run.command);
  json.key("settings").object([&] {
    for (const auto& setting : run.settings) {
      json.key(setting.first).value(setting.second);
    }
  });
}

void write_json_history(IndentedJsonWriter& json, const std::vector<IslandStatistics>& history) {
  json.key("columns").row("island", "generation", "seconds", "best", "mean", "spread",
                          "mutation_rate", "migrants_accepted");
  json.key("rows").array([&] {
    for (const IslandStatistics& row : history) {
      json.row(row.island, row.generation, row.seconds, row.best, row.mean, row.spread,
               row.mutation_rate, row.migrants_accepted);
    }
  });
}

void write_json_stops(IndentedJsonWriter& json, const Instance& instance) {
  const auto write_column = [&](std::string_view name, const auto& items, auto value_of) {
    if (!items.empty()) {
      json.key(name).list(items, value_of);
    }
  };
  write_column("id", instance.ids, [](const std::string& id) { return JsonId{id}; });
  write_column("x", instance.points, [](const Point& point) { return ShortReal{point.x}; });
  write_column("y", instance.points, [](const Point& point) { return ShortReal{point.y}; });
  if (std::ranges::any_of(instance.points, [](const Point& point) { return point.z != 0; })) {
    write_column("z", instance.points, [](const Point& point) { return ShortReal{point.z}; });
  }
  write_column("service", instance.service, [](double time) { return ShortReal{time}; });
  write_column("demand", instance.demand, [](double demand) { return ShortReal{demand}; });
  write_column("opens", instance.windows,
               [](const Window& window) { return ShortReal{window.opens}; });
  write_column("closes", instance.windows,
               [](const Window& window) { return ShortReal{window.closes}; });
  write_column("priority", instance.priority, [](double priority) { return ShortReal{priority}; });
  if (!instance.deliver_to.empty()) {
    json.key("deliver_to").list(instance.deliver_to, [&](int node) {
      return node < 0 ? std::nullopt : std::optional(JsonId{instance.id(node)});
    });
  }
  if (!instance.skills.empty()) {
    write_json_skills(json.key("skills"), instance.skills);
  }
  if (instance.points_in_degrees) {
    json.key("degrees").value(true);
  }
  if (!instance.columns.empty()) {
    json.key("columns").array([&] {
      for (const TextColumn& column : instance.columns) {
        json.object([&] {
          json.key("name").value(column.name);
          json.key("cells").list(column.cells);
        });
      }
    });
  }
}

}  // namespace

void write_json(TextOutput& file, const Plan& plan) {
  const Instance& instance = plan.instance;
  const Result& result = plan.result;
  IndentedJsonWriter json(file);
  json.object([&] {
    write_json_summary(json, instance, result);
    json.key("fleet").object([&] { write_json_fleet(json, instance, result); });
    json.key("routes").array([&] { write_json_routes(json, plan); });
    json.key("run").object([&] { write_json_run(json, result.run); });
    json.key("history").object([&] { write_json_history(json, result.history); });
    if (!instance.points.empty() || !instance.service.empty() || !instance.demand.empty() ||
        !instance.columns.empty() || !instance.ids.empty() || !instance.windows.empty() ||
        !instance.deliver_to.empty() || !instance.skills.empty() || !instance.priority.empty()) {
      json.key("stops").object([&] { write_json_stops(json, instance); });
    }
  });
  file.write("\n");
}

}  // namespace mtsp
