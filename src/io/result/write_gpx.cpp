#include <fmt/format.h>

#include <cmath>
#include <string>

#include "io/result/description.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"
#include "model/metrics.hpp"

namespace mtsp {
namespace {

/// The schema's decimals have no exponent, and its longitudes stop short of 180.
std::string gpx_point(const Instance& instance, std::string_view element, int node,
                      std::string details) {
  const Point place = decimal_degrees(instance.metric, instance.points[node]);
  const double longitude = std::remainder(place.y, 360);
  for (const TextColumn& column : instance.columns) {
    if (const std::string& cell = column.cells[node]; !cell.empty()) {
      details += fmt::format("{}{}: {}", details.empty() ? "" : "; ", column.name, cell);
    }
  }
  return fmt::format("<{0} lat=\"{1:.9f}\" lon=\"{2:.9f}\"><name>{3}</name>{4}</{0}>\n", element,
                     place.x, longitude > 180 - 1e-9 ? -180 : longitude,
                     markup_text(instance.id(node)),
                     details.empty() ? "" : fmt::format("<desc>{}</desc>", markup_text(details)));
}

}  // namespace

void write_gpx(TextOutput& file, const Plan& plan) {
  const Instance& instance = plan.instance;
  file.write(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="mtsp_island" xmlns="http://www.topografix.com/GPX/1/1">
<metadata><name>{}</name>{}</metadata>
)",
                         markup_text(instance.name),
                         plan.result.feasible() ? "" : "<desc>Not feasible</desc>"));
  for (const UnservedStop& stop : plan.result.unserved) {
    file.write(gpx_point(instance, "wpt", stop.node, "Not served: " + stop.reason));
  }
  const bool timed = plan.is_timed();
  for (int salesman = 0; salesman < std::ssize(plan.result.routes); ++salesman) {
    const Route& route = plan.result.routes[salesman];
    if (is_idle(instance.fleet, salesman, route)) {
      continue;
    }
    file.write(fmt::format("<rte><name>{}</name><desc>{}</desc><number>{}</number>\n",
                           markup_text(route_title(instance.fleet, salesman)),
                           readable(route.length, known_unit_of_length(instance)), salesman + 1));
    for (const PlannedStop& stop : plan.stops_of(salesman)) {
      file.write(gpx_point(instance, "rtept", stop.node, timed ? times_text(instance, stop) : ""));
    }
    file.write("</rte>\n");
  }
  file.write("</gpx>\n");
}

}  // namespace mtsp
