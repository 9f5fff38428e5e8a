#include "io/formats/formats.hpp"
#include "io/formats/node_rows.hpp"
#include "io/table/numbers.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

struct MinmaxHeader {
  explicit MinmaxHeader(std::string_view line)
      : name(take_word(line)),
        type(take_word(line)),
        nodes(take_word(line)),
        salesmen(take_word(line)),
        complete(!nodes.empty() && line.empty()) {
    if (salesmen.empty()) {
      nodes.swap(salesmen);
    }
  }

  std::string_view name;
  std::string_view type;
  std::string_view nodes;
  std::string_view salesmen;
  bool complete;
};

void check_minmax_rows(std::string_view stated, int rows, int line, Source& source) {
  const int nodes = checked_count(stated, "the number of nodes", max_nodes, line, source);
  if (nodes == rows - 1) {
    source.warn(line, "the header counts {} nodes, taken to leave out the depot: {} rows were read",
                nodes, rows);
  } else if (nodes != rows) {
    source.fail(line, "the header counts {} nodes, but {} rows follow", nodes, rows);
  }
}

}  // namespace

bool looks_like_minmax(std::string_view text) {
  LineCursor lines({text});
  lines.next();
  const MinmaxHeader header(lines.text());
  return header.complete && find_weight_type(header.type) && parse_number(header.salesmen);
}

LoadedInstance read_minmax(std::string_view text, const ReadOptions& options, Source& source) {
  LineCursor lines({text});
  lines.next();
  const int line = lines.line();
  const MinmaxHeader header(lines.text());
  if (!header.complete) {
    source.fail(line, "expected NAME TYPE NODES SALESMEN, but found {}", excerpt(lines.text()));
  }
  LoadedInstance loaded;
  loaded.salesmen =
      checked_count(header.salesmen, "the number of salesmen", max_salesmen, line, source);
  loaded.instance = read_node_rows(lines.rest(), checked_weight_type(header.type, line, source),
                                   options.tsplib_rounding, source);
  loaded.instance.name = header.name;
  loaded.states_ids = true;
  source.note("the minmax format, {} nodes", loaded.instance.size());
  if (!header.nodes.empty()) {
    check_minmax_rows(header.nodes, loaded.instance.size(), line, source);
  } else if (loaded.salesmen == loaded.instance.size()) {
    // There cannot be a salesman for every node, so the one number counts the nodes.
    loaded.salesmen.reset();
  }
  return loaded;
}

}  // namespace mtsp::input
