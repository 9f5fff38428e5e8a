#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/instance/formats.hpp"
#include "io/instance/node_ids.hpp"
#include "io/instance/numbers.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

constexpr double no_link = std::numeric_limits<double>::infinity();

struct LinkColumns {
  std::size_t from;
  std::size_t to;
  std::size_t distance;
};

struct ListedLink {
  std::size_t from;
  std::size_t to;
  double distance;
  int line;
};

LinkColumns find_link_columns(const Header& header, Source& source) {
  header.require_stated_columns(source);
  LinkColumns columns{header.find(Role::from, source), header.find(Role::to, source),
                      header.find(Role::distance, source)};
  std::vector<std::string> others;
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (column == columns.from || column == columns.to || column == columns.distance) {
      continue;
    }
    if (columns.distance == no_column && header.names.size() == 3) {
      columns.distance = column;
    } else if (!header.names[column].empty()) {
      others.push_back(header.names[column]);
    }
  }
  if (columns.distance == no_column || header.sample.empty()) {
    source.fail(header.line, "found no distances; name their column with --column distance=HEADER");
  }
  source.note("a list of distances with from = {}, to = {}, distance = {}",
              excerpt(header.names[columns.from]), excerpt(header.names[columns.to]),
              excerpt(header.names[columns.distance]));
  if (!others.empty()) {
    source.note("ignored {}", excerpts(others));
  }
  return columns;
}

/// Nodes are numbered as they first appear.
std::vector<ListedLink> read_links(const Header& header, const LinkColumns& columns,
                                   DecimalMark mark, Instance& instance, Source& source) {
  const RowCursor& first = header.sample.front();
  if (mark == DecimalMark::detect) {
    DecimalMarkFinder marks;
    RowCursor row = first;
    do {
      marks.see(row.cell(columns.distance), Quantity::distance, row.line());
    } while (!marks.is_sure() && row.next());
    mark = marks.finish(first.delimiter(), source);
  }
  const Heading& heading = header.headings[columns.distance];
  MeasureReader distances(Quantity::distance, heading.unit(), heading.clock());
  std::unordered_map<std::string, std::size_t> nodes;
  std::vector<ListedLink> links;
  BadRows bad_rows(source);
  const auto read_link = [&](const RowCursor& row) {
    const auto node_in = [&](std::size_t column) {
      const auto [node, is_new] = nodes.try_emplace(std::string(row.cell(column)), nodes.size());
      if (is_new) {
        instance.ids.push_back(node->first);
      }
      return node->second;
    };
    if (row.cell(columns.from).empty() || row.cell(columns.to).empty()) {
      source.fail(row.line(), "the ID or name is missing");
    }
    if (row.cells().size() > header.names.size()) {
      source.fail(row.line(), "the row has {} cells, but the table has {} columns",
                  row.cells().size(), header.names.size());
    }
    ListedLink link{node_in(columns.from), node_in(columns.to), no_link, row.line()};
    if (link.from != link.to) {
      const std::string_view cell = row.cell(columns.distance);
      link.distance = is_gap_mark(cell) ? no_link : distances.read(cell, mark, link.line, source);
      links.push_back(link);
    }
  };
  for_each_row(first, [&](const RowCursor& row) {
    bad_rows.attempt([&] { read_link(row); });
    if (nodes.size() > max_matrix_nodes) {
      source.fail(row.line(), "there are more nodes than the limit of {}", max_matrix_nodes);
    }
  });
  bad_rows.fail_if_any();
  instance.units.distance = distances.unit_name();
  return links;
}

/// NaN where the list gives nothing.
std::vector<double> listed_matrix(const std::vector<ListedLink>& links,
                                  const std::vector<std::string>& ids, const Source& source) {
  const std::size_t side = ids.size();
  // Memory is claimed only in proportion to the file.
  if (side > 1000 && links.size() < side * side / 100) {
    source.fail(no_line,
                "{} distances are too few for {} stops; list every pair, as no paths are sought "
                "through a network",
                links.size(), side);
  }
  std::vector<double> matrix(side * side, std::nan(""));
  BadRows bad_rows(source);
  for (const ListedLink& link : links) {
    double& cell = matrix[link.from * side + link.to];
    if (!std::isnan(cell) && cell != link.distance) {
      bad_rows.add(link.line, fmt::format("the distance from {} to {} was already given as {}",
                                          excerpt(ids[link.from]), excerpt(ids[link.to]), cell));
    }
    cell = link.distance;
  }
  bad_rows.fail_if_any();
  return matrix;
}

/// A list that never gives both directions means both. In any other, a gap is a missing link.
void fill_unlisted(Instance& instance, const std::vector<ListedLink>& links, Source& source) {
  std::vector<double>& matrix = instance.matrix;
  const std::size_t side = instance.ids.size();
  const auto reverse = [&](const ListedLink& link) -> double& {
    return matrix[link.to * side + link.from];
  };
  if (std::ranges::all_of(links, [&](const auto& link) { return std::isnan(reverse(link)); })) {
    source.note("each distance holds both ways");
    for (const ListedLink& link : links) {
      reverse(link) = link.distance;
    }
  }
  for (std::size_t node = 0; node < side; ++node) {
    matrix[node * side + node] = 0;
  }
  const auto is_unlisted = [](double distance) { return std::isnan(distance); };
  if (const std::size_t first = std::ranges::find_if(matrix, is_unlisted) - matrix.begin();
      first < matrix.size()) {
    source.warn(no_line, "the trip from {} to {} is not listed, so it cannot be made ({} in all)",
                excerpt(instance.ids[first / side]), excerpt(instance.ids[first % side]),
                std::ranges::count_if(matrix, is_unlisted));
    std::ranges::replace_if(matrix, is_unlisted, no_link);
  }
}

}  // namespace

LoadedInstance read_link_list(const Header& header, DecimalMark mark, Source& source) {
  LoadedInstance loaded{.states_ids = true};
  Instance& instance = loaded.instance;
  instance.metric = Metric::matrix;
  const std::vector<ListedLink> links =
      read_links(header, find_link_columns(header, source), mark, instance, source);
  instance.matrix = listed_matrix(links, instance.ids, source);
  fill_unlisted(instance, links, source);
  forget_row_numbers(instance.ids);
  return loaded;
}

}  // namespace mtsp::input
