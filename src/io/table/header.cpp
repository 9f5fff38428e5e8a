#include "io/table/header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/table/angles.hpp"
#include "io/table/measures.hpp"
#include "io/table/numbers.hpp"
#include "io/table/windows.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

/// In the order of Role.
constexpr std::array<std::string_view, 19> role_names{
    "id",       "name",   "x",     "y",      "lat",     "lon",        "location",
    "service",  "demand", "opens", "closes", "window",  "deliver_to", "skills",
    "priority", "skip",   "from",  "to",     "distance"};

bool is_degrees(std::string_view cell) {
  return is_number(cell) || parse_angle(cell) || is_measure(cell);
}

bool is_location(std::string_view cell) { return parse_location(cell, Reach::plane).has_value(); }

bool is_filled(std::string_view cell) { return !says_nothing(cell); }

bool is_duration(std::string_view cell) { return is_service_time(cell) && !is_number(cell); }

}  // namespace

std::string_view role_name(Role role) { return role_names.at(static_cast<std::size_t>(role)); }

bool begins_with_units(std::span<const RowCursor> rows) {
  if (rows.size() < 2 || std::ranges::any_of(rows[0].cells(), is_value_or_location)) {
    return false;
  }
  // A dash says that a column has no unit.
  if (rows[0].cells().size() > 1 &&
      std::ranges::all_of(rows[0].cells(),
                          [](const std::string& cell) { return cell.empty() || cell == "-"; })) {
    return true;
  }
  int units = 0;
  int others = 0;
  for (std::size_t column = 0; column < rows[0].cells().size(); ++column) {
    const std::string_view cell = rows[0].cell(column);
    const auto has_value = [&](const RowCursor& row) {
      return is_value_or_location(row.cell(column));
    };
    if (is_filled(cell) && cell != "[-]" && std::ranges::any_of(rows, has_value)) {
      const Heading text(fmt::format("({})", cell));
      const bool is_unit = text.has_unit() || text.has(Word::degrees) || text.has(Word::clock) ||
                           cell.find("°") != std::string_view::npos || cell.starts_with('[') ||
                           cell.starts_with('(');
      ++(is_unit ? units : others);
    }
  }
  return units > 0 && units >= others;
}

StatedColumns parse_stated_columns(const std::vector<std::string>& texts, const Source& source) {
  StatedColumns stated;
  for (const std::string& text : texts) {
    const std::size_t sign = text.find('=');
    const std::string role = to_upper(trim(std::string_view(text).substr(0, sign)));
    const auto* const found = std::ranges::find(role_names, role, to_upper);
    if (sign == std::string::npos || found == role_names.end()) {
      source.fail(no_line, "{} is {}, but must be ROLE=HEADER, with one of the roles {}",
                  source.option("column"), excerpt(text), fmt::join(role_names, ", "));
    }
    const StatedColumn column{static_cast<Role>(found - role_names.begin()),
                              std::string(trim(std::string_view(text).substr(sign + 1)))};
    std::erase_if(stated, [&](const StatedColumn& earlier) {
      return earlier.role == column.role && column.role != Role::skip;
    });
    stated.push_back(column);
  }
  return stated;
}

Header::Header(std::vector<std::string> cells, int at, std::span<const RowCursor> rows,
               StatedColumns stated)
    : names(std::move(cells)),
      headings(names.begin(), names.end()),
      line(at),
      sample(rows),
      stated_(std::move(stated)) {
  if (begins_with_units(sample)) {
    for (std::size_t column = 0; column < names.size(); ++column) {
      add_unit(column, sample[0].cell(column));
    }
    sample = sample.subspan(1);
  }
}

void Header::add_unit(std::size_t column, std::string_view unit) {
  if (is_filled(unit) && unit != "[-]") {
    const bool is_bare = unit.find_first_of("([") == std::string_view::npos;
    headings[column] = Heading(is_bare ? fmt::format("{} ({})", names[column], unit)
                                       : fmt::format("{} {}", names[column], unit));
  }
}

std::size_t Header::column_named(std::string_view name) const {
  auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    found = std::ranges::find(names, to_upper(name), to_upper);
  }
  return found == names.end() ? no_column : found - names.begin();
}

bool Header::is_stated(std::size_t column) const {
  return std::ranges::any_of(
      stated_, [&](const StatedColumn& one) { return column_named(one.heading) == column; });
}

void Header::require_stated_columns(const Source& source) const {
  for (const StatedColumn& stated : stated_) {
    if (column_named(stated.heading) == no_column) {
      source.fail(line, "{} {} names {}, but the columns are {}", source.option("column"),
                  role_name(stated.role), excerpt(stated.heading), excerpts(names));
    }
  }
}

bool Header::holds(std::size_t column, bool (*test)(std::string_view)) const {
  int passed = 0;
  int filled = 0;
  for (const RowCursor& row : sample) {
    const std::string_view cell = row.cell(column);
    filled += is_filled(cell) ? 1 : 0;
    passed += test(cell) ? 1 : 0;
  }
  return passed > 0 && 2 * passed >= filled;
}

bool Header::suits(std::size_t column, Role role, Fit fit) const {
  const auto has_any = [&](bool (*test)(std::string_view)) {
    return std::ranges::any_of(sample,
                               [&](const RowCursor& row) { return test(row.cell(column)); });
  };
  switch (role) {
    case Role::x:
    case Role::y:
    case Role::lat:
    case Role::lon:
      return fit == Fit::exact || holds(column, is_degrees);
    case Role::location:
      // A name with so many digits is a broken first stop.
      return holds(column, is_location) && std::ranges::count_if(names[column], is_digit) <= 6;
    case Role::service:
      // "Service" may also name the kind of work. One time in it shows that it does not, and the
      // cells that are none are then refused.
      return holds(column, is_service_time) ||
             has_any(headings[column].mentions_time() ? is_service_time : is_duration) ||
             (fit == Fit::exact && !has_any(is_filled));
    case Role::demand:
      return fit == Fit::exact || has_any(is_amount);
    case Role::opens:
    case Role::closes:
      return fit == Fit::exact || (has_any(is_time) && !holds(column, is_window));
    case Role::window:
      return fit == Fit::exact || holds(column, is_window);
    case Role::distance:
      return holds(column, is_value);
    default:
      return true;
  }
}

Header::Match Header::match(Role role) const {
  for (const StatedColumn& stated : stated_) {
    if (stated.role == role && column_named(stated.heading) != no_column) {
      return {Fit::stated, {column_named(stated.heading)}};
    }
  }
  Match best;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const Fit fit = headings[column].fit(role);
    if (fit == Fit::none || fit < best.fit || is_stated(column) || !suits(column, role, fit)) {
      continue;
    }
    if (fit > best.fit) {
      best = {fit};
    }
    best.columns.push_back(column);
  }
  return best;
}

Fit Header::fit_of_pair(Role first, Role second) const {
  const auto [worse, better] = std::minmax({match(first).fit, match(second).fit});
  return worse != Fit::none && better == Fit::stated ? Fit::stated : worse;
}

std::size_t Header::find(Role role, const Source& source) const {
  const std::vector<std::size_t> found = match(role).columns;
  if (found.size() > 1) {
    source.fail(line, "columns {} and {}, {} and {}, may both be the {}; choose with {}",
                found[0] + 1, found[1] + 1, excerpt(names[found[0]]), excerpt(names[found[1]]),
                role_name(role),
                source.option("column", fmt::format("{}=HEADER", role_name(role))));
  }
  return found.empty() ? no_column : found[0];
}

}  // namespace mtsp::input
