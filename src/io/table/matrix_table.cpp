#include <algorithm>
#include <limits>
#include <span>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "io/table/matrix_layout.hpp"
#include "io/table/measures.hpp"
#include "io/table/node_ids.hpp"
#include "io/table/numbers.hpp"
#include "io/table/tables.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

/// What fills the unused half of a triangular matrix.
bool is_padding(std::string_view cell) { return says_nothing(cell) || is_zero(cell); }

class MatrixReader {
 public:
  MatrixReader(const TableHead& head, const MatrixLayout& layout, const ReadOptions& options,
               Source& source)
      : head_(head),
        layout_(layout),
        options_(options),
        source_(source),
        captions_(matrix_captions(head, layout)) {}

  LoadedInstance read() {
    const DecimalMark stated = options_.decimal;
    survey_rows();
    find_columns();
    find_shape();
    check_square();
    LoadedInstance loaded;
    loaded.instance.metric = Metric::matrix;
    match_labels(loaded);
    read_distances(stated == DecimalMark::detect && has_separators_ ? find_mark() : stated,
                   loaded.instance);
    keep_text_columns(loaded.instance);
    head_.note_titles(layout_.header != nullptr ? *layout_.header : *layout_.first_row, source_);
    return loaded;
  }

 private:
  struct Row {
    std::string label;
    int line;
    /// Without the label, and without empty cells at the end.
    std::size_t values;
    /// All of its cells.
    std::size_t width;
  };

  [[nodiscard]] std::string_view label_of(const RowCursor& row) const {
    return layout_.first_column > 0 ? row.cell(layout_.first_column - 1) : "";
  }

  /// A stop may be called Total, but then has a column and a cell on the diagonal.
  [[nodiscard]] bool is_summary_row(const RowCursor& row) const {
    const std::string_view label = label_of(row).empty() ? row.cell(0) : label_of(row);
    return layout_.first_column > 0 && Heading(label).is_summary() &&
           (std::ranges::none_of(row.cells(), is_padding) ||
            (layout_.header != nullptr && std::ranges::count(layout_.header->cells(), label) == 0));
  }

  /// Calls `visit(row, node)` for the rows that belong to nodes, until it returns false.
  template <class Visit>
  void for_each_node_row(Visit visit) const {
    std::size_t node = first_node_;
    RowCursor row = *layout_.first_row;
    while ((is_summary_row(row) || visit(row, node++)) && row.next()) {
    }
  }

  /// Empty where a triangle has no cell.
  [[nodiscard]] std::string_view cell(const RowCursor& row, std::size_t from,
                                      std::size_t to) const {
    const std::size_t dropped = flush_left_ ? from + (lacks_diagonal_ ? 1 : 0) : 0;
    return to < dropped ? "" : row.cell(columns_[to] - dropped);
  }

  void survey_rows() {
    for_each_row(*layout_.first_row, [&](const RowCursor& row) {
      if (rows_.size() + ignored_.size() > max_matrix_nodes + 1) {
        source_.fail(row.line(), "the matrix has more rows than the limit of {}", max_matrix_nodes);
      }
      if (is_summary_row(row)) {
        ignored_.emplace_back(row.cell(row.cell(0).empty() ? 1 : 0));
        return;
      }
      rows_.push_back({std::string(label_of(row)), row.line(),
                       std::max(row.cells().size(), layout_.first_column) - layout_.first_column,
                       row.width()});
      has_separators_ = has_separators_ || std::ranges::any_of(row.cells(), has_separator);
      ends_on_diagonal_ = ends_on_diagonal_ && is_diagonal_filler(row.cells().back());
    });
    if (rows_.empty()) {
      source_.fail(no_line, "found no rows of distances");
    }
  }

  /// Leaves out the columns beside the matrix: those of notes or sums, whose label no row has.
  void find_labelled_columns() {
    const std::vector<std::string>& cells = layout_.header->cells();
    // Some programs leave out the corner cell.
    const bool lacks_corner =
        layout_.first_column == 1 &&
        (cells[0] == layout_.first_row->cell(0) ||
         (!cells[0].empty() && cells.size() == rows_.size() && rows_[0].values == cells.size()));
    const std::size_t shift = lacks_corner ? 1 : 0;
    std::unordered_set<std::string> row_labels;
    for (const Row& row : rows_) {
      row_labels.insert(to_upper(row.label));
    }
    const auto sample = head_.rows_from(layout_.first_row);
    width_ = cells.size() + shift;
    for (std::size_t column = layout_.first_column; column < width_; ++column) {
      const std::string& label = cells[column - shift];
      const auto has_value = [&](const RowCursor& row) { return is_value(row.cell(column)); };
      const bool is_spare =
          width_ - layout_.first_column > rows_.size() && !row_labels.contains(to_upper(label));
      if (is_spare && Heading(label).is_summary()) {
        ignored_.push_back(label);
      } else if (is_spare &&
                 (std::ranges::none_of(sample, has_value) || Heading(label).is(Word::code_key))) {
        texts_.emplace_back(column, label);
      } else {
        columns_.push_back(column);
        labels_.push_back(label);
      }
    }
  }

  void find_columns() {
    const auto steps = [&](int step) {
      return rows_.size() >= 3 && (step > 0 ? rows_.front() : rows_.back()).values == 1 &&
             std::ranges::adjacent_find(rows_, [&](const Row& row, const Row& next) {
               return next.values != row.values + step;
             }) == rows_.end();
    };
    const bool grows = steps(1);
    flush_left_ = steps(-1);
    if (layout_.header != nullptr) {
      find_labelled_columns();
      return;
    }
    lacks_diagonal_ = layout_.first_column == 0 &&
                      (grows ? !ends_on_diagonal_
                             : flush_left_ && !is_diagonal_filler(layout_.first_row->cell(0)));
    first_node_ = grows && lacks_diagonal_ ? 1 : 0;
    const std::size_t side =
        grows || flush_left_ ? rows_.size() + (lacks_diagonal_ ? 1 : 0) : rows_[0].values;
    width_ = layout_.first_column + side;
    for (std::size_t column = layout_.first_column; column < width_; ++column) {
      columns_.push_back(column);
    }
  }

  /// Finds out whether just one half holds distances.
  void find_shape() {
    const std::size_t side = columns_.size();
    bool has_lower = false;
    bool has_upper = false;
    bool has_zeros = false;
    for_each_node_row([&](const RowCursor& row, std::size_t from) {
      for (std::size_t to = 0; to < side && !(has_lower && has_upper); ++to) {
        const std::string_view text = cell(row, from, to);
        const bool filled = !is_padding(text);
        has_lower = has_lower || (to < from && filled);
        has_upper = has_upper || (to > from && filled);
        has_zeros = has_zeros || (to != from && !filled && is_zero(text));
      }
      return !(has_lower && has_upper);
    });
    if (side >= 3 && has_lower != has_upper) {
      reads_lower_ = has_lower;
      reads_upper_ = has_upper;
      if (has_zeros) {
        source_.warn(rows_[0].line,
                     "one half of the matrix holds only zeros, so it is read as a triangle whose "
                     "distances hold both ways");
      }
    }
  }

  /// Done first, so that memory is claimed only for values that are really there.
  void check_square() const {
    const std::size_t side = columns_.size();
    if (side > max_matrix_nodes) {
      source_.fail(rows_[0].line, "the matrix has {} columns; the limit is {}", side,
                   max_matrix_nodes);
    }
    const std::size_t needed = side - (lacks_diagonal_ ? 1 : 0);
    BadRows bad_rows(source_);
    for (std::size_t index = 0; index < std::min(rows_.size(), needed); ++index) {
      const Row& row = rows_[index];
      const bool is_short =
          reads_upper_ ? row.width <= columns_.back() && !flush_left_ : row.values < index;
      if (is_short || layout_.first_column + row.values > width_) {
        bad_rows.add(row.line,
                     fmt::format("the row has {} distances, but the matrix has {} columns",
                                 row.values, side));
      }
    }
    if (rows_.size() > needed) {
      bad_rows.add(rows_[needed].line,
                   fmt::format("the matrix has more rows than its {} columns", side));
    } else if (rows_.size() < needed) {
      bad_rows.add(
          rows_.back().line,
          fmt::format("the matrix ends after {} rows, but has {} columns", rows_.size(), side));
    }
    bad_rows.fail_if_any();
  }

  /// Puts the columns in the order of the rows, unless their labels have nothing in common.
  void match_labels(LoadedInstance& loaded) {
    NodeIds ids(source_);
    loaded.states_ids = layout_.first_column > 0 || layout_.header != nullptr;
    for (std::size_t node = 0; loaded.states_ids && node < rows_.size(); ++node) {
      const bool by_row = layout_.first_column > 0;
      ids.add(by_row ? rows_[node].label : labels_[node],
              by_row ? rows_[node].line : layout_.header->line());
    }
    loaded.instance.ids = ids.finish();
    if (layout_.first_column == 0 || layout_.header == nullptr) {
      return;
    }
    std::unordered_map<std::string, std::size_t> unmatched;
    std::vector<std::size_t> moved;
    for (std::size_t node = 0; node < rows_.size(); ++node) {
      if (to_upper(labels_[node]) != to_upper(rows_[node].label)) {
        unmatched.emplace(to_upper(labels_[node]), columns_[node]);
        moved.push_back(node);
      }
    }
    const auto has_column = [&](const Row& row) { return unmatched.contains(to_upper(row.label)); };
    if (moved.size() == rows_.size() && std::ranges::none_of(rows_, has_column)) {
      source_.note("the columns are taken in the order of the rows, as their labels differ");
      return;
    }
    for (const std::size_t node : moved) {
      const auto match = unmatched.extract(to_upper(rows_[node].label));
      if (!match || !(reads_lower_ && reads_upper_)) {
        source_.fail(layout_.header->line(),
                     "no column is labelled {}, as row {} of the matrix is{}",
                     excerpt(rows_[node].label), node + 1, match ? ", in the same place" : "");
      }
      columns_[node] = match.mapped();
    }
  }

  [[nodiscard]] DecimalMark find_mark() const {
    NumberColumns numbers;
    for (const std::size_t column : columns_) {
      numbers.emplace_back(column, Quantity::distance);
    }
    return find_decimal_mark(*layout_.first_row, numbers, source_);
  }

  /// The caption that tells most about the unit.
  [[nodiscard]] Heading unit_caption() const {
    Heading timed("");
    for (const std::string& caption : captions_) {
      Heading heading(caption);
      if (heading.has_unit() || heading.clock() == ShortClock::seconds) {
        return heading;
      }
      timed = heading.has(Word::time) ? heading : timed;
    }
    return timed;
  }

  void keep_text_columns(Instance& instance) {
    if (layout_.first_column == 2) {
      texts_.emplace(texts_.begin(), 0, layout_.header != nullptr ? layout_.header->cell(0) : "");
    }
    // Each takes a pass over the rows.
    texts_.resize(std::min<std::size_t>(texts_.size(), 20));
    for (const auto& [column, name] : texts_) {
      TextColumn text{name.empty() ? fmt::format("column {}", column + 1) : name, {}};
      for_each_node_row([&, at = column](const RowCursor& row, std::size_t /*node*/) {
        text.cells.emplace_back(row.cell(at));
        return true;
      });
      if (std::ssize(text.cells) == instance.size() &&
          !std::ranges::all_of(text.cells, &std::string::empty)) {
        warn_of_unused_column(text, instance, no_line, options_, source_);
        instance.columns.push_back(std::move(text));
      }
    }
  }

  void read_distances(DecimalMark mark, Instance& instance) {
    const std::size_t side = columns_.size();
    const bool is_triangle = reads_lower_ != reads_upper_;
    instance.matrix.resize(side * side);
    MeasureReader distances(Quantity::distance, unit_caption());
    const bool transposed = is_transposed(captions_);
    BadRows bad_rows(source_);
    int odd_diagonal_line = no_line;
    std::size_t gaps = 0;
    const auto read_row = [&](const RowCursor& row, std::size_t from) {
      for (std::size_t to = reads_lower_ ? 0 : from; to < (reads_upper_ ? side : from + 1); ++to) {
        const std::string_view text = cell(row, from, to);
        if (to == from && is_diagonal_filler(text)) {
          continue;
        }
        const bool is_gap = is_gap_mark(text) || (text.empty() && options_.shortest_paths);
        gaps += is_gap ? 1 : 0;
        const double distance = is_gap ? std::numeric_limits<double>::infinity()
                                       : distances.read(text, mark, row.line(), source_);
        if (to != from) {
          instance.matrix[transposed ? to * side + from : from * side + to] = distance;
        } else if (odd_diagonal_line == no_line) {
          odd_diagonal_line = row.line();
        }
        if (to != from && is_triangle) {
          instance.matrix[to * side + from] = instance.matrix[from * side + to] = distance;
        }
      }
    };
    for_each_node_row([&](const RowCursor& row, std::size_t from) {
      bad_rows.attempt([&] { read_row(row, from); });
      return true;
    });
    bad_rows.fail_if_any();
    if (odd_diagonal_line != no_line) {
      source_.warn(odd_diagonal_line, "the distance from a node to itself is not 0; it is ignored");
    }
    distances.finish(source_);
    instance.units.distance = distances.unit_name();
    if (!is_triangle && !transposed && !captions_.empty() && Heading(captions_[0]).is(Word::to)) {
      source_.warn(no_line,
                   "trips are read from row to column; if {} names the rows, write 'to \\ from'",
                   excerpt(captions_[0]));
    }
    source_.note("a {} of {} stops, {}", is_triangle ? "triangular matrix" : "matrix", side,
                 is_triangle  ? "the same both ways"
                 : transposed ? "from column to row"
                              : "from row to column");
    if (gaps > 0) {
      source_.note("marked as missing links: {}", gaps);
    }
    if (mark == DecimalMark::comma) {
      source_.note("decimal commas");
    }
    if (!ignored_.empty()) {
      ignored_.erase(std::unique(ignored_.begin(), ignored_.end()), ignored_.end());
      source_.warn(no_line, "skipped as totals: {}", excerpts(ignored_));
    }
  }

  const TableHead& head_;
  MatrixLayout layout_;
  const ReadOptions& options_;
  Source& source_;
  std::vector<std::string> captions_;
  /// The columns beside the matrix, with their names.
  std::vector<std::pair<std::size_t, std::string>> texts_;
  std::vector<Row> rows_;
  /// For each node, the column that holds the distances to it, and that column's label.
  std::vector<std::size_t> columns_;
  std::vector<std::string> labels_;
  /// The most cells that a row may have.
  std::size_t width_ = 0;
  std::vector<std::string> ignored_;
  bool reads_lower_ = true;
  bool reads_upper_ = true;
  /// An upper triangle whose rows all begin at the left.
  bool flush_left_ = false;
  bool has_separators_ = false;
  bool ends_on_diagonal_ = true;
  bool lacks_diagonal_ = false;
  /// Of the first row; 1 in a lower triangle without its diagonal.
  std::size_t first_node_ = 0;
};

}  // namespace

LoadedInstance read_matrix_table(const TableHead& head, const MatrixLayout& layout,
                                 const ReadOptions& options, Source& source) {
  return MatrixReader(head, layout, options, source).read();
}

}  // namespace mtsp::input
