#include "io/instance/matrix_layout.hpp"

#include <algorithm>
#include <span>

#include "io/instance/numbers.hpp"
#include "model/missing_links.hpp"

namespace mtsp::input {
namespace {

/// Up to this many numbers in a row may as well be a point.
constexpr std::size_t widest_point = 3;

std::size_t side_of(const MatrixLayout& layout) {
  return layout.first_row->cells().size() - layout.first_column;
}

/// Whether the rows below `header` start with its labels.
bool labels_return(const RowCursor& header, const TableHead& head) {
  const auto rows = head.rows_from(&header + 1);
  const auto is_label = [&](const RowCursor& row) {
    return !row.cell(0).empty() && (std::ranges::count(header.cells(), row.cell(0)) > 0 ||
                                    (&row >= rows.data() + 2 && Heading(row.cell(0)).is_summary()));
  };
  return rows.size() >= 2 && std::ranges::all_of(rows, is_label);
}

const RowCursor* find_label_row(const TableHead& head) {
  for (const RowCursor& row : std::span(head.rows).first(head.first_numeric)) {
    // The last rows of a list of from, to and distance repeat the names above them too.
    const bool is_link = std::ranges::any_of(row.cells(), is_value) && !is_value(row.cell(1));
    if (row.cells().size() > 1 && row.cell(0) != "#" && !is_link && labels_return(row, head)) {
      return &row;
    }
  }
  return nullptr;
}

/// Whether each row below `header` has a diagonal cell under its own label.
bool heads_diagonal(const RowCursor& header, const TableHead& head) {
  const auto& labels = header.cells();
  const auto meets_own_label = [&](const RowCursor& row) {
    return is_diagonal_filler(row.cell(std::ranges::find(labels, row.cell(0)) - labels.begin()));
  };
  return !is_number(labels[0]) && labels_return(header, head) &&
         std::ranges::all_of(head.rows_from(&header + 1), meets_own_label);
}

/// A wide matrix may have a few odd cells, so that a ragged row is reported as one.
bool has_matrix_diagonal(const MatrixLayout& layout, const TableHead& head) {
  const auto rows = head.rows_from(layout.first_row);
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

void refuse_if_points_fit(const MatrixLayout& layout, const TableHead& head, const Source& source) {
  const auto rows = head.rows_from(layout.first_row);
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

/// 1 if the first row of distances begins with a label, else 0. X is a label or a diagonal.
std::size_t count_labels(const RowCursor& first) {
  const std::string_view cell = first.cell(0);
  const bool is_label = is_gap_mark(cell) && is_zero(first.cell(1));
  return !is_label && (is_value(cell) || is_diagonal_filler(cell)) ? 0 : 1;
}

/// Takes the first numeric row for distances.
MatrixLayout plain_layout(const TableHead& head) {
  const RowCursor& first = head.rows[head.first_numeric];
  const RowCursor* above = head.row_above();
  const std::size_t labels = count_labels(first);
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
  if (const RowCursor* labels = find_label_row(head)) {
    return MatrixLayout{labels, labels + 1, 1};
  }
  if (head.first_numeric == head.rows.size() || head.points_header() != nullptr) {
    return std::nullopt;
  }
  if (const RowCursor* top = head.triangle()) {
    const bool has_header = top != head.rows.data() && top[-1].cells().size() > 2;
    return MatrixLayout{has_header ? top - 1 : nullptr, top, count_labels(*top)};
  }
  const RowCursor& first = head.rows[head.first_numeric];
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
  for (const RowCursor& header : head.rows_from(&first)) {
    if (heads_diagonal(header, head)) {
      return MatrixLayout{&header, &header + 1, 1};
    }
  }
  return detect_numbered_matrix(head);
}

}  // namespace

bool is_diagonal_filler(std::string_view cell) {
  const auto value = parse_any_number(cell);
  return value ? !(*value < smallest_link_marker) || *value == 0
               : cell.empty() || is_gap_mark(cell) || is_zero(cell);
}

bool has_labelled_matrix(const TableHead& head) { return find_label_row(head) != nullptr; }

std::optional<MatrixLayout> detect_matrix(const TableHead& head, const Source& source) {
  const auto layout = recognise_layout(head, source);
  if (layout && head.triangle() == nullptr) {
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
