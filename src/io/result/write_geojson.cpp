#include <cmath>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "io/result/description.hpp"
#include "io/result/write_result.hpp"
#include "io/text/json_writer.hpp"
#include "model/metrics.hpp"

namespace mtsp {
namespace {

struct GeoPosition {
  double longitude;
  double latitude;
};

using GeoLine = std::vector<GeoPosition>;

GeoPosition geo_position(const Instance& instance, int node) {
  const Point degrees = decimal_degrees(instance.metric, instance.points[node]);
  return {std::remainder(degrees.y, 360), degrees.x};
}

void write_geo_position(CompactJsonWriter& json, const GeoPosition& position) {
  json.row(ShortReal{position.longitude}, ShortReal{position.latitude});
}

/// The route as lines none of which crosses the date line, as RFC 7946 asks.
std::vector<GeoLine> cut_at_date_line(const Instance& instance, const Route& route) {
  std::vector<GeoLine> lines{{geo_position(instance, route.nodes.front())}};
  for (std::size_t stop = 1; stop < route.nodes.size(); ++stop) {
    const GeoPosition from = lines.back().back();
    const GeoPosition to = geo_position(instance, route.nodes[stop]);
    if (std::abs(to.longitude - from.longitude) > 180) {
      const double edge = std::copysign(180, from.longitude);
      const double width = to.longitude + 2 * edge - from.longitude;
      const double share = width == 0 ? 0 : (edge - from.longitude) / width;
      const double latitude = from.latitude + share * (to.latitude - from.latitude);
      lines.back().push_back({edge, latitude});
      lines.push_back({{-edge, latitude}});
    }
    lines.back().push_back(to);
  }
  return lines;
}

void write_geo_line(CompactJsonWriter& json, const GeoLine& line) {
  json.array([&] {
    for (const GeoPosition& position : line) {
      write_geo_position(json, position);
    }
  });
}

void write_geo_lines(CompactJsonWriter& json, const std::vector<GeoLine>& lines) {
  if (lines.size() == 1) {
    json.key("type").value("LineString");
    write_geo_line(json.key("coordinates"), lines.front());
    return;
  }
  json.key("type").value("MultiLineString");
  json.key("coordinates").array([&] {
    for (const GeoLine& line : lines) {
      write_geo_line(json, line);
    }
  });
}

void write_geo_route(CompactJsonWriter& json, const Instance& instance, const Route& route,
                     int salesman, bool longest) {
  json.key("type").value("Feature");
  json.key("properties").object([&] {
    json.key("role").value("route");
    json.key("salesman").value(salesman + 1);
    if (!instance.fleet.names.empty()) {
      json.key("salesman_name").value(instance.fleet.name_of(salesman));
    }
    json.key("length").value(route.length);
    json.key("unit").value(unit_of_length(instance));
    json.key("longest").value(longest);
  });
  if (is_idle(instance.fleet, salesman, route) || route.nodes.size() < 2) {
    json.key("geometry").value(nullptr);
  } else {
    json.key("geometry").object([&] { write_geo_lines(json, cut_at_date_line(instance, route)); });
  }
}

void write_geo_stop_properties(CompactJsonWriter& json, const Instance& instance,
                               const PlannedStop& stop, bool timed) {
  json.key("id").value(JsonId{instance.id(stop.node)});
  json.key("distance").value(stop.leg);
  json.key("arrival").value(stop.arrival);
  if (!instance.demand.empty()) {
    json.key("load").value(stop.load);
  }
  if (timed) {
    json.key("wait").value(stop.wait);
    json.key("leave").value(stop.leave);
    json.key("times").value(times_text(instance, stop));
  }
}

/// `names` are those of the instance's columns, which follow the other properties.
void write_geo_point(CompactJsonWriter& json, const Instance& instance, int node,
                     const std::vector<std::string>& names,
                     const std::function<void()>& write_properties) {
  json.object([&] {
    json.key("type").value("Feature");
    json.key("properties").object([&] {
      write_properties();
      for (std::size_t column = 0; column < names.size(); ++column) {
        json.key(names[column]).value(instance.columns[column].cells[node]);
      }
    });
    json.key("geometry").object([&] {
      json.key("type").value("Point");
      write_geo_position(json.key("coordinates"), geo_position(instance, node));
    });
  });
}

void write_geo_stops(CompactJsonWriter& json, const Plan& plan, int salesman, bool timed,
                     const std::vector<std::string>& names) {
  const Instance& instance = plan.instance;
  const std::vector<PlannedStop> stops = plan.stops_of(salesman);
  for (const PlannedStop& stop : stops) {
    const int node = stop.node;
    if (stop.role == "end" && stops.size() > 1 && node == stops.front().node) {
      break;
    }
    write_geo_point(json, instance, node, names, [&] {
      json.key("role").value(stop.role);
      json.key("salesman").value(salesman + 1);
      json.key("stop").value(&stop - stops.data() + (instance.fleet.has_start() ? 0 : 1));
      write_geo_stop_properties(json, instance, stop, timed);
    });
  }
}

void write_geo_features(CompactJsonWriter& json, const Plan& plan) {
  const Instance& instance = plan.instance;
  const Result& result = plan.result;
  const int routes = static_cast<int>(result.routes.size());
  const int longest = longest_route_index(result);
  for (int salesman = 0; salesman < routes; ++salesman) {
    json.object([&] {
      write_geo_route(json, instance, result.routes[salesman], salesman, salesman == longest);
    });
  }
  const bool timed = plan.is_timed();
  std::vector<std::string> taken{"role",    "salesman", "stop",   "id",   "distance",
                                 "arrival", "load",     "length", "unit", "longest"};
  if (timed) {
    taken.insert(taken.end(), {"wait", "leave", "times"});
  }
  if (instance.fleet.allow_unserved) {
    taken.emplace_back("reason");
  }
  const std::vector<std::string> names = free_column_names(instance, taken);
  for (int salesman = 0; salesman < routes; ++salesman) {
    write_geo_stops(json, plan, salesman, timed, names);
  }
  for (const UnservedStop& stop : result.unserved) {
    write_geo_point(json, instance, stop.node, names, [&] {
      json.key("role").value("unserved");
      json.key("id").value(JsonId{instance.id(stop.node)});
      json.key("reason").value(stop.reason);
    });
  }
}

}  // namespace

void write_geojson(TextOutput& file, const Plan& plan) {
  CompactJsonWriter json(file);
  json.object([&] {
    json.key("type").value("FeatureCollection");
    json.key("name").value(plan.instance.name);
    if (!plan.result.feasible()) {
      json.key("violations").list(plan.result.violations);
    }
    json.key("features").array([&] { write_geo_features(json, plan); });
  });
  file.write("\n");
}

}  // namespace mtsp
