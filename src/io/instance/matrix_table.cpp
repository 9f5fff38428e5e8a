#include "io/instance/matrix_table.hpp"

#include <numeric>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/instance/decimal_mark.hpp"
#include "io/instance/node_ids.hpp"
#include "io/instance/numbers.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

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
