#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/rows.hpp"
#include "io/text/source.hpp"
#include "io/text/units.hpp"
#include "settings/duration.hpp"

// What the names of columns mean. Every list of words is in heading.cpp.

namespace mtsp::input {

inline constexpr std::size_t no_column = std::numeric_limits<std::size_t>::max();

/// `location` holds both coordinates; `skip` has no role.
enum class Role { id, name, x, y, lat, lon, location, service, demand, skip, from, to, distance };

/// As --column spells it.
std::string_view role_name(Role role);

/// How surely a heading names a role: among other words, by itself, or because --column says so.
enum class Fit { none, loose, exact, stated };

/// A column's name or another short text, as words without case, accents or punctuation.
class Heading {
 public:
  explicit Heading(std::string_view text);

  [[nodiscard]] Fit fit(Role role) const;
  /// Of a column such as "City" or "Customer name", which may or may not tell the rows apart.
  [[nodiscard]] Fit fit_as_label() const;
  /// Null if it names none.
  [[nodiscard]] const Unit* unit() const;
  [[nodiscard]] ShortClock clock() const;
  [[nodiscard]] bool puts_longitude_first() const;
  [[nodiscard]] bool mentions_time() const;
  [[nodiscard]] bool states_constraint() const;
  /// "Grand Total", "Average".
  [[nodiscard]] bool is_summary() const;
  /// Also "Total: 6 stops", but just as well a petrol station.
  [[nodiscard]] bool begins_as_summary() const;
  [[nodiscard]] bool is_depot() const;

 private:
  /// Each takes words in capitals, between spaces.
  [[nodiscard]] bool is(std::string_view keys) const;
  [[nodiscard]] bool has(std::string_view words) const;
  [[nodiscard]] bool has_only(std::string_view words, std::string_view others) const;

  std::vector<std::string> words_;
  /// The words before any bracket, joined, without units: "Service time (min)" is SERVICETIME.
  std::string key_;
};

/// One use of --column.
struct StatedColumn {
  Role role;
  std::string heading;
};
using StatedColumns = std::vector<StatedColumn>;

/// Fails unless each is ROLE=HEADER.
StatedColumns parse_stated_columns(const std::vector<std::string>& texts, const Source& source);

/// Whether the role is one of a list of distances, not of a table of points.
inline bool is_link_role(Role role) { return role >= Role::from; }

/// A row taken for the names of the columns, above some of the rows that it names.
class Header {
 public:
  /// The columns that fit a role best; more than one if the header is ambiguous.
  struct Match {
    Fit fit = Fit::none;
    std::vector<std::size_t> columns{};
  };

  Header(std::vector<std::string> cells, int at, std::span<const RowCursor> rows,
         StatedColumns stated);

  /// A column that is not named exactly must also hold what the role needs.
  [[nodiscard]] Match match(Role role) const;
  /// That of the worse of the two, unless --column names one and the other is there.
  [[nodiscard]] Fit fit_of_pair(Role first, Role second) const;
  /// no_column if there is none; fails if there are several.
  [[nodiscard]] std::size_t find(Role role, const Source& source) const;
  /// Whether --column has given the column a role.
  [[nodiscard]] bool is_stated(std::size_t column) const;
  void require_stated_columns(const Source& source) const;
  /// Whether at least half of the column's filled cells, and one or more, pass `test`.
  [[nodiscard]] bool holds(std::size_t column, bool (*test)(std::string_view)) const;

  std::vector<std::string> names;
  std::vector<Heading> headings;
  int line;
  std::span<const RowCursor> sample;

 private:
  [[nodiscard]] std::size_t column_named(std::string_view name) const;
  [[nodiscard]] bool suits(std::size_t column, Role role, Fit fit) const;

  StatedColumns stated_;
};

}  // namespace mtsp::input
