#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>

#include "io/report/route_map.hpp"
#include "io/result/description.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"

namespace mtsp {
namespace {

/// Draws a map with plain attributes and no style sheet, which every SVG editor and converter
/// takes.
class SvgFigure {
 public:
  SvgFigure(AtomicFile& file, const Instance& instance, const Result& result)
      : file_(file),
        instance_(instance),
        result_(result),
        map_(lay_out_map(instance)),
        colours_(route_colours(map_, result)),
        longest_(longest_route_index(result)),
        width_(std::max(min_width, map_.width * side) + 2 * margin),
        height_(map_.height * side + 2 * margin + caption_height),
        stroke_(std::clamp(60 / std::sqrt(static_cast<double>(map_.places.size())), 0.25, 2.0)) {}

  void draw() {
    file_.write(fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0:.0f} {1:.0f}" width="{0:.0f}" height="{1:.0f}">
<title>{2}</title>
<rect width="100%" height="100%" fill="#ffffff"/>
)",
        width_, height_, markup_text(instance_.name)));
    for (int route = 0; route < static_cast<int>(result_.routes.size()); ++route) {
      if (route != longest_) {
        draw_route(route, stroke_);
      }
    }
    if (!result_.routes.empty()) {
      draw_route(longest_, stroke_ * 1.7);
    }
    draw_terminals();
    draw_caption();
    file_.write("</svg>\n");
  }

 private:
  static constexpr double side = 800;
  static constexpr double min_width = 620;
  static constexpr double margin = 24;
  static constexpr double caption_height = 28;
  /// Past this, dots would hide the lines.
  static constexpr std::size_t max_dotted_nodes = 3000;

  [[nodiscard]] double x(int node) const {
    return (width_ - map_.width * side) / 2 + map_.places[node].x * side;
  }
  [[nodiscard]] double y(int node) const { return margin + map_.places[node].y * side; }

  void draw_route(int index, double stroke) {
    const Route& route = result_.routes[index];
    if (is_idle(instance_.fleet, route)) {
      return;
    }
    file_.write(fmt::format(
        R"(<g id="route-{0}" fill="{1}"><title>Route {0}: {2}</title>
<path fill="none" stroke="{1}" stroke-width="{3:.2f}" stroke-linejoin="round" d="M)",
        index + 1, colours_[index], readable_length(route.length), stroke));
    for (std::size_t stop = 0; stop < route.nodes.size(); ++stop) {
      const int node = route.nodes[stop];
      file_.write(fmt::format("{}{:.2f},{:.2f}", stop % 7 == 6 ? '\n' : ' ', x(node), y(node)));
    }
    file_.write("\"/>\n");
    if (map_.places.size() <= max_dotted_nodes) {
      draw_cities(route);
    }
    file_.write("</g>\n");
  }

  void draw_cities(const Route& route) {
    const std::size_t past_cities = route.nodes.size() - (instance_.fleet.open ? 0 : 1);
    for (std::size_t stop = 1; stop < past_cities; ++stop) {
      const int node = route.nodes[stop];
      file_.write(fmt::format(
          "<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\"><title>{}</title></circle>\n", x(node),
          y(node), stroke_ * (map_.places.size() > 300 ? 1.2 : 2),
          markup_text(instance_.id(node))));
    }
  }

  void draw_terminals() {
    file_.write("<g id=\"depots\" fill=\"#ffffff\" stroke=\"#000000\" stroke-width=\"2\">\n");
    for (const int node : terminal_nodes(instance_.fleet)) {
      file_.write(fmt::format(
          "<rect x=\"{:.2f}\" y=\"{:.2f}\" width=\"12\" height=\"12\"><title>{}</title></rect>\n",
          x(node) - 6, y(node) - 6, markup_text(instance_.id(node))));
    }
    file_.write("</g>\n");
  }

  void draw_caption() {
    const std::string unit = unit_of_length(instance_);
    file_.write(fmt::format(
        R"(<text id="caption" x="{:.0f}" y="{:.0f}" text-anchor="middle" font-family="sans-serif" font-size="15">{}{}m = {}, longest route (black) {}{}</text>
)",
        width_ / 2, height_ - 16, markup_text(instance_.name), instance_.name.empty() ? "" : ": ",
        result_.routes.size(), readable_length(result_.longest()),
        unit == "input units" ? "" : " " + unit));
  }

  AtomicFile& file_;
  const Instance& instance_;
  const Result& result_;
  RouteMap map_;
  std::vector<std::string_view> colours_;
  int longest_;
  double width_;
  double height_;
  double stroke_;
};

}  // namespace

void write_svg(AtomicFile& file, const Instance& instance, const Result& result) {
  SvgFigure(file, instance, result).draw();
}

}  // namespace mtsp
