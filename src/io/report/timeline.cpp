#include "io/report/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "io/report/route_sheets.hpp"
#include "io/result/description.hpp"
#include "io/text/escape.hpp"
#include "model/clock_text.hpp"
#include "model/timetable.hpp"

namespace mtsp {
namespace {

/// A round interval that divides `span` into at most eight. `unit` is that of clock_seconds().
double tick_interval(double span, double unit) {
  const double least = span / 8;
  for (const double minutes : {1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440}) {
    if (unit > 0 && 60 * minutes / unit >= least) {
      return 60 * minutes / unit;
    }
  }
  const double day = unit > 0 ? 86400 / unit : 1;
  const double power = day * std::pow(10, std::floor(std::log10(least / day)));
  return power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

class Timeline {
 public:
  Timeline(TextOutput& file, const Plan& plan)
      : file_(file), plan_(plan), instance_(plan.instance) {
    double first = INFINITY;
    double last = 0;
    for (int salesman = 0; salesman < std::ssize(plan.result.routes); ++salesman) {
      if (!is_idle(instance_.fleet, salesman, plan.result.routes[salesman])) {
        employed_.push_back(salesman);
        for (const PlannedStop& stop : plan.stops_of(salesman)) {
          first = std::min(first, stop.arrival);
          last = std::isfinite(stop.leave) ? std::max(last, stop.leave) : last;
        }
      }
    }
    if (last > first) {
      interval_ = tick_interval(last - first, clock_seconds(instance_));
      begin_ = interval_ * std::floor(first / interval_);
      ticks_ = static_cast<int>(std::ceil((last - begin_) / interval_));
    }
  }

  void write(const std::vector<std::string_view>& colours) {
    if (ticks_ <= 0) {
      return;
    }
    file_.write(fmt::format(R"(<section id="timeline" style="--tick: {:.4f}%">
<h2>Timeline</h2>
<p>Lines are travel, blocks are stops, and pale stretches are waits.{}{}</p>
<div class="scroll"><table>
<thead><tr><th>Route</th><th class="axis"><svg>)",
                            100.0 / ticks_,
                            instance_.fleet.shifts.empty() ? "" : " Grey is outside the shift.",
                            plan_.result.feasible() ? "" : " A late stop has a red ring."));
    for (int tick = 0; tick <= ticks_; ++tick) {
      const double time = begin_ + tick * interval_;
      file_.write(fmt::format(R"(<text x="{:.3f}%" y="13">{}</text>)", percent(time),
                              clock_text(instance_, time)));
    }
    file_.write("</svg></th></tr></thead>\n<tbody>\n");
    for (const int salesman : employed_) {
      write_route(salesman, colours[salesman]);
    }
    file_.write("</tbody></table></div>\n</section>\n");
  }

 private:
  [[nodiscard]] double percent(double time) const {
    return std::clamp(100 * (time - begin_) / (interval_ * ticks_), 0.0, 100.0);
  }

  void write_bar(std::string_view kind, double from, double to, int height,
                 const std::string& title = "") {
    const double least_width = title.empty() ? 0 : 0.2;
    file_.write(fmt::format(
        R"(<rect class="{}" x="{:.3f}%" width="{:.3f}%" y="{}" height="{}">{}</rect>)", kind,
        percent(from), std::max(percent(to) - percent(from), least_width), 11 - height / 2, height,
        title.empty() ? "" : "<title>" + markup_text(title) + "</title>"));
  }

  void write_route(int salesman, std::string_view colour) {
    const Fleet& fleet = instance_.fleet;
    const std::vector<PlannedStop> stops = plan_.stops_of(salesman);
    const bool detailed = has_route_sheets(plan_);
    const std::string name =
        fmt::format("{}{}", salesman + 1,
                    fleet.names.empty() ? "" : " " + markup_text(fleet.name_of(salesman)));
    file_.write(fmt::format(
        R"(<tr><th>{}</th><td><svg fill="{}" role="img" aria-label="{}">)",
        detailed ? fmt::format(R"(<a href="#route-{}">{}</a>)", salesman + 1, name) : name, colour,
        span_text(instance_, stops)));
    if (!fleet.shifts.empty()) {
      write_bar("off", 0, fleet.shift_of(salesman).opens, 22);
      write_bar("off", fleet.shift_of(salesman).closes, INFINITY, 22);
    }
    write_bar("travel", stops.front().arrival, stops.back().leave, 2);
    for (std::size_t index = 0; detailed && index < stops.size(); ++index) {
      const PlannedStop& stop = stops[index];
      const double begins = stop.arrival + stop.wait;
      if (stop.wait > 0) {
        write_bar("wait", stop.arrival, begins, 10);
      }
      write_bar("stay", begins, stop.leave, 14,
                instance_.id(stop.node) + ": " + times_text(instance_, stop));
      if (is_late(stop.arrival, instance_.window(stop.node).closes)) {
        file_.write(fmt::format(R"(<circle cx="{:.3f}%" cy="11" r="9"/>)", percent(begins)));
      }
    }
    file_.write("</svg></td></tr>\n");
  }

  TextOutput& file_;
  const Plan& plan_;
  const Instance& instance_;
  std::vector<int> employed_;
  double begin_ = 0;
  double interval_ = 1;
  int ticks_ = 0;
};

}  // namespace

void write_timeline(TextOutput& file, const Plan& plan,
                    const std::vector<std::string_view>& colours) {
  if (plan.is_timed()) {
    Timeline(file, plan).write(colours);
  }
}

}  // namespace mtsp
