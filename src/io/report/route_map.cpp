#include "io/report/route_map.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <numeric>

#include "io/result/description.hpp"
#include "model/metrics.hpp"

namespace mtsp {
namespace {

/// Okabe and Ito's palette, without the yellow that fades on white.
constexpr std::array<std::string_view, 6> route_palette{"#0072b2", "#e69f00", "#009e73",
                                                        "#cc79a7", "#56b4e9", "#d55e00"};
constexpr std::string_view longest_route_colour = "#000000";

/// The longitude just east of the widest stretch without one.
double western_edge(std::vector<double> longitudes) {
  std::ranges::sort(longitudes);
  double edge = longitudes.front();
  double widest = longitudes.front() + 360 - longitudes.back();
  for (std::size_t next = 1; next < longitudes.size(); ++next) {
    if (longitudes[next] - longitudes[next - 1] > widest) {
      widest = longitudes[next] - longitudes[next - 1];
      edge = longitudes[next];
    }
  }
  return edge;
}

/// An equirectangular projection, true to scale at the middle latitude.
std::vector<Point> flatten_globe(const Instance& instance) {
  std::vector<double> longitudes;
  std::vector<Point> places;
  for (const Point& point : instance.points) {
    const Point degrees = decimal_degrees(instance.metric, point);
    longitudes.push_back(std::remainder(degrees.y, 360));
    places.push_back({longitudes.back(), degrees.x});
  }
  const double edge = western_edge(std::move(longitudes));
  const auto [south, north] = std::ranges::minmax(places, {}, &Point::y);
  const double longitude_scale =
      std::max(0.1, std::cos((south.y + north.y) / 2 * std::numbers::pi / 180));
  for (Point& place : places) {
    place.x = (place.x < edge ? place.x + 360 : place.x) * longitude_scale;
  }
  return places;
}

/// The direction from a route's start to its middle.
double bearing_of(const RouteMap& map, const Route& route) {
  Point sum;
  for (const int node : route.nodes) {
    sum.x += map.places[node].x - map.places[route.nodes.front()].x;
    sum.y += map.places[node].y - map.places[route.nodes.front()].y;
  }
  return std::atan2(sum.y, sum.x);
}

}  // namespace

RouteMap lay_out_map(const Instance& instance) {
  RouteMap map{is_geographic(instance.metric) ? flatten_globe(instance) : instance.points};
  const auto [left, right] = std::ranges::minmax(map.places, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(map.places, {}, &Point::y);
  const double extent = std::max(right.x - left.x, top.y - bottom.y);
  const double side = extent > 0 ? extent : 1;
  for (Point& place : map.places) {
    place = {(place.x - left.x) / side, (top.y - place.y) / side};
  }
  map.width = (right.x - left.x) / side;
  map.height = (top.y - bottom.y) / side;
  return map;
}

std::vector<std::string_view> route_colours(const RouteMap& map, const Result& result) {
  std::vector<std::pair<double, int>> by_bearing;
  const int longest = longest_route_index(result);
  for (int route = 0; route < static_cast<int>(result.routes.size()); ++route) {
    if (route != longest) {
      by_bearing.emplace_back(map.places.empty() ? 0 : bearing_of(map, result.routes[route]),
                              route);
    }
  }
  std::ranges::sort(by_bearing);
  std::vector<std::string_view> colours(result.routes.size(), longest_route_colour);
  for (std::size_t turn = 0; turn < by_bearing.size(); ++turn) {
    // The last lies beside the first, so it must not begin the palette anew.
    const bool closes_circle = turn > 0 && turn + 1 == by_bearing.size();
    const std::size_t colour = turn % route_palette.size();
    colours[by_bearing[turn].second] = route_palette.at(closes_circle && colour == 0 ? 2 : colour);
  }
  return colours;
}

std::vector<int> terminal_nodes(const Fleet& fleet) {
  std::vector<int> nodes = fleet.starts;
  nodes.insert(nodes.end(), fleet.ends.begin(), fleet.ends.end());
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

std::string readable_length(double length) {
  if (!std::isfinite(length)) {
    return "∞";
  }
  const bool ordinary = length == 0 || (length >= 1 && length < 1e15);
  return ordinary ? fmt::format("{:.2f}", length) : fmt::format("{:.4g}", length);
}

}  // namespace mtsp
