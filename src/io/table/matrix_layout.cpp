#include "io/table/matrix_layout.hpp"

#include <algorithm>
#include <span>

#include "io/table/numbers.hpp"
#include "io/text/text.hpp"
#include "model/missing_links.hpp"

namespace mtsp::input {
namespace {

/// Up to this many numbers in a row may as well be a point.
constexpr std::size_t widest_point = 3;

std::size_t side_of(const MatrixLayout& layout) {
  return layout.first_row->cells().size() - layout.first_column;
}

/// Past any row of units.
const RowCursor* row_below(const RowCursor& header, const TableHead& head) {
  const auto rows = head.rows_from(&header + 1);
  // The first row of a triangle may have a label, such as "[1]", and nothing else.
  return rows.data() +
         (!rows.empty() && rows[0].cells().size() > 2 && begins_with_units(rows) ? 1 : 0);
}

/// Whether the rows below `header` have its labels in this column.
bool labels_return(const RowCursor& header, const TableHead& head, std::size_t column = 0) {
  const auto rows = head.rows_from(row_below(header, head));
  const auto is_label = [&](const RowCursor& row) {
    const std::string_view label = row.cell(column);
    const auto is_alike = [&](const std::string& cell) {
      return cell == label || (column > 0 && to_upper(cell) == to_upper(label));
    };
    return (!label.empty() && (column == 0 || !is_value(label)) &&
            std::ranges::any_of(header.cells(), is_alike)) ||
           (&row >= rows.data() + 2 &&
            (Heading(row.cell(0)).is_summary() || Heading(label).is_summary()));
  };
  return rows.size() >= 2 && std::ranges::all_of(rows, is_label);
}

std::optional<MatrixLayout> find_labelled_layout(const TableHead& head) {
  // The columns may be numbered above their names.
  const bool is_numbered =
      head.first_numeric + 1 < head.rows.size() &&
      std::ranges::none_of(head.rows[head.first_numeric + 1].cells(), is_value);
  for (const RowCursor& row :
       std::span(head.rows).first(head.first_numeric + (is_numbered ? 2 : 0))) {
    // The last rows of a list of from, to and distance repeat the names above them too.
    const bool is_link = std::ranges::any_of(row.cells(), is_value) && !is_value(row.cell(1));
    for (const std::size_t column : {0, 1}) {
      if (row.cells().size() > 1 + 2 * column && row.cell(0) != "#" && !is_link &&
          labels_return(row, head, column)) {
        return MatrixLayout{&row, row_below(row, head), column + 1};
      }
    }
  }
  return std::nullopt;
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
                "{} or {}",
                source.option("input-format", "points"), source.option("input-format", "matrix"));
  }
}

/// Those with which the first row of distances begins. X is a label or a diagonal.
std::size_t count_labels(const RowCursor& first) {
  if (const std::string_view name = first.cell(1); first.cells().size() > 2 + widest_point &&
                                                   !is_value(name) && !is_diagonal_filler(name) &&
                                                   is_diagonal_filler(first.cell(2))) {
    return 2;
  }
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
  if (const auto labelled = find_labelled_layout(head)) {
    return labelled;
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
               : says_nothing(cell) || is_zero(cell);
}

std::vector<std::string> matrix_captions(const TableHead& head, const MatrixLayout& layout) {
  std::vector<std::string> captions;
  for (const RowCursor* row = layout.first_row; row != head.rows.data();) {
    --row;
    const bool is_header = row == layout.header;
    const bool has_corner = layout.first_column > 0 && row->cell(0) != layout.first_row->cell(0) &&
                            row->cells().size() >= layout.first_row->cells().size();
    const std::size_t cells = !is_header ? 3 : has_corner ? layout.first_column : 0;
    std::string& caption = captions.emplace_back();
    for (std::size_t column = 0; column < cells; ++column) {
      caption += (caption.empty() || row->cell(column).empty() ? "" : " ") +
                 std::string(row->cell(column));
    }
  }
  // A row of units lies nearer than the corner.
  if (layout.header != nullptr && layout.header + 1 != layout.first_row) {
    std::swap(captions[0], captions[1]);
  }
  return captions;
}

bool is_transposed(const std::vector<std::string>& captions) {
  for (const std::string& caption : captions) {
    const Heading text(caption);
    const bool is_split = caption.find_first_of("\\/|") != std::string::npos;
    const Word from = text.has(Word::from) || !is_split ? Word::from : Word::from_key;
    const Word to = text.has(Word::to) || !is_split ? Word::to : Word::to_key;
    const std::size_t down = std::min(caption.find("↓"), caption.find("▼"));
    const std::size_t right = std::min(caption.find("→"), caption.find("►"));
    const bool has_arrows = std::max(down, right) != std::string::npos;
    const bool has_sides = text.has(Word::rows) && text.has(Word::columns);
    // In a title, the order of the words alone means nothing.
    const bool is_corner = &caption == captions.data() && words_of(caption).size() <= 5;
    if (text.has(from) && text.has(to) && (is_corner || has_arrows || has_sides)) {
      return text.has_before(to, from) !=
             (has_arrows ? right < down : text.has_before(Word::columns, Word::rows));
    }
  }
  return false;
}

bool has_labelled_matrix(const TableHead& head) { return find_labelled_layout(head).has_value(); }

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
