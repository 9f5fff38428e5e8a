#include <fmt/core.h>

#include <cstddef>
#include <string>

#include "io/result/description.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"
#include "model/metrics.hpp"

namespace mtsp {
namespace {

std::string csv_place_header(const Instance& instance) {
  if (instance.points.empty()) {
    return "";
  }
  return is_geographic(instance.metric) ? ",latitude,longitude" : ",x,y";
}

std::string csv_place(const Instance& instance, int node) {
  if (instance.points.empty()) {
    return "";
  }
  const Point place = decimal_degrees(instance.metric, instance.points[node]);
  return fmt::format(",{},{}", place.x, place.y);
}

void write_csv_route(AtomicFile& file, const Instance& instance, int salesman, const Route& route) {
  const bool has_distances = instance.size() > 0;
  const bool travels = has_distances && !is_idle(instance.fleet, route);
  double travelled = 0;
  double served = 0;
  for (std::size_t stop = 0; stop < route.nodes.size(); ++stop) {
    const int node = route.nodes[stop];
    const bool is_end = !instance.fleet.open && stop + 1 == route.nodes.size();
    const bool is_city = stop > 0 && !is_end;
    const double leg = travels && stop > 0 ? instance.distance(route.nodes[stop - 1], node) : 0;
    const double service = is_city && !instance.service.empty() ? instance.service[node] : 0;
    travelled += leg;
    served += service;
    const char* role = is_city ? "city" : stop == 0 ? "start" : "end";
    file.write(fmt::format("{},{},{},{}{}", salesman + 1, stop, csv_cell(instance.id(node)), role,
                           csv_place(instance, node)));
    file.write(has_distances ? fmt::format(",{},{},{}\n", leg, service,
                                           travelled / instance.fleet.speed + served)
                             : fmt::format(",,{},\n", service));
  }
}

}  // namespace

void write_csv(AtomicFile& file, const Instance& instance, const Result& result) {
  file.write(
      fmt::format("salesman,stop,id,role{},distance,service,length\n", csv_place_header(instance)));
  for (int salesman = 0; salesman < static_cast<int>(result.routes.size()); ++salesman) {
    write_csv_route(file, instance, salesman, result.routes[salesman]);
  }
}

}  // namespace mtsp
