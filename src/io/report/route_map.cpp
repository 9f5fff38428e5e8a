#include "io/report/route_map.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <numeric>
#include <string>

#include "io/result/description.hpp"
#include "io/text/units.hpp"
#include "model/metrics.hpp"

namespace mtsp {
namespace {

/// Okabe and Ito's palette, without the yellow that fades on white; then colours between them.
constexpr std::array<std::string_view, 20> route_palette{
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#6a2fb5",
    "#8b4a1c", "#e01b84", "#7fb800", "#1d2f8f", "#a80f2d", "#00c2c2", "#6e6e00",
    "#ff7f6e", "#1a5e20", "#a48cff", "#7b8794", "#ff1f1f", "#c400e0"};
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

Point middle_of(const RouteMap& map, const Route& route) {
  Point middle;
  for (const int node : route.nodes) {
    middle.x += map.places[node].x / static_cast<double>(route.nodes.size());
    middle.y += map.places[node].y / static_cast<double>(route.nodes.size());
  }
  return middle;
}

using PerColour = std::array<double, route_palette.size()>;

/// For each pair of colours: 1 if they are equal, and near 0 if nobody would confuse them.
std::vector<PerColour> colour_likeness() {
  const auto channel = [](std::size_t colour, std::size_t index) {
    return std::stoi(std::string(route_palette.at(colour).substr(1 + 2 * index, 2)), nullptr, 16);
  };
  std::vector<PerColour> likeness(route_palette.size());
  for (std::size_t one = 0; one < likeness.size(); ++one) {
    for (std::size_t other = 0; other < likeness.size(); ++other) {
      const auto apart = [&](int index) { return channel(one, index) - channel(other, index); };
      likeness[one].at(other) = std::exp(-std::hypot(apart(0), apart(1), apart(2)) / 40);
    }
  }
  return likeness;
}

struct ColouredRoute {
  int route;
  Point middle;
  /// From its start to its middle.
  double bearing;
  std::size_t colour = 0;
};

/// How near each colour already is to the route. Its neighbours lie just before it in bearing or,
/// as the circle closes, at the beginning.
PerColour colours_near(const std::vector<ColouredRoute>& routes, std::size_t turn) {
  constexpr std::size_t reach = 60;
  PerColour nearness{};
  for (std::size_t other = 0; other < turn; ++other) {
    other = other == reach ? std::max(other, turn - reach) : other;
    const double across = routes[turn].middle.x - routes[other].middle.x;
    const double down = routes[turn].middle.y - routes[other].middle.y;
    nearness.at(routes[other].colour) += 1 / (across * across + down * down + 1e-6);
  }
  return nearness;
}

}  // namespace

RouteMap lay_out_map(const Instance& instance) {
  RouteMap map{lies_on_globe(instance) ? flatten_globe(instance) : instance.points};
  const auto [left, right] = std::ranges::minmax(map.places, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(map.places, {}, &Point::y);
  const double extent = std::max(right.x - left.x, top.y - bottom.y);
  const double side = extent > 0 ? extent : 1;
  for (Point& place : map.places) {
    place = {(place.x - left.x) / side, (top.y - place.y) / side};
  }
  map.width = (right.x - left.x) / side;
  map.height = (top.y - bottom.y) / side;
  constexpr double km_per_degree = 111.195;
  map.side = lies_on_globe(instance) ? side * km_per_degree : side;
  const Unit* unit = find_unit(lies_on_globe(instance) ? "km" : instance.units.distance);
  const bool measures_points = lies_on_globe(instance) || instance.metric != Metric::matrix;
  map.unit = unit != nullptr && measures_points ? unit->name : "";
  return map;
}

std::vector<std::string_view> route_colours(const RouteMap& map, const Result& result) {
  std::vector<ColouredRoute> routes;
  const int longest = longest_route_index(result);
  for (int index = 0; index < std::ssize(result.routes); ++index) {
    const Route& route = result.routes[index];
    const Point middle = map.places.empty() ? Point{1.0 * index} : middle_of(map, route);
    const Point start =
        map.places.empty() || route.nodes.empty() ? Point() : map.places[route.nodes.front()];
    if (index != longest) {
      routes.push_back({index, middle, std::atan2(middle.y - start.y, middle.x - start.x)});
    }
  }
  std::ranges::stable_sort(routes, {}, &ColouredRoute::bearing);
  const std::vector<PerColour> likeness = colour_likeness();
  std::vector<std::string_view> colours(result.routes.size(), longest_route_colour);
  std::vector<std::size_t> unused;
  for (std::size_t turn = 0; turn < routes.size(); ++turn) {
    if (unused.empty()) {
      unused.resize(std::min(routes.size(), route_palette.size()));
      std::iota(unused.begin(), unused.end(), 0);
    }
    const PerColour nearness = colours_near(routes, turn);
    const auto best = std::ranges::min_element(unused, {}, [&](std::size_t colour) {
      return std::inner_product(nearness.begin(), nearness.end(), likeness[colour].begin(), 0.0);
    });
    routes[turn].colour = *best;
    colours[routes[turn].route] = route_palette.at(*best);
    unused.erase(best);
  }
  return colours;
}

std::vector<int> terminal_nodes(const Fleet& fleet) {
  std::vector<int> nodes = fleet.has_start() ? fleet.starts : std::vector<int>{};
  nodes.insert(nodes.end(), fleet.ends.begin(), fleet.ends.end());
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  return nodes;
}

int numbered_node(const RouteMap& map, const Route& route) {
  if (route.nodes.empty()) {
    return 0;
  }
  const Point& start = map.places[route.nodes.front()];
  const Point& end = map.places[route.nodes.back()];
  return std::ranges::max(route.nodes, {}, [&](int node) {
    const Point& at = map.places[node];
    const double from_start = std::hypot(at.x - start.x, at.y - start.y);
    // Routes may share their end, so it must not win.
    return std::min(from_start, 10 * std::hypot(at.x - end.x, at.y - end.y) + 1e-3 * from_start);
  });
}

}  // namespace mtsp
