#include "io/table/table_head.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <string_view>
#include <tuple>
#include <utility>

#include "io/table/angles.hpp"
#include "io/table/numbers.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

constexpr std::size_t head_rows = 100;

/// A place in one cell: WKT or, beside other cells, two fractions. Or a formula that failed.
bool has_place(const RowCursor& row) {
  const auto is_place = [&](const std::string& cell) {
    return marks_stop(cell) ||
           (row.cells().size() > 1 && std::ranges::count(cell, '.') == 2 && parse_location(cell));
  };
  // The semicolon of "SRID=4326;POINT (1 2)" is no delimiter.
  const auto is_torn = [](const std::string& cell) {
    return cell.find("SRID=") != std::string::npos && !cell.ends_with(')');
  };
  return std::ranges::any_of(row.cells(), is_place) && std::ranges::none_of(row.cells(), is_torn);
}

bool has_two_values(const RowCursor& row) {
  const auto first = std::ranges::find_if(row.cells(), is_value);
  return (first != row.cells().end() && std::any_of(first + 1, row.cells().end(), is_value)) ||
         has_place(row);
}

bool has_value_beside_text(const RowCursor& row) {
  return row.cells().size() > 1 && std::ranges::any_of(row.cells(), is_value);
}

bool is_mostly_text(const RowCursor& row) {
  const auto cells = std::span(row.cells()).first(std::min<std::size_t>(row.cells().size(), 100));
  return std::ranges::count_if(cells, is_number) * 2 <= std::ssize(cells);
}

TableHead split_head(RowCursor row, const StatedColumns& stated) {
  TableHead head{{}, 0, stated};
  while (head.rows.size() < head_rows && row.next()) {
    head.rows.push_back(row);
  }
  const auto numeric = std::ranges::find_if(head.rows, [](const RowCursor& candidate) {
    // A lone number is a short row, not a title. Numbers in a comment are no data.
    return candidate.cell(0) != "#" &&
           (has_two_values(candidate) || std::ranges::all_of(candidate.cells(), is_number));
  });
  head.first_numeric = numeric - head.rows.begin();
  return head;
}

/// The last row that `accept` takes for a header before the values begin, since a title may
/// mention the columns too.
template <class Accept>
const RowCursor* find_header(const TableHead& head, Accept accept) {
  const RowCursor* found = nullptr;
  for (const RowCursor& row : head.rows) {
    if (found != nullptr &&
        (std::ranges::any_of(row.cells(), is_value_or_location) || has_place(row))) {
      break;
    }
    if (is_mostly_text(row) && !has_place(row) && std::ranges::none_of(row.cells(), marks_stop) &&
        accept(head.header_at(row))) {
      found = &row;
    }
  }
  return found;
}

/// The labels of a matrix may be any words, such as Start, End or Long Beach.
bool heads_zero_diagonal(const Header& header) {
  const std::size_t rows = header.sample.size();
  const std::size_t side = header.names.size();
  return side > 2 && (rows == side || (rows < side && rows + 1 == head_rows)) &&
         std::ranges::all_of(header.sample, [&](const RowCursor& row) {
           return is_zero(row.cell(&row - header.sample.data()));
         });
}

}  // namespace

const RowCursor* TableHead::row_above() const {
  if (first_numeric == 0) {
    return nullptr;
  }
  const RowCursor& above = rows[first_numeric - 1];
  return above.cells().size() > 1 && above.cell(0) != "#" ? &above : nullptr;
}

Header TableHead::header_at(const RowCursor& row) const {
  const bool spaced = row.delimiter() == blanks;
  const auto sample = rows_from(&row + 1);
  std::vector<std::string> names = row.cells();
  names.resize(spaced ? names.size() : row.width());
  if (spaced && names[0] == "#") {
    names.erase(names.begin());
  }
  // R leaves out the name of its column of row numbers.
  const auto is_one_longer = [&](const RowCursor& below) {
    return below.cells().size() == names.size() + 1;
  };
  if (sample.size() > 1 && std::ranges::all_of(sample, is_one_longer) && row.is_quoted() &&
      sample[0].is_quoted()) {
    names.emplace(names.begin());
  }
  return {std::move(names), row.line(), sample, stated};
}

const RowCursor* TableHead::points_header() const {
  return find_header(*this, [](const Header& header) {
    const Fit fit =
        std::max({header.fit_of_pair(Role::x, Role::y), header.fit_of_pair(Role::lat, Role::lon),
                  header.match(Role::location).fit});
    return fit > Fit::loose || (fit == Fit::loose && !heads_zero_diagonal(header));
  });
}

const RowCursor* TableHead::links_header() const {
  return find_header(*this, [](const Header& header) {
    const auto is_split = [](const RowCursor& row) { return row.cells().size() > 1; };
    return header.fit_of_pair(Role::from, Role::to) != Fit::none &&
           (header.sample.empty() || std::ranges::any_of(header.sample, is_split)) &&
           !heads_zero_diagonal(header);
  });
}

const RowCursor* TableHead::triangle() const {
  for (std::size_t start = 0; start <= first_numeric && start + 3 <= rows.size(); ++start) {
    const auto size = [&](std::size_t row) { return std::ssize(rows[row].cells()); };
    const auto step = size(start + 1) - size(start);
    bool regular = (step == -1 || (step == 1 && size(start) <= 2));
    for (std::size_t row = start; regular && row < rows.size(); ++row) {
      const std::string& last = rows[row].cells().back();
      regular = (row == start || size(row) - size(row - 1) == step) &&
                (is_value(last) || is_gap_mark(last));
    }
    if (regular) {
      return &rows[start];
    }
  }
  return nullptr;
}

void TableHead::note_titles(const RowCursor& first, Source& source) const {
  if (&first != rows.data()) {
    const std::string start = source.place(rows[0].line());
    source.note("skipped {} ({})",
                &first == &rows[1] ? start : start + " to " + source.place((&first - 1)->line()),
                excerpt(fmt::format("{}", fmt::join(rows[0].cells(), " "))));
  }
}

TableHead read_table_head(std::string_view text, std::string_view delimiters,
                          const StatedColumns& stated, const Source& source) {
  TableHead best;
  std::tuple<bool, std::ptrdiff_t, std::ptrdiff_t, bool> best_score{false, -1, 0, false};
  for (const char delimiter : delimiters) {
    TableHead head = split_head(RowCursor(text, delimiter, source), stated);
    const bool has_header =
        delimiter != blanks && (head.points_header() != nullptr || head.links_header() != nullptr);
    const std::tuple score(
        has_header, std::ranges::count_if(head.rows, has_two_values),
        delimiter == blanks && std::get<3>(best_score)
            ? 0
            : std::ranges::count_if(head.rows, has_value_beside_text),
        !head.rows.empty() &&
            (delimiter == blanks ? head.rows.back().cells().size() : head.rows.back().width()) > 1);
    if (score > best_score) {
      best = std::move(head);
      best_score = score;
    }
  }
  return best;
}

void skip_row_count(TableHead& head, const Source& source) {
  if (head.first_numeric == head.rows.size() || head.rows[head.first_numeric].cells().size() > 1 ||
      has_place(head.rows[head.first_numeric])) {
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

}  // namespace mtsp::input
