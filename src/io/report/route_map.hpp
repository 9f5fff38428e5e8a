#pragma once

#include <string>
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
};

/// Needs coordinates. A globe is opened at the widest stretch of longitude without a node.
RouteMap lay_out_map(const Instance& instance);

/// One colour per route, told apart also by colour-blind readers. The longest is black, and routes
/// that lie side by side differ.
std::vector<std::string_view> route_colours(const RouteMap& map, const Result& result);

/// Every start and end, once.
std::vector<int> terminal_nodes(const Fleet& fleet);

/// A length for people: two decimals, or four significant digits of a small one.
std::string readable_length(double length);

}  // namespace mtsp
