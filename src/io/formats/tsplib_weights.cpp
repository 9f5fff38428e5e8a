#include <array>
#include <cstddef>

#include "io/formats/tsplib_entries.hpp"
#include "io/table/numbers.hpp"

namespace mtsp::input {
namespace {

/// Which cells of each row are listed. A triangle by columns is the other triangle by rows.
struct WeightLayout {
  std::string_view name;
  bool lower;
  bool diagonal;
  bool upper;

  [[nodiscard]] std::size_t count(std::size_t nodes) const {
    return (lower && upper ? 2 : 1) * nodes * (nodes - 1) / 2 + (diagonal ? nodes : 0);
  }
  [[nodiscard]] bool lists(std::size_t row, std::size_t column) const {
    return column < row ? lower : column == row ? diagonal : upper;
  }
};

constexpr std::array<WeightLayout, 9> weight_layouts{{
    {"FULL_MATRIX", true, true, true},
    {"UPPER_ROW", false, false, true},
    {"LOWER_ROW", true, false, false},
    {"UPPER_DIAG_ROW", false, true, true},
    {"LOWER_DIAG_ROW", true, true, false},
    {"UPPER_COL", true, false, false},
    {"LOWER_COL", false, false, true},
    {"UPPER_DIAG_COL", true, true, false},
    {"LOWER_DIAG_COL", false, true, true},
}};

WeightLayout find_weight_layout(const std::optional<TsplibEntry>& format, const Source& source) {
  if (!format) {
    return weight_layouts[0];
  }
  std::string known;
  for (const WeightLayout& layout : weight_layouts) {
    if (layout.name == to_upper(format->value)) {
      return layout;
    }
    known += fmt::format(" {}", layout.name);
  }
  source.fail(format->line, "EDGE_WEIGHT_FORMAT is {}; a matrix needs one of{}",
              excerpt(format->value), known);
}

/// Done first, so that memory is claimed only for values that are really there.
void check_weight_count(const TsplibEntry& section, const WeightLayout& layout, int nodes,
                        const Source& source) {
  const std::size_t needed = layout.count(nodes);
  std::size_t found = 0;
  int fault_line = section.line;
  for_each_word(section.passage(), [&](std::string_view word, int line) {
    if (!parse_number(word)) {
      checked(std::nullopt, Quantity::distance, word, line, source);
    }
    fault_line = found++ <= needed ? line : fault_line;
  });
  if (found != needed) {
    source.fail(fault_line,
                "{} has {} values, but DIMENSION {} with EDGE_WEIGHT_FORMAT {} needs {}",
                section.keyword, found, nodes, layout.name, needed);
  }
}

}  // namespace

std::vector<double> read_edge_weights(const TsplibEntry& section,
                                      const std::optional<TsplibEntry>& format, int nodes,
                                      const Source& source) {
  const WeightLayout layout = find_weight_layout(format, source);
  check_weight_count(section, layout, nodes, source);
  const std::size_t side = nodes;
  std::vector<double> matrix(side * side);
  std::size_t cell = 0;
  for_each_word(section.passage(), [&](std::string_view word, int line) {
    while (!layout.lists(cell / side, cell % side)) {
      ++cell;
    }
    const std::size_t mirror = cell % side * side + cell / side;
    matrix[cell] =
        cell == mirror ? 0 : checked(parse_number(word), Quantity::distance, word, line, source);
    if (layout.lower != layout.upper) {
      matrix[mirror] = matrix[cell];
    }
    ++cell;
  });
  return matrix;
}

}  // namespace mtsp::input
