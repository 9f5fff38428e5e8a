#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

#include "io/formats/formats.hpp"
#include "io/table/numbers.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"
#include "model/missing_links.hpp"

// Arrays of bare numbers, and NumPy's file of one, as in numpy.lib.format.

namespace mtsp::input {
namespace {

std::uint64_t unsigned_from(std::string_view bytes, bool big_endian) {
  std::uint64_t value = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    value =
        value << 8U | static_cast<unsigned char>(bytes[big_endian ? at : bytes.size() - 1 - at]);
  }
  return value;
}

/// `type` is such as <f8.
double npy_number(std::string_view bytes, std::string_view type) {
  const std::uint64_t bits = unsigned_from(bytes, type[0] == '>');
  if (type[1] == 'f') {
    return bytes.size() == sizeof(float) ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                                         : std::bit_cast<double>(bits);
  }
  const std::size_t spare = 64 - 8 * bytes.size();
  return type[1] == 'u' ? static_cast<double>(bits)
                        : static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
}

/// What follows a key of the header's dictionary.
std::string_view npy_field(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  return colon == std::string_view::npos ? "" : trim(header.substr(colon + 1));
}

}  // namespace

void check_matrix(Matrix& matrix, Source& source) {
  Tally negatives;
  Tally diagonal;
  for (std::size_t cell = 0; cell < matrix.cells.size(); ++cell) {
    double& value = matrix.cells[cell];
    const bool is_own = cell % (matrix.side + 1) == 0;
    if (is_own ? value == 0 : value >= 0) {
      continue;
    }
    const std::string place =
        fmt::format("{}[{}][{}]", matrix.name, cell / matrix.side, cell % matrix.side);
    if (!is_own && (!(value > matrix.least_noise) || value == -1)) {
      source.fail(no_line, "{} must be null, or a number of 0 or more{}", place,
                  std::isnan(value) ? "" : fmt::format(", but is {}", value));
    }
    if (!is_own || (value > 0 && value < smallest_link_marker)) {
      (is_own ? diagonal : negatives).add(no_line, place);
    }
    value = 0;
  }
  source.warn_of(negatives, "{} is slightly negative, and is taken as 0");
  source.warn_of(diagonal,
                 "{} is not 0, and is ignored; are the sources and destinations the same stops, in "
                 "the same order?");
}

Content content_of_array(std::vector<double> numbers, std::size_t columns,
                         const ReadOptions& options, Source& source) {
  const std::size_t rows = numbers.size() / columns;
  source.count_in("row", 0);
  const bool is_named = options.format == InputFormat::points || !options.columns.empty();
  if (rows == columns && columns > 3 && !is_named) {
    check_count(rows, "the side of the matrix", max_matrix_nodes, source);
    return Matrix{rows, std::move(numbers), "array"};
  }
  bool may_hold_ids = true;
  for (std::size_t row = 1; row < rows; ++row) {
    const double first = numbers[row * columns];
    may_hold_ids =
        may_hold_ids && first == std::trunc(first) && first > numbers[(row - 1) * columns];
  }
  if (columns == 3 && rows > 3 && rows <= max_nodes && !may_hold_ids && options.columns.empty() &&
      !options.shortest_paths) {
    Job job;
    for (std::size_t row = 0; row < rows; ++row) {
      const auto axis = [&](std::size_t column) {
        const double value = numbers[3 * row + column];
        return checked(value, Quantity::coordinate, fmt::format("{}", value),
                       static_cast<int>(row) + 1, source);
      };
      job.instance.points.push_back({axis(0), axis(1), axis(2)});
    }
    job.instance.rounded = options.tsplib_rounding;
    source.note("{} points in space", rows);
    source.warn(no_line, "the columns are taken to be x, y and z; {} gives them other roles",
                source.option("columns"));
    return job;
  }
  if (columns > 1000 || rows > max_nodes) {
    source.fail(no_line, "an array of {} by {} is no square matrix, nor up to {} points", rows,
                columns, max_nodes);
  }
  TableBuilder table(source, options.decimal, max_file_bytes);
  if (columns == 2 && rows > 2) {
    // Without a header, a first point at 0, 1 would look like one.
    table.column("x");
    table.column("y");
    source.count_in("row", 1);
  }
  for (std::size_t cell = 0; cell < numbers.size(); ++cell) {
    table.put_number(cell % columns, fmt::format("{}", numbers[cell]));
    if ((cell + 1) % columns == 0) {
      table.end_row();
    }
  }
  return table.take();
}

Content read_npy(std::string_view bytes, const ReadOptions& options, Source& source) {
  constexpr std::size_t magic = 8;
  const std::size_t start = magic + (bytes.size() > magic && bytes[magic - 2] == 1 ? 2 : 4);
  const std::size_t length =
      bytes.size() < start ? 0 : unsigned_from(bytes.substr(magic, start - magic), false);
  if (bytes.size() < start + length) {
    source.fail(no_line, "the .npy file is cut short");
  }
  const std::string_view header = bytes.substr(start, length);
  const std::string_view data = bytes.substr(start + length);
  std::string_view type = npy_field(header, "descr");
  type = type.size() > 4 && type[0] == type[4] ? type.substr(1, 3) : "   ";
  if (std::string_view(" f4 f8 i1 i2 i4 i8 u1 u2 u4 u8 ")
          .find(fmt::format(" {} ", type.substr(1))) == std::string_view::npos) {
    source.fail(no_line,
                "the array must hold plain integers or floats; save it with .astype(float)");
  }
  std::string_view stated = npy_field(header, "shape");
  stated = stated.substr(0, stated.find(')') + 1);
  std::string sizes(stated);
  std::ranges::replace_if(
      sizes, [](char letter) { return !is_digit(letter); }, ' ');
  std::vector<std::size_t> shape;
  for_each_word({sizes}, [&](std::string_view word, int /*line*/) {
    shape.push_back(parse_whole(word).value_or(0));
  });
  if (shape.size() == 3 && shape[0] == 1) {
    shape.erase(shape.begin());
  }
  if (shape.size() != 2 || shape[0] == 0 || shape[1] == 0) {
    source.fail(no_line, "the array has the shape {}, but must be n x 2, n x 3 or n x n",
                excerpt(stated));
  }
  const std::size_t width = type[2] - '0';
  const std::size_t count = data.size() / width;
  if (count / shape[0] != shape[1] || data.size() != shape[0] * shape[1] * width) {
    source.fail(no_line, "the shape {} does not fit the {} numbers that follow", excerpt(stated),
                count);
  }
  if (count > std::size_t{max_matrix_nodes} * max_matrix_nodes) {
    source.fail(no_line, "the array is larger than the limit of {0} by {0}", max_matrix_nodes);
  }
  const bool by_columns = npy_field(header, "fortran_order").starts_with("True");
  std::vector<double> numbers(count);
  for (std::size_t index = 0; index < count; ++index) {
    numbers[by_columns ? index % shape[0] * shape[1] + index / shape[0] : index] =
        npy_number(data.substr(index * width, width), type);
  }
  source.note("a NumPy array");
  return content_of_array(std::move(numbers), shape[1], options, source);
}

}  // namespace mtsp::input
