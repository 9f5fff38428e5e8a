#pragma once

#include <string_view>
#include <vector>

#include "mtsp/model/instance.hpp"
#include "mtsp/model/result.hpp"

// What the figure and the report share, so that both draw a result alike.

namespace mtsp {

/// The nodes on a page: x to the right and y down, from 0, the longer side being 1.
struct RouteMap {
  std::vector<Point> places;
  double width = 0;
  double height = 0;
  /// What a length of 1 on the page is in `unit`, which is empty if it is not known.
  double side = 1;
  std::string_view unit{};
};

/// Needs coordinates. A globe is opened at the widest stretch of longitude without a node.
RouteMap lay_out_map(const Instance& instance);

/// One colour per route. The longest is black, the next 20 all differ, and routes that lie side by
/// side differ most. Colour-blind readers can tell up to 7 routes apart.
std::vector<std::string_view> route_colours(const RouteMap& map, const Result& result);

/// Every start and end, once.
std::vector<int> terminal_nodes(const Fleet& fleet);

/// The node that carries a route's number: the farthest from its start.
int numbered_node(const RouteMap& map, const Route& route);

}  // namespace mtsp
