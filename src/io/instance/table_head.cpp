#include "io/instance/table_head.hpp"

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

#include "io/instance/numbers.hpp"
#include "io/text/text.hpp"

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

// Lists of column names as column_key gives them, each between spaces.
constexpr std::string_view x_names = " X XCOORD XCOORDINATE COORDX XPOS POSX EASTING ";
constexpr std::string_view y_names = " Y YCOORD YCOORDINATE COORDY YPOS POSY NORTHING ";
constexpr std::string_view latitude_names = " LAT LATITUDE STOPLAT ";
constexpr std::string_view longitude_names = " LON LNG LONG LONGITUDE STOPLON ";
constexpr std::string_view service_names = " SERVICE SERVICETIME SERVICEDURATION ";
constexpr std::string_view label_names =
    " STOPID NODEID CITYID CUSTOMERID LOCATIONID CUSTNO STOPNAME STOP NODE LABEL CITY CUSTOMER "
    "LOCATION PLACE SITE ";
constexpr std::string_view unhonoured_names =
    " Z DEMAND CAPACITY LOAD READY READYTIME DUE DUEDATE DUETIME EARLIEST LATEST DEADLINE TWSTART "
    "TWEND TIMEWINDOW TIMEWINDOWSTART TIMEWINDOWEND WINDOWSTART WINDOWEND PRIORITY DURATION "
    "STOPTIME DWELL DWELLTIME DEPOT ISDEPOT ";
constexpr std::string_view unit_names =
    " DEG DEGREES M KM S SEC SECS SECONDS MIN MINS MINUTES H HOURS ";

bool is_listed(std::string_view key, std::string_view names) {
  return !key.empty() &&
         names.find(std::string(" ").append(key).append(" ")) != std::string_view::npos;
}

/// A column's name in capitals, without punctuation or units: "Service time (min)" is SERVICETIME.
std::string column_key(std::string_view name) {
  std::string spaced = to_upper(name.substr(0, name.find_first_of("([")));
  std::ranges::replace_if(
      spaced, [](char letter) { return !is_letter(letter) && !is_digit(letter); }, ' ');
  std::string key;
  for_each_word({spaced}, [&](std::string_view word, int /*line*/) {
    key += is_listed(word, unit_names) ? "" : word;
  });
  return key;
}

class ColumnNames {
 public:
  explicit ColumnNames(const std::vector<std::string>& names) : keys_(names.size()) {
    std::ranges::transform(names, keys_.begin(), column_key);
  }

  [[nodiscard]] std::size_t find(std::string_view names, std::size_t from = 0) const {
    for (std::size_t column = from; column < keys_.size(); ++column) {
      if (is_listed(keys_[column], names)) {
        return column;
      }
    }
    return no_column;
  }
  [[nodiscard]] bool has_plane() const { return has(x_names) && has(y_names); }
  [[nodiscard]] bool has_globe() const { return has(latitude_names) && has(longitude_names); }

 private:
  [[nodiscard]] bool has(std::string_view names) const { return find(names) != no_column; }

  std::vector<std::string> keys_;
};

/// Judged by all rows, so that a broken cell in the first cannot shift the coordinates.
std::vector<std::size_t> numeric_columns(const RowCursor& first) {
  std::vector<int> numbers(first.width());
  int rows = 0;
  for_each_row(first, [&](const RowCursor& row) {
    ++rows;
    for (std::size_t column = 0; column < std::min(numbers.size(), row.cells().size()); ++column) {
      numbers[column] += is_number(row.cell(column)) ? 1 : 0;
    }
  });
  std::vector<std::size_t> numeric;
  for (std::size_t column = 0; column < numbers.size(); ++column) {
    if (2 * numbers[column] >= rows) {
      numeric.push_back(column);
    }
  }
  return numeric;
}

/// Whether the numbers in the first column can be IDs. Warns if they may as well be coordinates.
bool first_column_holds_ids(const RowCursor& first, Source& source) {
  bool whole = true;
  bool rising = true;
  std::optional<long long> previous;
  for_each_row(first, [&](const RowCursor& row) {
    const auto number = parse_whole(row.cell(0));
    whole = whole && (number || !is_number(row.cell(0)));
    rising = rising && (!number || number > previous);
    previous = number;
  });
  if (whole && !rising) {
    source.warn(first.line(), "without a header, the columns are taken to be id, x, y");
  }
  return whole;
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

bool names_coordinates(const RowCursor& row) {
  if (std::ranges::count_if(row.cells(), is_number) * 2 > std::ssize(row.cells())) {
    return false;
  }
  const ColumnNames names(row.cells());
  return names.has_plane() || names.has_globe();
}

PointColumns columns_named(const std::vector<std::string>& names, int line, Source& source) {
  const ColumnNames keys(names);
  if (keys.has_plane() == keys.has_globe()) {
    source.fail(line, "the columns must include either x and y or lat and lon{}; {}",
                keys.has_plane() ? ", not both" : "",
                "name them in a header, or in order with --columns, such as --columns id,lat,lon");
  }
  const auto find_only = [&](std::string_view synonyms) {
    const std::size_t column = keys.find(synonyms);
    const std::size_t other = column == no_column ? no_column : keys.find(synonyms, column + 1);
    if (other != no_column) {
      source.fail(line, "columns {} and {}, {} and {}, mean the same; rename one", column + 1,
                  other + 1, excerpt(names[column]), excerpt(names[other]));
    }
    return column;
  };
  PointColumns columns;
  columns.geographic = keys.has_globe();
  columns.x = find_only(columns.geographic ? latitude_names : x_names);
  columns.y = find_only(columns.geographic ? longitude_names : y_names);
  columns.service = find_only(service_names);
  columns.id = find_only(" ID ");
  columns.id = columns.id == no_column ? find_only(" NAME ") : columns.id;
  columns.label = keys.find(label_names);
  columns.count = names.size();
  for (std::size_t column = keys.find(unhonoured_names); column != no_column;
       column = keys.find(unhonoured_names, column + 1)) {
    source.warn(line, "the column {} is ignored: the solver does not honour it",
                excerpt(names[column]));
  }
  return columns;
}

PointColumns columns_by_content(const RowCursor& first, Source& source) {
  const std::vector<std::size_t> numeric = numeric_columns(first);
  const bool numbered =
      numeric.size() == 3 && numeric[0] == 0 && first_column_holds_ids(first, source);
  if ((numeric.size() != 2 && !numbered) || numeric.back() != numeric[numeric.size() - 2] + 1) {
    source.fail(first.line(),
                "cannot tell what the columns hold. Points need a header such as id,x,y,service, "
                "or --columns; a matrix needs zeros on its diagonal, or --input-format matrix");
  }
  PointColumns columns;
  columns.x = numeric[numeric.size() - 2];
  columns.y = numeric.back();
  columns.id = columns.x > 0 && !first.cell(0).empty() ? 0 : no_column;
  columns.label = columns.y + 1;
  columns.count = first.width();
  return columns;
}

}  // namespace mtsp::input
