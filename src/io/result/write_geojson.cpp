#include <cmath>
#include <cstddef>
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
    json.key("length").value(route.length);
    json.key("unit").value(unit_of_length(instance));
    json.key("longest").value(longest);
  });
  if (is_idle(instance.fleet, route)) {
    json.key("geometry").value(nullptr);
  } else {
    json.key("geometry").object([&] { write_geo_lines(json, cut_at_date_line(instance, route)); });
  }
}

void write_geo_stops(CompactJsonWriter& json, const Instance& instance, const Route& route,
                     int salesman) {
  for (std::size_t stop = 0; stop < route.nodes.size(); ++stop) {
    const int node = route.nodes[stop];
    const bool is_end = stop > 0 && !instance.fleet.open && stop + 1 == route.nodes.size();
    if (is_end && node == route.nodes.front()) {
      break;
    }
    json.object([&] {
      json.key("type").value("Feature");
      json.key("properties").object([&] {
        json.key("role").value(is_end ? "end" : stop == 0 ? "start" : "city");
        json.key("salesman").value(salesman + 1);
        json.key("stop").value(static_cast<int>(stop));
        json.key("id").value(JsonId{instance.id(node)});
      });
      json.key("geometry").object([&] {
        json.key("type").value("Point");
        write_geo_position(json.key("coordinates"), geo_position(instance, node));
      });
    });
  }
}

void write_geo_features(CompactJsonWriter& json, const Instance& instance, const Result& result) {
  const int routes = static_cast<int>(result.routes.size());
  const int longest = longest_route_index(result);
  for (int salesman = 0; salesman < routes; ++salesman) {
    json.object([&] {
      write_geo_route(json, instance, result.routes[salesman], salesman, salesman == longest);
    });
  }
  for (int salesman = 0; salesman < routes; ++salesman) {
    write_geo_stops(json, instance, result.routes[salesman], salesman);
  }
}

}  // namespace

void write_geojson(AtomicFile& file, const Instance& instance, const Result& result) {
  CompactJsonWriter json(file);
  json.object([&] {
    json.key("type").value("FeatureCollection");
    json.key("name").value(instance.name);
    json.key("features").array([&] { write_geo_features(json, instance, result); });
  });
  file.write("\n");
}

}  // namespace mtsp
