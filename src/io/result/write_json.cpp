#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "io/result/description.hpp"
#include "io/result/json_text.hpp"
#include "io/result/result_json.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"
#include "settings/names.hpp"

namespace mtsp {
namespace {

void write_json_ids(AtomicFile& file, std::string_view prefix, const Instance& instance,
                    const std::vector<int>& nodes) {
  write_json_list(file, prefix, nodes, [&](int node) { return json_id(instance.id(node)); });
}

void write_json_summary(AtomicFile& file, const Instance& instance, const Result& result) {
  file.write(fmt::format(
      R"(  "format": {},
  "instance": {{"name": {}, "nodes": {}, "metric": "{}", "rounding": "{}"}},
  "salesmen": {},
  "longest": {}, "total": {}, "amplitude": {},
  "lower_bound": {}, "gap": {}, "optimal": {},
  "stop": "{}",
  "missing_links": {},
  "units": {{"distance": "{}", "length": "{}"}})",
      result_format, json_string(instance.name), known_nodes(instance),
      spelling_of(instance.metric), instance.rounded ? "tsplib" : "exact", instance.fleet.salesmen,
      json_real(result.longest()), json_real(result.total()), json_real(result.amplitude()),
      json_real(result.lower_bound), json_real(result.gap()), result.optimal, name_of(result.stop),
      result.missing_links, unit_of_distance(instance), unit_of_length(instance)));
}

void write_json_fleet(AtomicFile& file, const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  write_json_ids(file, ",\n  \"fleet\": {\"depots\": ", instance, fleet.starts);
  write_json_ids(file, ", \"ends\": ", instance, fleet.ends);
  file.write(fmt::format(R"(, "open": {}, "allow_idle": {}, "speed": {}}})", fleet.open,
                         fleet.allow_idle, json_real(fleet.speed)));
}

void write_json_run(AtomicFile& file, const RunSummary& run) {
  file.write(fmt::format(
      R"(,
  "run": {{
    "algorithm": "{}", "preset": "{}", "seed": {}, "ranks": {}, "threads": {},
    "generations": {}, "seconds": {}, "seconds_to_best": {},
    "communication_seconds": {}, "version": {},
    "command": {},
    "settings": {{)",
      name_of(run.algorithm), name_of(run.preset), run.seed, run.ranks, run.threads,
      run.generations, json_real(run.seconds), json_real(run.seconds_to_best),
      json_real(run.communication_seconds), json_string(run.version), json_string(run.command)));
  const char* separator = "";
  for (const auto& [name, value] : run.settings) {
    file.write(fmt::format("{}\n      {}: {}", separator, json_string(name), json_string(value)));
    separator = ",";
  }
  file.write("}\n  }");
}

void write_json_routes(AtomicFile& file, const Instance& instance, const Result& result) {
  file.write(",\n  \"routes\": [");
  const char* separator = "";
  for (const Route& route : result.routes) {
    const std::string prefix =
        fmt::format("{}\n    {{\"length\": {}, \"nodes\": ", separator, json_real(route.length));
    write_json_ids(file, prefix, instance, route.nodes);
    file.write("}");
    separator = ",";
  }
  file.write("\n  ]");
}

void write_json_history(AtomicFile& file, const std::vector<IslandStatistics>& history) {
  file.write(R"(,
  "history": {
    "columns": ["island", "generation", "seconds", "best", "mean", "spread", "mutation_rate",
      "migrants_accepted"],
    "rows": [)");
  const char* separator = "";
  for (const IslandStatistics& row : history) {
    file.write(fmt::format("{}\n      [{}, {}, {}, {}, {}, {}, {}, {}]", separator, row.island,
                           row.generation, json_real(row.seconds), json_real(row.best),
                           json_real(row.mean), json_real(row.spread), json_real(row.mutation_rate),
                           row.migrants_accepted));
    separator = ",";
  }
  file.write("]\n  }");
}

void write_json_stops(AtomicFile& file, const Instance& instance) {
  const char* separator = ",\n  \"stops\": {";
  const auto write_column = [&](std::string_view name, const auto& values, auto text_of) {
    if (!values.empty()) {
      write_json_list(file, fmt::format("{}\n    \"{}\": ", separator, name), values, text_of);
      separator = ",";
    }
  };
  write_column("id", instance.ids, json_id);
  write_column("x", instance.points, [](const Point& point) { return JsonNumber(point.x); });
  write_column("y", instance.points, [](const Point& point) { return JsonNumber(point.y); });
  if (std::ranges::any_of(instance.points, [](const Point& point) { return point.z != 0; })) {
    write_column("z", instance.points, [](const Point& point) { return JsonNumber(point.z); });
  }
  write_column("service", instance.service, [](double time) { return JsonNumber(time); });
  file.write("\n  }");
}

}  // namespace

void write_json(AtomicFile& file, const Instance& instance, const Result& result) {
  file.write("{\n");
  write_json_summary(file, instance, result);
  write_json_fleet(file, instance);
  write_json_routes(file, instance, result);
  write_json_run(file, result.run);
  write_json_history(file, result.history);
  if (!instance.points.empty() || !instance.service.empty()) {
    write_json_stops(file, instance);
  }
  file.write("\n}\n");
}

}  // namespace mtsp
