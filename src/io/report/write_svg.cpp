#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <string>

#include "io/report/route_map.hpp"
#include "io/result/description.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

/// Draws a map with plain attributes and no style sheet, which every SVG editor and converter
/// takes.
class SvgFigure {
 public:
  SvgFigure(TextOutput& file, const Instance& instance, const Result& result)
      : file_(file),
        instance_(instance),
        result_(result),
        map_(lay_out_map(instance)),
        colours_(route_colours(map_, result)),
        longest_(longest_route_index(result)),
        width_(std::max(min_width, map_.width * side) + 2 * margin),
        legend_top_(map_.height * side + 2 * margin + scale_height),
        entry_width_(instance.fleet.names.empty() ? 200 : 300),
        legend_columns_(static_cast<int>((width_ - 2 * margin) / entry_width_)),
        legend_entries_(std::min(static_cast<int>(result.routes.size()), max_numbered_routes)),
        height_(legend_top_ + std::ceil(1.0 * legend_entries_ / legend_columns_) * entry_height +
                caption_height),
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
    draw_unserved();
    draw_terminals();
    draw_numbers();
    draw_scale();
    draw_legend();
    draw_caption();
    file_.write("</svg>\n");
  }

 private:
  static constexpr double side = 800;
  static constexpr double min_width = 620;
  static constexpr double margin = 24;
  static constexpr double caption_height = 36;
  static constexpr double scale_height = 28;
  static constexpr double entry_height = 22;
  static constexpr int max_numbered_routes = 120;
  /// Past this, dots would hide the lines.
  static constexpr std::size_t max_dotted_nodes = 3000;

  [[nodiscard]] double x(int node) const {
    return (width_ - map_.width * side) / 2 + map_.places[node].x * side;
  }
  [[nodiscard]] double y(int node) const { return margin + map_.places[node].y * side; }

  [[nodiscard]] std::string length_of(const Route& route) const {
    return readable(route.length, known_unit_of_length(instance_));
  }

  void draw_route(int index, double stroke) {
    const Route& route = result_.routes[index];
    if (is_idle(instance_.fleet, index, route)) {
      return;
    }
    file_.write(fmt::format(
        R"(<g id="route-{0}" fill="{1}"><title>{4}: {2}</title>
<path fill="none" stroke="{1}" stroke-width="{3:.2f}" stroke-linejoin="round" d="M)",
        index + 1, colours_[index], length_of(route), stroke,
        markup_text(route_title(instance_.fleet, index))));
    for (std::size_t stop = 0; stop < route.nodes.size(); ++stop) {
      const int node = route.nodes[stop];
      file_.write(fmt::format("{}{:.2f},{:.2f}", stop % 7 == 6 ? '\n' : ' ', x(node), y(node)));
    }
    file_.write("\"/>\n");
    if (map_.places.size() <= max_dotted_nodes) {
      draw_cities(index, route);
    }
    draw_arrows(route);
    file_.write("</g>\n");
  }

  void draw_cities(int index, const Route& route) {
    for (const int node : visits_of(instance_.fleet, index, route.nodes)) {
      file_.write(fmt::format(
          "<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\"><title>{}</title></circle>\n", x(node),
          y(node), stroke_ * (map_.places.size() > 300 ? 1.2 : 2),
          markup_text(instance_.id(node))));
    }
  }

  /// On legs that have room for one, at intervals along the route.
  void draw_arrows(const Route& route) {
    constexpr double interval = 160;
    const double size = 2 + 2.5 * stroke_;
    double since_last = interval;
    for (std::size_t stop = 1; stop < route.nodes.size(); ++stop) {
      const int from = route.nodes[stop - 1];
      const int to = route.nodes[stop];
      const double length = std::hypot(x(to) - x(from), y(to) - y(from));
      since_last += length;
      if (since_last >= interval && length >= 3 * size) {
        since_last = 0;
        file_.write(fmt::format(
            "<path class=\"arrow\" transform=\"translate({:.1f} {:.1f}) rotate({:.0f}) "
            "scale({:.1f})\" d=\"M1,0 -1,0.8 -1,-0.8Z\"/>\n",
            (x(from) + x(to)) / 2, (y(from) + y(to)) / 2,
            std::atan2(y(to) - y(from), x(to) - x(from)) * 180 / std::numbers::pi, size));
      }
    }
  }

  void draw_badge(int route, double at_x, double at_y) {
    file_.write(fmt::format(
        R"(<circle cx="{0:.1f}" cy="{1:.1f}" r="9" fill="#ffffff" stroke="{3}" stroke-width="2.5"/><text x="{0:.1f}" y="{2:.1f}" text-anchor="middle" font-size="10" font-weight="bold">{4}</text>
)",
        at_x, at_y, at_y + 3.5, colours_[route], route + 1));
  }

  void draw_numbers() {
    file_.write("<g id=\"numbers\" font-family=\"sans-serif\">\n");
    for (int route = 0; route < legend_entries_; ++route) {
      if (!is_idle(instance_.fleet, route, result_.routes[route])) {
        const int node = numbered_node(map_, result_.routes[route]);
        draw_badge(route, x(node), y(node));
      }
    }
    file_.write("</g>\n");
  }

  void draw_scale() {
    const double most = map_.side / 5;
    const double power = std::pow(10, std::floor(std::log10(most)));
    const double distance = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    const double length = distance / map_.side * side;
    file_.write(fmt::format(
        R"(<g id="scale"><path fill="none" stroke="#000000" d="M{0},{1:.0f}v5h{2:.1f}v-5"/><text x="{3:.0f}" y="{4:.0f}" font-family="sans-serif" font-size="12">{5:g} {6}</text></g>
)",
        margin, legend_top_ - scale_height, length, margin + length + 6,
        legend_top_ - scale_height + 6, distance, map_.unit));
  }

  void draw_legend() {
    file_.write("<g id=\"legend\" font-family=\"sans-serif\" font-size=\"12\">\n");
    for (int index = 0; index < legend_entries_; ++index) {
      const Route& route = result_.routes[index];
      const int row = index / legend_columns_;
      const double left = margin + index % legend_columns_ * entry_width_;
      const double middle = legend_top_ + row * entry_height;
      const int stops = count_stops(instance_.fleet, index, route.nodes);
      draw_badge(index, left + 9, middle);
      file_.write(fmt::format(
          "<text x=\"{:.0f}\" y=\"{:.0f}\">{}{}, {} stop{}</text>\n", left + 24, middle + 4,
          instance_.fleet.names.empty() ? "" : markup_text(instance_.fleet.name_of(index)) + ": ",
          length_of(route), stops, stops == 1 ? "" : "s"));
    }
    file_.write("</g>\n");
  }

  void draw_unserved() {
    const double arm = 1 + 2 * stroke_;
    for (const auto& [node, reason] : result_.unserved) {
      file_.write(fmt::format(
          R"(<path class="unserved" stroke="#c1121f" stroke-width="{0:.2f}" d="M{1:.2f},{2:.2f}l{3:.2f},{3:.2f}m0,-{3:.2f}l-{3:.2f},{3:.2f}"><title>{4}: {5}</title></path>
)",
          stroke_, x(node) - arm, y(node) - arm, 2 * arm, markup_text(instance_.id(node)),
          markup_text(reason)));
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
        R"(<text id="caption" x="{:.0f}" y="{:.0f}" text-anchor="middle" font-family="sans-serif" font-size="15">{}{}m = {}, longest route (black) {}{}{}{}</text>
)",
        width_ / 2, height_ - 16, markup_text(instance_.name), instance_.name.empty() ? "" : ": ",
        result_.routes.size(), readable(result_.longest(), known_unit_of_length(instance_)),
        unit == "input units" || !known_unit_of_length(instance_).empty() ? "" : " " + unit,
        result_.feasible() ? "" : "; not feasible",
        result_.unserved.empty()
            ? ""
            : fmt::format("; {} not served (crosses)", result_.unserved.size())));
  }

  TextOutput& file_;
  const Instance& instance_;
  const Result& result_;
  RouteMap map_;
  std::vector<std::string_view> colours_;
  int longest_;
  double width_;
  double legend_top_;
  double entry_width_;
  int legend_columns_;
  int legend_entries_;
  double height_;
  double stroke_;
};

}  // namespace

void write_svg(TextOutput& file, const Plan& plan) {
  SvgFigure(file, plan.instance, plan.result).draw();
}

}  // namespace mtsp
