#include "io/table/suspects.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>

#include "io/text/text.hpp"
#include "io/text/units.hpp"
#include "model/missing_links.hpp"

namespace mtsp::input {
namespace {

/// Of one kind; the rest are only counted.
constexpr int most_suspects_named = 10;

/// Of `value_of(point)`, over an even sample.
template <class ValueOf>
double median_over(const std::vector<Point>& points, ValueOf value_of) {
  std::vector<double> values;
  for (std::size_t node = 0; node < points.size(); node += points.size() / 1000 + 1) {
    values.push_back(value_of(points[node]));
  }
  const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

/// Where most of the stops lie.
class Crowd {
 public:
  explicit Crowd(const Instance& instance)
      : on_globe_(instance.metric == Metric::great_circle),
        middle_{median_over(instance.points, [](const Point& point) { return point.x; }),
                median_over(instance.points, [](const Point& point) { return point.y; })},
        radius_(median_over(instance.points, [&](const Point& point) { return away(point); })) {}

  /// What is probably wrong with the point; empty if nothing is.
  [[nodiscard]] std::string_view fault_of(const Point& point) const {
    const double distance = away(point);
    if (on_globe_ && point == Point() && distance > 3 * radius_) {
      return "where geocoders put an address that they cannot find";
    }
    if (distance <= 20 * radius_ || (on_globe_ ? distance < 0.5 : radius_ == 0)) {
      return "";
    }
    const auto mends = [&](const Point& other) {
      return away(other) < std::min(distance / 4, std::max(10 * radius_, on_globe_ ? 0.2 : 0));
    };
    if (mends({point.y, point.x})) {
      return "far from the other stops; are its coordinates swapped?";
    }
    if (mends({-point.x, point.y}) || mends({point.x, -point.y})) {
      return "far from the other stops; is a sign wrong?";
    }
    const bool lost = on_globe_ ? distance > std::max(10.0, 100 * radius_) : point == Point();
    return lost ? "far from the other stops; is that right?" : "";
  }

 private:
  [[nodiscard]] double away(const Point& point) const {
    const double across = std::abs(point.y - middle_.y);
    return std::max(std::abs(point.x - middle_.x),
                    on_globe_ ? std::min(across, 360 - across) : across);
  }

  bool on_globe_;
  Point middle_;
  double radius_;
};

bool are_one_place(const Instance& instance, int one, int other) {
  const std::size_t side = instance.size();
  const auto row = [&](int node) { return std::span(instance.matrix).subspan(node * side, side); };
  return std::ranges::equal(row(one), row(other));
}

void warn_of_zero_links(const Instance& instance, Source& source) {
  const std::size_t side = instance.size();
  const std::size_t zeros = std::ranges::count(instance.matrix, 0.0) - side;
  if (zeros == side * (side - 1)) {
    source.warn(no_line, "every distance is zero");
    return;
  }
  std::size_t twins_left = std::min(zeros, 10 * side);
  for (std::size_t cell = 0; twins_left > 0; ++cell) {
    const int from = static_cast<int>(cell / side);
    const int to = static_cast<int>(cell % side);
    if (from == to || instance.matrix[cell] != 0) {
      continue;
    }
    if (!are_one_place(instance, from, to)) {
      source.warn(no_line,
                  "the distance from {} to {} is zero, so that trip is free ({} such in all); "
                  "write inf for a missing link",
                  excerpt(instance.id(from)), excerpt(instance.id(to)), zeros);
      return;
    }
    --twins_left;
  }
}

}  // namespace

void warn_of_stray_points(const Instance& instance, const std::vector<int>& lines, Source& source) {
  if (instance.size() < 4) {
    return;
  }
  const Crowd crowd(instance);
  int strays = 0;
  for (int node = 0; node < static_cast<int>(instance.points.size()); ++node) {
    const Point& point = instance.points[node];
    const std::string_view fault = crowd.fault_of(point);
    if (!fault.empty() && ++strays <= most_suspects_named) {
      source.warn(lines[node], "stop {} is at {}, {}, {}", excerpt(instance.id(node)), point.x,
                  point.y, fault);
    }
  }
  if (strays > most_suspects_named) {
    source.warn(no_line, "{} more stops lie far from the others", strays - most_suspects_named);
  }
}

void warn_of_degrees_on_a_plane(const Instance& instance, Fit named, int line, Source& source) {
  const std::vector<Point>& points = instance.points;
  const auto larger = [](const Point& at) { return std::max(std::abs(at.x), std::abs(at.y)); };
  const auto in_range = [&](const Point& point) {
    return larger(point) <= 180 && std::min(std::abs(point.x), std::abs(point.y)) <= 90;
  };
  if (instance.metric != Metric::euclidean || named == Fit::stated || points.empty() ||
      !instance.units.distance.empty() || !std::ranges::all_of(points, in_range) ||
      std::ranges::all_of(points, [](const Point& at) { return at.x == std::trunc(at.x); })) {
    return;
  }
  // Places on Earth, unlike most made-up points, keep close together and away from the origin.
  const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(points, {}, &Point::y);
  const double nearest = larger(std::ranges::min(points, {}, larger));
  if (std::max(right.x - left.x, top.y - bottom.y) < nearest / 2 ||
      (named == Fit::none && nearest > 20)) {
    source.warn(line,
                "the coordinates are taken to be x and y on a plane; if they are degrees, name the "
                "columns lat and lon in the header, or with {}",
                named == Fit::none ? source.option("columns")
                                   : source.option("column", "lat=HEADER") + " and " +
                                         source.option("column", "lon=HEADER"));
  }
}

void warn_of_long_stays(const Instance& instance, const std::vector<int>& lines, Source& source) {
  const auto longest = std::ranges::max_element(instance.service);
  const double hours = *longest * find_unit(instance.units.time)->size / 3600;
  if (hours >= 8) {
    const auto node = static_cast<int>(longest - instance.service.begin());
    source.warn(lines[node],
                "the service at {} takes {:.3g} hours; write minutes and seconds as 0:15:30, and "
                "leave out times of day with {}",
                excerpt(instance.id(node)), hours, source.option("column", "skip=HEADER"));
  }
}

void warn_of_cut_off_stops(const Instance& instance, Source& source) {
  if (std::ranges::max(instance.matrix) < smallest_link_marker) {
    return;
  }
  const double missing = find_missing_links(instance).threshold;
  const int nodes = instance.size();
  std::vector<std::string> unreached;
  std::vector<std::string> dead_ends;
  for (int node = 0; node < nodes; ++node) {
    bool enters = false;
    bool leaves = false;
    for (int other = 0; other < nodes && !(enters && leaves); ++other) {
      enters = enters || (other != node && instance.distance(other, node) < missing);
      leaves = leaves || (other != node && instance.distance(node, other) < missing);
    }
    if (!enters || !leaves) {
      (enters ? dead_ends : unreached).push_back(instance.id(node));
    }
  }
  if (!unreached.empty()) {
    source.warn(no_line, "no link leads to {}", excerpts(unreached));
  }
  if (!dead_ends.empty()) {
    source.warn(no_line, "no link leads away from {}", excerpts(dead_ends));
  }
}

void warn_of_odd_links(const Instance& instance, Source& source) {
  if (instance.size() > 1) {
    warn_of_zero_links(instance, source);
    warn_of_cut_off_stops(instance, source);
  }
}

bool names_depot(std::string_view cell) {
  // Every cell of a table comes here, so most must be turned away before they are split into words.
  const auto is_at = [&](std::size_t at, std::string_view stem) {
    return std::ranges::equal(cell.substr(at, stem.size()), stem,
                              [](char letter, char lower) { return (letter | ' ') == lower; });
  };
  for (std::size_t at = 0; at < std::min<std::size_t>(cell.size(), 10); ++at) {
    if ((at == 0 || !is_letter(cell[at - 1])) &&
        (is_at(at, "dep") || is_at(at, "ware") || cell.substr(at + 1).starts_with("ép"))) {
      return Heading(cell).is_depot();
    }
  }
  return false;
}

}  // namespace mtsp::input
