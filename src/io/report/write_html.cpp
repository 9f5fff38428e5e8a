#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "io/report/assets.hpp"
#include "io/report/route_map.hpp"
#include "io/report/route_sheets.hpp"
#include "io/report/timeline.hpp"
#include "io/result/description.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"
#include "io/text/json_writer.hpp"
#include "io/text/units.hpp"
#include "model/routes.hpp"
#include "settings/names.hpp"

namespace mtsp {
namespace {

using ReportFacts = std::vector<std::pair<std::string, std::string>>;

/// Map coordinates are whole numbers up to this, which is finer than the deepest zoom shows.
constexpr double report_map_side = 1e7;

void write_report_facts(TextOutput& file, std::string_view kind, const ReportFacts& facts) {
  file.write(fmt::format("<dl class=\"{}\">\n", kind));
  for (const auto& [name, value] : facts) {
    file.write(
        fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", markup_text(name), markup_text(value)));
  }
  file.write("</dl>\n");
}

void write_report_head(TextOutput& file, const Instance& instance, const Result& result) {
  file.write(fmt::format(
      R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{0} · mtsp_island</title>
<style>{1}</style>
</head>
<body>
<h1>{0}</h1>
<p>{2} nodes, {3} {4}. Lengths are in {5}.</p>
<main>
)",
      instance.name.empty() ? "Routes" : markup_text(instance.name), report_style,
      known_nodes(instance), result.routes.size(), result.routes.size() == 1 ? "route" : "routes",
      is_time_unit(known_unit_of_length(instance)) ? "hours and minutes"
                                                   : unit_of_length(instance)));
}

void write_report_figures(TextOutput& file, const Result& result, std::string_view unit) {
  if (!result.feasible()) {
    file.write(
        fmt::format("<p class=\"alert\">No solution was found that meets every limit. In this best "
                    "attempt, {}.</p>\n",
                    markup_text(fmt::format("{}", fmt::join(result.violations, "; ")))));
  }
  if (result.missing_links > 0) {
    file.write(
        fmt::format("<p class=\"alert\">Legs over links that the matrix marks as missing: "
                    "{}. No solution without one was found.</p>\n",
                    result.missing_links));
  }
  if (const std::size_t count = result.unserved.size(); count > 0) {
    file.write(fmt::format(R"(<p class="alert"><a href="#unserved">{} {} not served</a>.</p>)",
                           count, count == 1 ? "stop is" : "stops are"));
  }
  if (result.stop == Stop::running && result.run.generations > 0) {
    file.write(
        "<p class=\"alert\">The run had not finished: these are its best routes so far.</p>");
  }
  write_report_facts(file, "figures",
                     {{"Longest route", readable(result.longest(), unit)},
                      {"Lower bound", readable(result.lower_bound, unit)},
                      {"Above the optimum by at most",
                       result.optimal ? "0% (optimal)" : gap_percent(result.gap())},
                      {"Total length", readable(result.total(), unit)},
                      {"Longest less shortest", readable(result.amplitude(), unit)}});
}

void write_report_map(TextOutput& file, const Result& result) {
  file.write(fmt::format(R"(<section id="map-section">
<div class="heading"><h2>Map</h2>
<button id="zoom-in" aria-label="Zoom in">+</button>
<button id="zoom-out" aria-label="Zoom out">−</button>
<button id="zoom-fit">Fit</button></div>
<p>The longest route is black; squares are starts and ends{}.
<span class="on-screen">Scroll, drag, or click a route.</span></p>
<noscript><p>The map and the chart need JavaScript.</p></noscript>
<canvas id="map" tabindex="0" role="img" aria-label="Map of the routes"></canvas>
<div id="tip" hidden></div>
</section>
)",
                         result.unserved.empty() ? "" : "; red crosses are not served"));
}

void write_report_lengths(TextOutput& file, const Plan& plan,
                          const std::vector<std::string_view>& colours) {
  const Instance& instance = plan.instance;
  const Result& result = plan.result;
  double full = std::isfinite(result.lower_bound) ? result.lower_bound : 0;
  for (const Route& route : result.routes) {
    full = std::isfinite(route.length) ? std::max(full, route.length) : full;
  }
  const auto percent = [&](double length) {
    return full > 0 ? std::clamp(100 * length / full, 0.0, 100.0) : 0;
  };
  file.write(fmt::format(R"(<section id="lengths" style="--bound: {:.2f}%">
<h2>Route lengths</h2>
<p>The dashed line is the lower bound: in every solution, some route reaches it.
The optimum lies between that line and the longest route here.</p>
<div class="scroll"><table>
<thead><tr><th>Route</th><th>Stops</th><th>Length</th><th></th></tr></thead>
<tbody>
)",
                         percent(result.lower_bound)));
  const int longest = longest_route_index(result);
  for (int index = 0; index < static_cast<int>(result.routes.size()); ++index) {
    const Route& route = result.routes[index];
    const std::string name = fmt::format(
        "{}{}", index + 1,
        instance.fleet.names.empty() ? "" : " " + markup_text(instance.fleet.name_of(index)));
    file.write(fmt::format(
        "<tr{}><th>{}</th><td>{}</td><td>{}</td><td class=\"bar\"><div>"
        "<i style=\"width: {:.2f}%; background: {}\"></i></div></td></tr>\n",
        index == longest ? R"( class="longest" title="The longest route")" : "",
        has_route_sheets(plan) ? fmt::format(R"(<a href="#route-{}">{}</a>)", index + 1, name)
                               : name,
        count_stops(instance.fleet, index, route.nodes),
        readable(route.length, known_unit_of_length(instance)), percent(route.length),
        colours[index]));
  }
  file.write("</tbody></table></div>\n</section>\n");
}

void write_report_convergence(TextOutput& file) {
  file.write(R"(<section class="on-screen">
<div class="heading"><h2>Convergence</h2>
<select id="chart-range" aria-label="Range of lengths">
<option value="late">Close up</option><option value="all">Whole range</option></select></div>
<p>The longest route of each island's best solution.</p>
<svg id="chart" role="img" aria-label="Convergence of each island"></svg>
<div id="legend"></div>
</section>
)");
}

void write_report_run(TextOutput& file, const Result& result) {
  const RunSummary& run = result.run;
  if (run.version.empty() && run.command.empty()) {
    return;
  }
  file.write("<section class=\"on-screen\">\n<h2>Run</h2>\n");
  if (!run.command.empty()) {
    file.write(fmt::format("<pre id=\"command\">{}</pre>\n", markup_text(run.command)));
  }
  write_report_facts(
      file, "facts",
      {{"Algorithm", fmt::format("{}, {}", name_of(run.algorithm), name_of(run.preset))},
       {"Ranks × threads", fmt::format("{} × {}", run.ranks, run.threads)},
       {"Seed", std::to_string(run.seed)},
       {"Generations", std::to_string(run.generations)},
       {"Seconds", fmt::format("{:.2f}", run.seconds)},
       {"Seconds to best", fmt::format("{:.2f}", run.seconds_to_best)},
       {"Stop", std::string(name_of(result.stop))},
       {"Version", run.version}});
  if (!run.settings.empty()) {
    file.write("<h2>Settings</h2>\n");
    write_report_facts(file, "facts", run.settings);
  }
  file.write("</section>\n");
}

void write_report_map_data(CompactJsonWriter& json, const Instance& instance, const Result& result,
                           const RouteMap& map, const std::vector<std::string_view>& colours) {
  const auto whole = [](double share) { return ShortReal{std::round(share * report_map_side)}; };
  json.key("width").value(map.width * report_map_side);
  json.key("height").value(map.height * report_map_side);
  json.key("step").value(map.side / report_map_side);
  json.key("unit").value(map.unit);
  json.key("numbered").list(result.routes, [&](const Route& route) {
    return numbered_node(map, route);
  });
  json.key("longest").value(longest_route_index(result));
  json.key("x").list(map.places, [&](const Point& at) { return whole(at.x); });
  json.key("y").list(map.places, [&](const Point& at) { return whole(at.y); });
  json.key("ids").list(instance.ids, [](const std::string& id) { return JsonId{id}; });
  json.key("terminals").list(terminal_nodes(instance.fleet));
  json.key("unserved").list(result.unserved, [](const UnservedStop& stop) { return stop.node; });
  json.key("colours").list(colours);
  json.key("routes").array([&] {
    const std::vector<int> no_nodes;
    for (int salesman = 0; salesman < std::ssize(result.routes); ++salesman) {
      const Route& route = result.routes[salesman];
      json.list(is_idle(instance.fleet, salesman, route) ? no_nodes : route.nodes);
    }
  });
}

/// What main.js reads.
void write_report_data(TextOutput& file, const Instance& instance, const Result& result,
                       const RouteMap& map, const std::vector<std::string_view>& colours) {
  file.write(R"(<script id="report-data" type="application/json">)");
  CompactJsonWriter json(file);
  json.object([&] {
    json.key("bound").value(result.lower_bound);
    json.key("history").array([&] {
      for (const IslandStatistics& row : result.history) {
        json.row(row.island, row.seconds, row.best);
      }
    });
    if (!map.places.empty()) {
      json.key("map").object([&] { write_report_map_data(json, instance, result, map, colours); });
    }
  });
  file.write("</script>\n");
}

void write_report_scripts(TextOutput& file) {
  file.write(fmt::format("<script>\n\"use strict\";{}{}{}</script>\n", report_map_script,
                         report_chart_script, report_main_script));
}

}  // namespace

void write_html(TextOutput& file, const Plan& plan) {
  const Instance& instance = plan.instance;
  const Result& result = plan.result;
  const bool has_map = !instance.points.empty();
  const RouteMap map = has_map ? lay_out_map(instance) : RouteMap{};
  const std::vector<std::string_view> colours = route_colours(map, result);
  write_report_head(file, instance, result);
  write_report_figures(file, result, known_unit_of_length(instance));
  file.write("<div class=\"beside\">\n");
  if (has_map) {
    write_report_map(file, result);
  }
  write_report_lengths(file, plan, colours);
  file.write("</div>\n");
  write_timeline(file, plan, colours);
  write_unserved_sheet(file, plan);
  write_route_sheets(file, plan, map, colours);
  if (!result.history.empty()) {
    write_report_convergence(file);
  }
  write_report_run(file, result);
  file.write("</main>\n");
  write_report_data(file, instance, result, map, colours);
  write_report_scripts(file);
  file.write("</body>\n</html>\n");
}

}  // namespace mtsp
