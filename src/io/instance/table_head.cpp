#include "io/instance/table_head.hpp"

#include <algorithm>
#include <utility>

#include "io/instance/columns.hpp"
#include "io/instance/numbers.hpp"

namespace mtsp::input {
namespace {

constexpr std::size_t head_rows = 100;

bool has_two_numbers(const RowCursor& row) {
  const auto first = std::ranges::find_if(row.cells(), is_number);
  return first != row.cells().end() && std::any_of(first + 1, row.cells().end(), is_number);
}

TableHead split_head(RowCursor row) {
  TableHead head;
  while (head.rows.size() < head_rows && row.next()) {
    head.rows.push_back(row);
  }
  const auto numeric = std::ranges::find_if(head.rows, [](const RowCursor& candidate) {
    // A lone number is a short row, not a title. Numbers in a comment are no data.
    return candidate.cell(0) != "#" &&
           (has_two_numbers(candidate) || std::ranges::all_of(candidate.cells(), is_number));
  });
  head.first_numeric = numeric - head.rows.begin();
  return head;
}

/// Some files start with their number of rows.
void skip_row_count(TableHead& head, const Source& source) {
  if (head.first_numeric == head.rows.size() || head.rows[head.first_numeric].cells().size() > 1 ||
      std::ranges::any_of(head.rows, names_coordinates)) {
    return;
  }
  const RowCursor& count = head.rows[head.first_numeric++];
  long long rows = -1;
  for_each_row(count, [&](const RowCursor& /*row*/) { ++rows; });
  if (parse_whole(count.cell(0)) != rows) {
    source.fail(count.line(),
                "the row has only one number, and it does not count the {} rows below", rows);
  }
}

}  // namespace

const RowCursor* TableHead::row_above() const {
  if (first_numeric == 0) {
    return nullptr;
  }
  const RowCursor& above = rows[first_numeric - 1];
  return above.cells().size() > 1 && above.cell(0) != "#" ? &above : nullptr;
}

bool is_number(std::string_view cell) { return parse_any_number(cell).has_value(); }

TableHead read_table_head(std::string_view text, const Source& source) {
  TableHead best;
  std::pair<bool, std::ptrdiff_t> best_score{false, -1};
  // Ties go to the earlier: commas and spaces also occur inside numbers and names.
  for (const char delimiter : {'\t', ';', ',', '|', blanks}) {
    TableHead head = split_head(RowCursor(text, delimiter, source));
    const std::ptrdiff_t numeric_rows = std::ranges::count_if(head.rows, has_two_numbers);
    const bool has_header =
        delimiter != blanks && std::ranges::any_of(head.rows, names_coordinates);
    if (const std::pair score(has_header, numeric_rows); score > best_score) {
      best = std::move(head);
      best_score = score;
    }
  }
  skip_row_count(best, source);
  return best;
}

}  // namespace mtsp::input
