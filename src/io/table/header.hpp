#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/heading.hpp"
#include "io/text/rows.hpp"
#include "io/text/source.hpp"

namespace mtsp::input {

inline constexpr std::size_t no_column = std::numeric_limits<std::size_t>::max();

/// As --column spells it.
std::string_view role_name(Role role);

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

  /// If the first of `rows` holds units, as in "deg, deg, min", it joins the headings.
  Header(std::vector<std::string> cells, int at, std::span<const RowCursor> rows,
         StatedColumns stated);

  /// Gives a column's heading the unit, as if that stood in brackets after its name.
  void add_unit(std::size_t column, std::string_view unit);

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

/// Whether the first of `rows` has units, and no values, above the values of the others.
bool begins_with_units(std::span<const RowCursor> rows);

}  // namespace mtsp::input
