#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/table/angles.hpp"
#include "io/table/measures.hpp"
#include "io/table/node_ids.hpp"
#include "io/table/numbers.hpp"
#include "io/table/point_columns.hpp"
#include "io/table/suspects.hpp"
#include "io/table/tables.hpp"
#include "io/table/text_columns.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

/// Whether `exact` may have been printed as `cell`.
bool rounds_to(double exact, std::string_view cell, DecimalMark mark) {
  const std::size_t point = cell.rfind(mark == DecimalMark::comma ? ',' : '.');
  const double decimals = point == std::string_view::npos ? 0 : cell.size() - point - 1.0;
  const auto value = parse_local_number(cell, mark);
  return value &&
         std::abs(*value - exact) <= 0.51 * std::pow(10, -decimals) + 1e-9 * std::abs(exact);
}

class PointsReader {
 public:
  PointsReader(PointColumns columns, const ReadOptions& options, Source& source)
      : columns_(std::move(columns)),
        mark_(options.decimal),
        source_(source),
        bad_rows_(source),
        ids_(source),
        texts_(columns_, options, source),
        x_(Quantity::coordinate, columns_.heading_of(columns_.x)),
        y_(Quantity::coordinate, columns_.heading_of(columns_.y)),
        service_(Quantity::service, columns_.heading_of(columns_.service)) {
    if (columns_.x != columns_.y) {
      numbers_ = {{columns_.x, quantity_of(columns_.x)}, {columns_.y, quantity_of(columns_.y)}};
    }
    numbers_.emplace_back(columns_.service, Quantity::service);
  }

  LoadedInstance read() {
    int comments = 0;
    const std::size_t rows = std::min<std::size_t>(columns_.first_row->rows_left(), max_nodes);
    loaded_.instance.points.reserve(rows);
    texts_.reserve(rows);
    for_each_row(*columns_.first_row, [&](const RowCursor& row) {
      settle_mark(row);
      bad_rows_.attempt([&] { read_row(row); });
      comments = row.comments();
      if (lines_.size() > max_nodes) {
        source_.fail(row.line(), "there are more nodes than the limit of {}", max_nodes);
      }
    });
    bad_rows_.fail_if_any();
    Instance& instance = loaded_.instance;
    if (columns_.id != no_column) {
      instance.ids = columns_.ids_are_names ? ids_.finish_names(source_) : ids_.finish();
    }
    take_units();
    texts_.finish(loaded_, lines_, mark_);
    instance.metric = columns_.geographic ? Metric::great_circle : Metric::euclidean;
    if (columns_.x == no_column) {
      instance.points.clear();
      number_rows(instance.ids, lines_.size());
    }
    if (!instance.units.time.empty()) {
      warn_of_long_stays(instance, lines_, source_);
    }
    give_account(comments);
    if (columns_.x != no_column) {
      warn_of_stray_points(instance, lines_, source_);
      warn_of_degrees_on_a_plane(instance, columns_.plane, columns_.first_row->line(), source_);
    }
    return std::move(loaded_);
  }

 private:
  [[nodiscard]] Quantity quantity_of(std::size_t column) const {
    if (!columns_.geographic) {
      return Quantity::coordinate;
    }
    return column == columns_.x ? Quantity::latitude : Quantity::longitude;
  }

  /// Looks ahead only once a number has a separator.
  void settle_mark(const RowCursor& row) {
    if (mark_ == DecimalMark::detect && std::ranges::any_of(numbers_, [&](const auto& column) {
          return has_separator(row.cell(column.first));
        })) {
      mark_ = find_decimal_mark(*columns_.first_row, numbers_, source_);
    }
  }

  void read_row(const RowCursor& row) {
    row.refuse_more_cells_than(columns_.names.size());
    const auto x = parse_local_number(row.cell(columns_.x), mark_);
    const auto y = parse_local_number(row.cell(columns_.y), mark_);
    if (lines_.size() > 1 && skip_summary(row, x, y)) {
      return;
    }
    const Point point = columns_.x == no_column ? Point()
                        : columns_.x == columns_.y
                            ? read_location(row)
                            : Point{read_coordinate(row, columns_.x, columns_.x_hemisphere, x),
                                    read_coordinate(row, columns_.y, columns_.y_hemisphere, y)};
    if (columns_.service != no_column) {
      loaded_.instance.service.push_back(read_service(row));
    }
    if (columns_.ids_are_names && columns_.id != no_column && row.cell(columns_.id).empty()) {
      const std::string name = fmt::format("stop {}", lines_.size() + 1);
      if (!std::exchange(saw_nameless_, true)) {
        source_.warn(row.line(), "stops without a name are numbered, this one as '{}'", name);
      }
      ids_.add(name, row.line());
    } else if (columns_.id != no_column) {
      ids_.add(row.cell(columns_.id), row.line());
    }
    sum_ = {sum_.x + point.x, sum_.y + point.y};
    loaded_.instance.points.push_back(point);
    lines_.push_back(row.line());
    texts_.add(row);
  }

  double read_service(const RowCursor& row) {
    const std::string_view cell = row.cell(columns_.service);
    if (!says_nothing(cell)) {
      return service_.read(cell, mark_, row.line(), source_);
    }
    if (!lines_.empty() && std::ranges::any_of(cell, is_letter)) {
      unknown_services_.add(row.line(), cell);
    }
    return 0;
  }

  /// A spreadsheet's row of sums or means would pass for a stop. A stop may be called Total, or lie
  /// in the middle, so it takes both the numbers and a label to skip one.
  bool skip_summary(const RowCursor& row, std::optional<double> x, std::optional<double> y) {
    const auto is_share = [&](double share) {
      const auto near = [](double one, double other) { return std::abs(one - other) <= 0.51; };
      return x && y && near(*x, sum_.x * share) && near(*y, sum_.y * share) && sum_ != Point() &&
             rounds_to(sum_.x * share, row.cell(columns_.x), mark_) &&
             rounds_to(sum_.y * share, row.cell(columns_.y), mark_);
    };
    const bool sums = is_share(1);
    const bool blank = row.cell(columns_.x).empty() && row.cell(columns_.y).empty();
    if (!sums && !blank && !is_share(1.0 / static_cast<double>(lines_.size()))) {
      return false;
    }
    const bool nameless = columns_.id != no_column && row.cell(columns_.id).empty();
    const auto says_so = [&](std::string_view cell) {
      const Heading label(cell);
      return label.is_summary() || ((sums || blank) && label.begins_as_summary());
    };
    const std::string_view what = sums || blank ? "totals" : "averages";
    if ((nameless && sums) || std::ranges::any_of(row.cells(), says_so)) {
      source_.warn(row.line(), "this row holds the {} of the rows above, and is skipped", what);
      return true;
    }
    if (!blank && lines_.size() > 2 && (sums || columns_.id == no_column) &&
        !RowCursor(row).next()) {
      source_.warn(row.line(), "this row is read as a stop; if it holds the {} above, remove it",
                   what);
    }
    return false;
  }

  [[nodiscard]] double checked_angle(const Angle& angle, Quantity quantity, std::string_view cell,
                                     int line) const {
    if (quantity == Quantity::latitude ? angle.is_longitude() : angle.is_latitude()) {
      source_.fail(line, "{} has the wrong hemisphere; are latitude and longitude swapped?",
                   excerpt(cell));
    }
    return checked(angle.degrees, quantity, cell, line, source_);
  }

  double read_coordinate(const RowCursor& row, std::size_t column, std::size_t hemisphere,
                         std::optional<double> plain) {
    const std::string_view cell = row.cell(column);
    const std::string_view letter = row.cell(hemisphere).substr(0, 1);
    if (columns_.geographic && (!letter.empty() || (!plain && !is_number(cell)))) {
      const std::string whole = std::string(cell).append(letter);
      const auto angle = parse_angle(whole);
      return angle ? checked_angle(*angle, quantity_of(column), whole, row.line())
                   : checked(std::nullopt, quantity_of(column), whole, row.line(), source_);
    }
    if (!plain && !columns_.geographic) {
      return (column == columns_.x ? x_ : y_).read(cell, mark_, row.line(), source_);
    }
    return checked(plain, quantity_of(column), cell, row.line(), source_);
  }

  [[nodiscard]] Point read_location(const RowCursor& row) const {
    const std::string_view cell = row.cell(columns_.x);
    const auto place = parse_location(cell, Reach::plane);
    if (!place) {
      source_.fail(row.line(), "expected two coordinates, but found {}",
                   cell.empty() ? "none" : excerpt(cell));
    }
    if (!columns_.geographic) {
      return {checked(place->first.degrees, Quantity::coordinate, cell, row.line(), source_),
              checked(place->second.degrees, Quantity::coordinate, cell, row.line(), source_)};
    }
    const bool swap = place->well_known_text || place->first.is_longitude() ||
                      (columns_.longitude_first && !place->first.is_latitude());
    return {
        checked_angle(swap ? place->second : place->first, Quantity::latitude, cell, row.line()),
        checked_angle(swap ? place->first : place->second, Quantity::longitude, cell, row.line())};
  }

  void take_units() {
    Instance& instance = loaded_.instance;
    service_.finish(source_);
    source_.warn_of(unknown_services_, "the service time {} is taken as 0");
    const bool has_service =
        std::ranges::any_of(instance.service, [](double time) { return time > 0; });
    const std::string heading = columns_.heading_of(columns_.service).text();
    if (has_service && service_.unit() != nullptr) {
      instance.units.time = service_.unit_name();
    } else if (has_service && heading.find_first_of("([") != std::string::npos) {
      source_.warn(columns_.line, "{} states no known unit of time, such as s, min or h",
                   excerpt(heading));
    }
    if (!columns_.geographic) {
      x_.assume(y_.unit());
      y_.assume(x_.unit());
      instance.units.distance = x_.unit_name();
      for (std::size_t node = 0; x_.unit() != y_.unit() && node < instance.points.size(); ++node) {
        instance.points[node].y *= y_.unit()->size / x_.unit()->size;
      }
    }
  }

  void give_account(int comments) {
    std::vector<std::string> roles;
    const auto add = [&](std::string_view role, std::size_t column) {
      if (column != no_column) {
        roles.push_back(fmt::format("{} = {}", role, excerpt(columns_.name_of(column))));
      }
    };
    add(columns_.ids_are_names ? "name" : "id", columns_.id);
    if (columns_.x == columns_.y) {
      const auto place = parse_location(columns_.first_row->cell(columns_.x));
      const bool swap = columns_.longitude_first || (place && place->well_known_text);
      add(!columns_.geographic ? "x and y" : swap ? "lon and lat" : "lat and lon", columns_.x);
    } else {
      add(columns_.geographic ? "lat" : "x", columns_.x);
      add(columns_.geographic ? "lon" : "y", columns_.y);
    }
    add("N or S", columns_.x_hemisphere);
    add("E or W", columns_.y_hemisphere);
    add("service", columns_.service);
    add("demand", loaded_.instance.demand.empty() ? no_column : columns_.demand);
    for (const auto& [role, column] : columns_.rules) {
      add(role_name(role), column);
    }
    source_.note("{} stops{}{}", lines_.size(), roles.empty() ? "" : " with ",
                 fmt::join(roles, ", "));
    std::vector<std::string> kept;
    for (const TextColumn& column : loaded_.instance.columns) {
      kept.push_back(column.name);
    }
    if (!kept.empty()) {
      source_.note("only passed on as text: {}", excerpts(kept));
    }
    if (mark_ == DecimalMark::comma) {
      source_.note("decimal commas");
    }
    if (comments > 0) {
      source_.note("skipped {} # comment{}", comments, comments == 1 ? "" : "s");
    }
  }

  PointColumns columns_;
  NumberColumns numbers_;
  DecimalMark mark_;
  Source& source_;
  BadRows bad_rows_;
  NodeIds ids_;
  TextColumns texts_;
  MeasureReader x_;
  MeasureReader y_;
  MeasureReader service_;
  Tally unknown_services_;
  std::vector<int> lines_;
  Point sum_;
  bool saw_nameless_ = false;
  LoadedInstance loaded_;
};

}  // namespace

LoadedInstance read_points_table(const TableHead& head, const ReadOptions& options,
                                 Source& source) {
  PointColumns columns = find_point_columns(head, options, source);
  if (columns.first_row == nullptr) {
    return {};
  }
  LoadedInstance loaded = PointsReader(std::move(columns), options, source).read();
  loaded.instance.rounded = options.tsplib_rounding && loaded.instance.metric == Metric::euclidean;
  return loaded;
}

}  // namespace mtsp::input
