#include "io/instance/matrix_layout.hpp"

#include <algorithm>
#include <span>
#include <string>

#include "io/instance/columns.hpp"
#include "io/instance/numbers.hpp"
#include "io/text/text.hpp"
#include "model/missing_links.hpp"

namespace mtsp::input {
namespace {

/// Up to this many numbers in a row may as well be a point.
constexpr std::size_t widest_point = 3;

std::span<const RowCursor> rows_from(const RowCursor* first, const TableHead& head) {
  return {first, head.rows.data() + head.rows.size()};
}

std::size_t side_of(const MatrixLayout& layout) {
  return layout.first_row->cells().size() - layout.first_column;
}

/// Whether the rows below `header` start with its labels.
bool labels_return(const RowCursor& header, const TableHead& head) {
  const auto rows = rows_from(&header + 1, head);
  const auto is_label = [&](const RowCursor& row) {
    return !row.cell(0).empty() && std::ranges::count(header.cells(), row.cell(0)) > 0;
  };
  return rows.size() >= 2 && std::ranges::all_of(rows, is_label);
}

/// Whether each row below `header` has a diagonal cell under its own label.
bool heads_diagonal(const RowCursor& header, const TableHead& head) {
  const auto& labels = header.cells();
  const auto meets_own_label = [&](const RowCursor& row) {
    return is_diagonal_filler(row.cell(std::ranges::find(labels, row.cell(0)) - labels.begin()));
  };
  return !is_number(labels[0]) && labels_return(header, head) &&
         std::ranges::all_of(rows_from(&header + 1, head), meets_own_label);
}

/// A wide matrix may have a few odd cells, so that a ragged row is reported as one.
bool has_matrix_diagonal(const MatrixLayout& layout, const TableHead& head) {
  const auto rows = rows_from(layout.first_row, head);
  const std::size_t side = side_of(layout);
  const std::size_t length = std::min(rows.size(), side);
  const std::string_view corner = rows[0].cell(layout.first_column);
  std::size_t alike = 0;
  for (std::size_t row = 0; row < length; ++row) {
    const std::string_view cell = rows[row].cell(layout.first_column + row);
    const bool short_row = rows[row].width() <= layout.first_column + row;
    const bool same_value = is_number(cell) && parse_any_number(cell) == parse_any_number(corner);
    alike += short_row || same_value || cell == corner ? 1 : 0;
  }
  const bool enough =
      side > widest_point ? 2 * alike > length : alike == length && rows.size() <= side;
  return length >= 2 && is_diagonal_filler(corner) && enough;
}

/// Whether the cells count up by one from 0 or 1.
template <class CellAt>
bool counts_up(std::size_t count, CellAt cell_at) {
  const long long start = cell_at(0) == "0" ? 0 : 1;
  for (std::size_t place = 0; place < count; ++place) {
    if (parse_whole(cell_at(place)) != start + static_cast<long long>(place)) {
      return false;
    }
  }
  return true;
}

void refuse_if_points_fit(const MatrixLayout& layout, const TableHead& head, const Source& source) {
  const auto rows = rows_from(layout.first_row, head);
  const std::size_t offset = layout.first_column;
  const bool fits_points =
      side_of(layout) == 2 || (side_of(layout) == 3 && offset == 0 &&
                               counts_up(rows.size(), [&](auto row) { return rows[row].cell(0); }));
  if (layout.header == nullptr && fits_points && rows[0].cell(offset + 1) != rows[1].cell(offset)) {
    source.fail(rows[0].line(),
                "this small table may hold points or distances; add a header, or use "
                "--input-format points or --input-format matrix");
  }
}

/// Takes the first numeric row for distances.
MatrixLayout plain_layout(const TableHead& head) {
  const RowCursor& first = head.rows[head.first_numeric];
  const RowCursor* above = head.row_above();
  const std::size_t labels = is_number(first.cell(0)) || is_diagonal_filler(first.cell(0)) ? 0 : 1;
  const bool is_title =
      above != nullptr && above->cells().size() == 2 && first.cells().size() > labels + 2;
  return {is_title ? nullptr : above, &first, labels};
}

/// Layouts whose labels are numbers, and so look like distances.
std::optional<MatrixLayout> detect_numbered_matrix(const TableHead& head) {
  const RowCursor& first = head.rows[head.first_numeric];
  const std::size_t width = first.cells().size();
  const MatrixLayout rows_only{head.row_above(), &first, 1};
  if (width > widest_point && has_matrix_diagonal(rows_only, head)) {
    return rows_only;
  }
  if (&first == &head.rows.back()) {
    return std::nullopt;
  }
  const MatrixLayout both{&first, &first + 1, 1};
  if (!is_number(first.cell(0)) && has_matrix_diagonal(both, head)) {
    return both;
  }
  const MatrixLayout columns_only{&first, &first + 1, 0};
  if (width > 2 && counts_up(width, [&](auto column) { return first.cell(column); }) &&
      has_matrix_diagonal(columns_only, head)) {
    return columns_only;
  }
  return std::nullopt;
}

std::optional<MatrixLayout> recognise_layout(const TableHead& head, const Source& source) {
  if (head.first_numeric == head.rows.size()) {
    return std::nullopt;
  }
  const RowCursor& first = head.rows[head.first_numeric];
  const RowCursor* above = head.row_above();
  if (above != nullptr && labels_return(*above, head)) {
    return MatrixLayout{above, &first, 1};
  }
  if (std::ranges::any_of(head.rows, names_coordinates)) {
    return std::nullopt;
  }
  const MatrixLayout plain = plain_layout(head);
  const bool plain_fits = has_matrix_diagonal(plain, head);
  if (first.cell(0).empty() && labels_return(first, head)) {
    if (plain_fits) {
      source.fail(first.line(),
                  "this row may hold labels or distances; write zeros on the diagonal");
    }
    return MatrixLayout{&first, &first + 1, 1};
  }
  if (plain_fits) {
    return plain;
  }
  // The labels may be numbers, or follow a title with numbers in it.
  for (const RowCursor& header : rows_from(&first, head)) {
    if (heads_diagonal(header, head)) {
      return MatrixLayout{&header, &header + 1, 1};
    }
  }
  return detect_numbered_matrix(head);
}

}  // namespace

bool is_diagonal_filler(std::string_view cell) {
  const auto value = parse_any_number(cell);
  return value ? *value == 0 || *value >= smallest_link_marker : cell.empty() || cell == "-";
}

std::optional<MatrixLayout> detect_matrix(const TableHead& head, const Source& source) {
  const auto layout = recognise_layout(head, source);
  if (layout) {
    refuse_if_points_fit(*layout, head, source);
  }
  return layout;
}

MatrixLayout assume_matrix(const TableHead& head, const Source& source) {
  if (head.first_numeric == head.rows.size()) {
    source.fail(no_line, "found no rows of distances");
  }
  return recognise_layout(head, source).value_or(plain_layout(head));
}

}  // namespace mtsp::input
