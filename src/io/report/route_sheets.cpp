#include "io/report/route_sheets.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <unordered_map>

#include "io/result/description.hpp"
#include "io/text/escape.hpp"
#include "io/text/units.hpp"
#include "model/clock_text.hpp"
#include "model/routes.hpp"
#include "model/timetable.hpp"

namespace mtsp {
namespace {

constexpr int max_listed_nodes = 20'000;
/// Beyond this, numbers would cover a sketch, and the sketch would push the list off its page.
constexpr std::size_t max_sketched_stops = 32;

std::string sheet_detail(std::string_view name, std::string_view value) {
  return value.empty() ? ""
                       : fmt::format(" <span><small>{}</small> {}</span>", markup_text(name),
                                     markup_text(value));
}

std::string stop_details(const Instance& instance, int node) {
  std::string text;
  if (!instance.skills.empty()) {
    text = sheet_detail("needs", fmt::format("{}", fmt::join(instance.skills[node], ", ")));
  }
  for (const TextColumn& column : instance.columns) {
    text += sheet_detail(column.name, column.cells[node]);
  }
  return text;
}

class RouteSheets {
 public:
  RouteSheets(TextOutput& file, const Plan& plan, const RouteMap& map)
      : file_(file),
        plan_(plan),
        instance_(plan.instance),
        map_(map),
        junctions_(route_junctions(instance_, plan.result)),
        distance_unit_(unit_of_distance(instance_)),
        length_unit_(known_unit_of_length(instance_)),
        served_(has_service_times(instance_)),
        terminals_(terminal_nodes(instance_.fleet)),
        clocked_(plan.is_timed()),
        timed_(clocked_ || served_ || has_speed(instance_.fleet) || is_time_unit(length_unit_)) {}

  void write(int salesman, std::string_view colour) {
    const Route& route = plan_.result.routes[salesman];
    const bool idle = is_idle(instance_.fleet, salesman, route);
    const std::vector<PlannedStop> stops = plan_.stops_of(salesman);
    file_.write(fmt::format(
        R"(<section class="sheet{0}" id="route-{1}">
<h2><i style="background: {2}"></i>Route {1} of {3}{6}<small>{4}</small></h2>
<p>{5}</p>
)",
        idle       ? " idle"
        : clocked_ ? " clocked"
                   : "",
        salesman + 1, colour, plan_.result.routes.size(), markup_text(instance_.name),
        idle ? "This salesman stays at home." : totals(salesman, stops),
        instance_.fleet.names.empty() ? ""
                                      : ": " + markup_text(instance_.fleet.name_of(salesman))));
    if (!idle) {
      file_.write("<div class=\"beside\">\n");
      if (!map_.places.empty() && stops.size() <= max_sketched_stops) {
        write_sketch(stops, colour);
      }
      write_table(stops);
      file_.write("</div>\n");
      if (!junctions_.empty()) {
        file_.write(
            fmt::format("<p>Way: {}</p>\n",
                        markup_text(fmt::format("{}", fmt::join(junctions_[salesman], " › ")))));
      }
    }
    file_.write("</section>\n");
  }

 private:
  static std::string shown(double value, std::string_view unit) {
    return std::isnan(value) ? "" : std::isinf(value) ? "no link" : readable(value, unit);
  }

  [[nodiscard]] std::string totals(int salesman, const std::vector<PlannedStop>& stops) const {
    const Route& route = plan_.result.routes[salesman];
    const auto cities = std::ranges::count(stops, "city", &PlannedStop::role);
    std::string text = fmt::format("{} stop{} · {}", cities, cities == 1 ? "" : "s",
                                   readable(route.length, length_unit_));
    if (timed_ && !std::isnan(stops.back().travelled) &&
        (served_ || clocked_ || !is_time_unit(distance_unit_))) {
      text += fmt::format(" · {} of travel", readable(stops.back().travelled, distance_unit_));
    }
    if (!instance_.demand.empty()) {
      text += " · " + load_text(instance_, salesman, stops);
    }
    if (clocked_) {
      const std::string shift = window_text(instance_, instance_.fleet.shift_of(salesman));
      text += " · " + span_text(instance_, stops) + (shift.empty() ? "" : " · shift " + shift);
    }
    text += timed_ && !clocked_ ? ". Arrivals count from the start." : ".";
    return text +
           (instance_.metric == Metric::great_circle ? " Distances are straight lines." : "");
  }

  /// The route alone, with its stops numbered as in the list.
  void write_sketch(const std::vector<PlannedStop>& stops, std::string_view colour) {
    constexpr double width = 340;
    constexpr double most_height = 220;
    constexpr double margin = 12;
    std::vector<Point> places(stops.size());
    std::ranges::transform(stops, places.begin(),
                           [&](const PlannedStop& stop) { return map_.places[stop.node]; });
    const auto [left, right] = std::ranges::minmax(places, {}, &Point::x);
    const auto [top, bottom] = std::ranges::minmax(places, {}, &Point::y);
    const double scale = 1 / std::max({(right.x - left.x) / (width - 2 * margin),
                                       (bottom.y - top.y) / (most_height - 2 * margin), 1e-12});
    std::string line;
    std::string marks;
    for (std::size_t index = 0; index < stops.size(); ++index) {
      const double x = width / 2 + (places[index].x - (left.x + right.x) / 2) * scale;
      const double y = margin + (places[index].y - top.y) * scale;
      line += fmt::format("{:.1f},{:.1f} ", x, y);
      if (instance_.fleet.no_depot && stops[index].role == "end") {
        continue;
      }
      marks += stops[index].role == "city"
                   ? fmt::format(R"(<circle cx="{0:.1f}" cy="{1:.1f}" r="7"/>)"
                                 R"(<text x="{0:.1f}" y="{1:.1f}" dy="3">{2}</text>)",
                                 x, y, stops[index].cities)
                   : fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="10" height="10"/>)", x - 5,
                                 y - 5);
    }
    file_.write(
        fmt::format("<svg class=\"sketch\" viewBox=\"0 0 {} {:.0f}\" stroke=\"{}\" role=\"img\" "
                    "aria-label=\"Sketch of the route\"><polyline points=\"{}\"/>{}</svg>\n",
                    width, (bottom.y - top.y) * scale + 2 * margin, colour, line, marks));
  }

  /// What is to be handed over at each city of a route with pairs.
  [[nodiscard]] std::unordered_map<int, std::string> handovers(
      const std::vector<PlannedStop>& stops) const {
    std::unordered_map<int, std::string> texts;
    for (const PlannedStop& stop : stops) {
      if (stop.role == "city" && is_pickup(instance_, stop.node)) {
        const int target = instance_.deliver_to[stop.node];
        const std::string amount =
            instance_.demand.empty() ? "" : fmt::format("{:.10g} ", instance_.demand[stop.node]);
        texts[stop.node] += sheet_detail("pick up", amount + "for " + instance_.id(target));
        const bool to_end = std::ranges::binary_search(terminals_, target);
        texts[to_end ? -1 : target] +=
            sheet_detail("deliver", amount + "from " + instance_.id(stop.node));
      }
    }
    return texts;
  }

  static std::string cell(bool filled, const std::string& text) {
    return fmt::format("<td>{}</td>", filled ? text : "");
  }

  [[nodiscard]] std::string time_cells(const PlannedStop& stop) const {
    const bool is_start = stop.role == "start";
    const Window window = instance_.window(stop.node);
    const std::string arrival = clock_text(instance_, stop.arrival, false);
    return (is_late(stop.arrival, window.closes)
                ? fmt::format(R"(<td class="late">{} late</td>)", arrival)
                : cell(!is_start, arrival)) +
           cell(stop.wait > 0, shown(stop.wait, length_unit_)) +
           cell(stop.role != "end", clock_text(instance_, stop.leave, false)) +
           (instance_.windows.empty() ? "" : cell(true, window_text(instance_, window)));
  }

  void write_table(const std::vector<PlannedStop>& stops) {
    const bool loaded = !instance_.demand.empty();
    const bool stays = served_ && !clocked_;
    file_.write(
        fmt::format("<table>\n<thead><tr><th>#</th><th "
                    "class=\"stop\">Stop</th><th>{}</th><th>{}</th>{}{}{}</tr>"
                    "</thead>\n<tbody>\n",
                    is_time_unit(distance_unit_) ? "Travel" : "Distance",
                    clocked_ ? "Arrive</th><th>Wait</th><th>Leave"
                    : timed_ ? "Arrival"
                             : "So far",
                    clocked_ && !instance_.windows.empty() ? "<th>Window</th>" : "",
                    stays ? "<th>Stay</th>" : "", loaded ? "<th>Load</th>" : ""));
    std::unordered_map<int, std::string> handed = handovers(stops);
    for (const PlannedStop& stop : stops) {
      const bool is_city = stop.role == "city";
      const bool is_start = &stop == stops.data();
      file_.write(fmt::format(
          "<tr><th>{}</th><td class=\"stop\"><b>{}</b>{}{}</td>{}{}{}{}</tr>\n",
          is_city ? std::to_string(stop.cities) : std::string(stop.role),
          markup_text(instance_.id(stop.node)), handed[stop.role == "end" ? -1 : stop.node],
          stop_details(instance_, stop.node), cell(!is_start, shown(stop.leg, distance_unit_)),
          clocked_ ? time_cells(stop) : cell(!is_start, shown(stop.arrival, length_unit_)),
          stays ? cell(stop.service > 0, shown(stop.service, length_unit_)) : "",
          loaded ? cell(is_city || !instance_.deliver_to.empty(), fmt::format("{:.10g}", stop.load))
                 : ""));
    }
    file_.write("</tbody></table>\n");
  }

  TextOutput& file_;
  const Plan& plan_;
  const Instance& instance_;
  const RouteMap& map_;
  std::vector<std::vector<std::string>> junctions_;
  std::string_view distance_unit_;
  std::string_view length_unit_;
  bool served_;
  std::vector<int> terminals_;
  bool clocked_;
  /// Whether lengths are times.
  bool timed_;
};

}  // namespace

bool has_route_sheets(const Plan& plan) {
  return known_nodes(plan.instance) + std::ssize(plan.result.routes) <= max_listed_nodes;
}

void write_unserved_sheet(TextOutput& file, const Plan& plan) {
  const Instance& instance = plan.instance;
  const std::vector<UnservedStop>& stops = plan.result.unserved;
  if (stops.empty()) {
    return;
  }
  const std::size_t listed = std::min<std::size_t>(stops.size(), max_listed_nodes / 10);
  file.write(fmt::format(
      "<section id=\"unserved\">\n<h2>Not served</h2>\n{}<div class=\"scroll\"><table><tbody>\n",
      listed < stops.size()
          ? fmt::format("<p>The first {}. A result file that ends in .csv has them all.</p>\n",
                        listed)
          : ""));
  for (const auto& [node, reason] : std::span(stops).first(listed)) {
    file.write(fmt::format(
        "<tr><td class=\"stop\"><b>{}</b>{}{}{}</td><td>{}</td></tr>\n",
        markup_text(instance.id(node)),
        sheet_detail("window", window_text(instance, instance.window(node))),
        sheet_detail("priority",
                     instance.priority.empty() ? "" : fmt::format("{:g}", instance.priority[node])),
        stop_details(instance, node), markup_text(reason)));
  }
  file.write("</tbody></table></div>\n</section>\n");
}

void write_route_sheets(TextOutput& file, const Plan& plan, const RouteMap& map,
                        const std::vector<std::string_view>& colours) {
  if (!has_route_sheets(plan)) {
    file.write(
        "<section><h2>Stops</h2><p>There are too many to list here. A result file that ends "
        "in .csv has them all, in order.</p></section>\n");
    return;
  }
  RouteSheets sheets(file, plan, map);
  for (int salesman = 0; salesman < std::ssize(plan.result.routes); ++salesman) {
    sheets.write(salesman, colours[salesman]);
  }
}

}  // namespace mtsp
