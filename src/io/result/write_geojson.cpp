#include <fmt/core.h>

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "io/result/description.hpp"
#include "io/result/json_text.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"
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

std::string geo_text(const GeoPosition& position) {
  return fmt::format("[{}, {}]", position.longitude, position.latitude);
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

void write_geo_lines(AtomicFile& file, const std::vector<GeoLine>& lines) {
  const bool cut = lines.size() > 1;
  file.write(cut ? R"({"type": "MultiLineString", "coordinates": [)"
                 : R"({"type": "LineString", "coordinates": )");
  for (const GeoLine& line : lines) {
    write_json_list(file, &line == lines.data() ? "\n    " : ",\n    ", line, geo_text);
  }
  file.write(cut ? "]}" : "}");
}

void write_geo_route(AtomicFile& file, const Instance& instance, const Route& route, int salesman,
                     bool longest) {
  file.write(fmt::format(
      R"(  {{"type": "Feature", "properties": {{"role": "route", "salesman": {}, "length": {}, )"
      R"("unit": "{}", "longest": {}}}, "geometry": )",
      salesman + 1, json_real(route.length), unit_of_length(instance), longest));
  if (is_idle(instance.fleet, route)) {
    file.write("null");
  } else {
    write_geo_lines(file, cut_at_date_line(instance, route));
  }
  file.write("}");
}

void write_geo_stops(AtomicFile& file, const Instance& instance, const Route& route, int salesman) {
  for (std::size_t stop = 0; stop < route.nodes.size(); ++stop) {
    const int node = route.nodes[stop];
    const bool is_end = stop > 0 && !instance.fleet.open && stop + 1 == route.nodes.size();
    if (is_end && node == route.nodes.front()) {
      break;
    }
    const char* role = is_end ? "end" : stop == 0 ? "start" : "city";
    file.write(fmt::format(
        ",\n"
        R"(  {{"type": "Feature", "properties": {{"role": "{}", "salesman": {}, "stop": {}, )"
        R"("id": {}}}, "geometry": {{"type": "Point", "coordinates": {}}}}})",
        role, salesman + 1, stop, json_id(instance.id(node)),
        geo_text(geo_position(instance, node))));
  }
}

}  // namespace

void write_geojson(AtomicFile& file, const Instance& instance, const Result& result) {
  const int routes = static_cast<int>(result.routes.size());
  const int longest = longest_route_index(result);
  file.write(fmt::format(R"({{"type": "FeatureCollection", "name": {}, "features": [)",
                         json_string(instance.name)));
  for (int salesman = 0; salesman < routes; ++salesman) {
    file.write(salesman == 0 ? "\n" : ",\n");
    write_geo_route(file, instance, result.routes[salesman], salesman, salesman == longest);
  }
  for (int salesman = 0; salesman < routes; ++salesman) {
    write_geo_stops(file, instance, result.routes[salesman], salesman);
  }
  file.write("\n]}\n");
}

}  // namespace mtsp
