#include "io/instance/matrix_table.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/instance/node_ids.hpp"
#include "io/instance/numbers.hpp"
#include "io/instance/table_head.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"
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

/// The header without its corner cell, which some programs leave out.
std::span<const std::string> column_labels(const MatrixLayout& layout) {
  const std::vector<std::string>& cells = layout.header->cells();
  const bool has_corner = layout.first_column == 1 && cells[0] != layout.first_row->cell(0);
  return std::span(cells).subspan(has_corner ? 1 : 0);
}

/// Done first, so that memory is claimed only for values that are really there.
void check_square(const MatrixLayout& layout, std::size_t side, const Source& source) {
  if (side > max_matrix_nodes) {
    source.fail(layout.first_row->line(), "the matrix has {} columns; the limit is {}", side,
                max_matrix_nodes);
  }
  std::size_t rows = 0;
  int last_line = no_line;
  for_each_row(*layout.first_row, [&](const RowCursor& row) {
    const std::size_t values = row.cells().size() - layout.first_column;
    last_line = row.line();
    if (++rows > side) {
      source.fail(last_line, "the matrix has more rows than its {} columns", side);
    }
    // The last cell may be blank, if it lies on the diagonal.
    if (values > side || row.width() < layout.first_column + side) {
      source.fail(last_line, "the row has {} distances, but the matrix has {} columns", values,
                  side);
    }
  });
  if (rows < side) {
    source.fail(last_line, "the matrix ends after {} rows, but has {} columns", rows, side);
  }
}

std::vector<std::string> read_labels(const MatrixLayout& layout, const Source& source) {
  NodeIds ids(source);
  if (layout.first_column == 1) {
    for_each_row(*layout.first_row,
                 [&](const RowCursor& row) { ids.add(row.cell(0), row.line()); });
  } else if (layout.header != nullptr) {
    for (const std::string& label : column_labels(layout)) {
      ids.add(label, layout.header->line());
    }
  }
  return ids.finish();
}

/// For each node, the column that holds the distances to it.
std::vector<std::size_t> match_columns(const MatrixLayout& layout, const Instance& instance,
                                       const Source& source) {
  std::vector<std::size_t> columns(instance.size());
  std::iota(columns.begin(), columns.end(), layout.first_column);
  if (layout.header == nullptr) {
    return columns;
  }
  const auto labels = column_labels(layout);
  std::unordered_map<std::string, std::size_t> unmatched;
  std::vector<int> moved;
  for (int node = 0; node < instance.size(); ++node) {
    if (to_upper(labels[node]) != to_upper(instance.id(node))) {
      unmatched.emplace(to_upper(labels[node]), columns[node]);
      moved.push_back(node);
    }
  }
  for (const int node : moved) {
    const auto match = unmatched.extract(to_upper(instance.id(node)));
    if (!match) {
      source.fail(layout.header->line(), "no column is labelled {}, as row {} of the matrix is",
                  excerpt(instance.id(node)), node + 1);
    }
    columns[node] = match.mapped();
  }
  return columns;
}

DecimalMark find_matrix_mark(const MatrixLayout& layout, DecimalMark stated, const Source& source) {
  DecimalMarkFinder marks(stated);
  for_each_row(*layout.first_row, [&](const RowCursor& row) {
    for (const std::string& cell : std::span(row.cells()).subspan(layout.first_column)) {
      marks.see(cell, Quantity::distance, row.line());
    }
  });
  return marks.finish(layout.first_row->delimiter(), source);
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

Instance read_matrix_table(const MatrixLayout& layout, DecimalMark stated, Source& source) {
  const std::size_t side = layout.header != nullptr
                               ? column_labels(layout).size()
                               : layout.first_row->cells().size() - layout.first_column;
  check_square(layout, side, source);
  const DecimalMark mark = find_matrix_mark(layout, stated, source);
  Instance instance;
  instance.metric = Metric::matrix;
  instance.ids = read_labels(layout, source);
  instance.matrix.resize(side * side);
  const std::vector<std::size_t> columns = match_columns(layout, instance, source);
  std::size_t from = 0;
  int odd_diagonal_line = no_line;
  for_each_row(*layout.first_row, [&](const RowCursor& row) {
    for (std::size_t to = 0; to < side; ++to) {
      const std::string_view cell = row.cell(columns[to]);
      if (to == from && is_diagonal_filler(cell)) {
        continue;
      }
      const double distance =
          checked(parse_local_number(cell, mark), Quantity::distance, cell, row.line(), source);
      if (to != from) {
        instance.matrix[from * side + to] = distance;
      } else if (odd_diagonal_line == no_line) {
        odd_diagonal_line = row.line();
      }
    }
    ++from;
  });
  if (odd_diagonal_line != no_line) {
    source.warn(odd_diagonal_line, "the distance from a node to itself is not 0; it is ignored");
  }
  return instance;
}

}  // namespace mtsp::input
