#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "io/network/network.hpp"
#include "io/table/measures.hpp"
#include "io/table/node_ids.hpp"
#include "io/table/tables.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

namespace mtsp::input {
namespace {

constexpr double no_link = std::numeric_limits<double>::infinity();

struct LinkColumns {
  std::size_t from;
  std::size_t to;
  std::size_t distance;
  std::size_t one_way = no_column;
};

struct ListedLink : Network::Link {
  int line;
  bool is_one_way;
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
    if (header.headings[column].is(Word::one_way_key) && !header.is_stated(column)) {
      columns.one_way = column;
    } else if (columns.distance == no_column && header.names.size() == 3) {
      columns.distance = column;
    } else if (!header.names[column].empty() && !header.is_stated(column)) {
      others.push_back(header.names[column]);
    }
  }
  if (columns.distance == no_column || header.sample.empty()) {
    source.fail(header.line, "found no distances; name their column with {}",
                source.option("column", "distance=HEADER"));
  }
  source.note("a list of distances with from = {}, to = {}, distance = {}",
              excerpt(header.names[columns.from]), excerpt(header.names[columns.to]),
              excerpt(header.names[columns.distance]));
  if (!others.empty()) {
    source.warn(header.line, "of a list of distances, these columns are ignored: {}",
                excerpts(others));
  }
  return columns;
}

/// Nodes are numbered as they first appear.
std::vector<ListedLink> read_links(const Header& header, const LinkColumns& columns,
                                   const ReadOptions& options, Instance& instance, Source& source) {
  const RowCursor& first = header.sample.front();
  const DecimalMark mark =
      options.decimal != DecimalMark::detect
          ? options.decimal
          : find_decimal_mark(first, {{columns.distance, Quantity::distance}}, source);
  MeasureReader distances(Quantity::distance, header.headings[columns.distance]);
  std::unordered_map<std::string, int> nodes;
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
      if (Heading(row.cell(0)).begins_as_summary()) {
        source.warn(row.line(), "this row holds the totals of the rows above, and is skipped");
        return;
      }
      source.fail(row.line(), "the ID or name is missing");
    }
    row.refuse_more_cells_than(header.names.size());
    // As in OpenStreetMap, -1 is one way against the order of the row.
    const std::string_view way = row.cell(columns.one_way);
    ListedLink link{{node_in(columns.from), node_in(columns.to), no_link},
                    row.line(),
                    way == "-1" || Heading(way).begins_with(Word::yes)};
    if (way == "-1") {
      std::swap(link.from, link.to);
    }
    if (link.from != link.to) {
      const std::string_view cell = row.cell(columns.distance);
      link.length = is_gap_mark(cell) ? no_link : distances.read(cell, mark, link.line, source);
      links.push_back(link);
    }
  };
  const std::size_t most = options.shortest_paths ? max_junctions : max_matrix_nodes;
  for_each_row(first, [&](const RowCursor& row) {
    bad_rows.attempt([&] { read_link(row); });
    if (nodes.size() > most) {
      source.fail(row.line(), "there are more nodes than the limit of {}{}", most,
                  options.shortest_paths
                      ? ""
                      : "; for a network of streets, give " + source.option("shortest-paths"));
    }
  });
  bad_rows.fail_if_any();
  distances.finish(source);
  instance.units.distance = distances.unit_name();
  return links;
}

/// Adds the way back where the list means it: where a column says which links are one way, and
/// where no pair is given in both directions.
void add_ways_back(std::vector<ListedLink>& links, bool says_which, bool is_network,
                   Source& source) {
  std::vector<std::pair<int, int>> listed;
  listed.reserve(links.size());
  for (const ListedLink& link : links) {
    listed.emplace_back(link.from, link.to);
  }
  std::ranges::sort(listed);
  std::vector<ListedLink> back;
  for (const ListedLink& link : links) {
    if (!link.is_one_way && !std::ranges::binary_search(listed, std::pair(link.to, link.from))) {
      back.push_back({{link.to, link.from, link.length}, link.line, false});
    }
  }
  if (says_which || back.size() == links.size()) {
    source.note("each distance holds both ways{}",
                says_which ? ", unless it is marked one way" : "");
    links.insert(links.end(), back.begin(), back.end());
  } else if (is_network && !back.empty()) {
    source.warn(
        back[0].line,
        "this link is taken to be one way, as others are listed in both directions ({} in all); "
        "a column 'oneway' says which are",
        back.size());
  }
}

std::vector<double> listed_matrix(const std::vector<ListedLink>& links,
                                  const std::vector<std::string>& ids, Source& source) {
  const std::size_t side = ids.size();
  const std::string advice =
      "for a network of streets or aisles, give " + source.option("shortest-paths");
  // Memory is claimed only in proportion to the file.
  if (side > 1000 && links.size() < side * side / 100) {
    source.fail(no_line, "the distances are too few for {} stops; list every pair or, {}", side,
                advice);
  }
  std::vector<double> matrix(side * side, std::nan(""));
  BadRows bad_rows(source);
  int last_line = no_line;
  for (const ListedLink& link : links) {
    double& cell = matrix[link.from * side + link.to];
    // The ways back come last, and would repeat each complaint.
    if (!std::isnan(cell) && cell != link.length && link.line > last_line) {
      bad_rows.add(link.line, fmt::format("the distance from {} to {} was already given as {}",
                                          excerpt(ids[link.from]), excerpt(ids[link.to]), cell));
    }
    last_line = std::max(last_line, link.line);
    cell = link.length;
  }
  bad_rows.fail_if_any();
  for (std::size_t node = 0; node < side; ++node) {
    matrix[node * side + node] = 0;
  }
  const auto is_unlisted = [](double distance) { return std::isnan(distance); };
  if (const std::size_t first = std::ranges::find_if(matrix, is_unlisted) - matrix.begin();
      first < matrix.size()) {
    source.warn(no_line,
                "the trip from {} to {} is not listed, so it cannot be made ({} in all); {}",
                excerpt(ids[first / side]), excerpt(ids[first % side]),
                std::ranges::count_if(matrix, is_unlisted), advice);
    std::ranges::replace_if(matrix, is_unlisted, no_link);
  }
  return matrix;
}

}  // namespace

std::optional<Header> find_unnamed_link_list(const TableHead& head, bool is_network,
                                             Source& source) {
  if (head.rows.size() < 3) {
    return std::nullopt;
  }
  // Two names and a number, perhaps after the row numbers of R or pandas, and the first row's
  // names again below. In a network, the names may be numbers.
  const std::size_t from = head.rows[0].cell(0).empty() ? 1 : 0;
  const auto is_name = [&](std::string_view cell) {
    return !is_value(cell) || (is_network && parse_whole(cell));
  };
  const auto is_link = [&](const RowCursor& row) {
    return row.cells().size() == from + 3 && is_name(row.cell(from)) &&
           is_name(row.cell(from + 1)) &&
           (is_value(row.cell(from + 2)) || is_gap_mark(row.cell(from + 2)));
  };
  const auto rows = std::span(head.rows).subspan(is_link(head.rows[0]) ? 0 : 1);
  const auto leaves_again = [&](const RowCursor& row) {
    return row.cell(from) == rows[0].cell(from) || row.cell(from) == rows[0].cell(from + 1);
  };
  const bool is_square =
      rows.size() == 3 && is_zero(rows[0].cell(from)) && is_zero(rows[2].cell(from + 2));
  if (!std::ranges::all_of(rows, is_link) || is_square ||
      (!is_network && std::ranges::none_of(rows.subspan(1), leaves_again))) {
    return std::nullopt;
  }
  head.note_titles(rows[0], source);
  std::vector<std::string> names(from);
  names.insert(names.end(), {"from", "to", "distance"});
  Header header(names, no_line, rows, head.stated);
  if (const Heading own(head.rows[0].cell(from + 2));
      rows.size() < head.rows.size() && own.has_unit()) {
    header.add_unit(from + 2, own.unit()->name);
  }
  return header;
}

LoadedInstance read_link_list(const Header& header, const ReadOptions& options, Source& source) {
  LoadedInstance loaded{.states_ids = true};
  Instance& instance = loaded.instance;
  instance.metric = Metric::matrix;
  const LinkColumns columns = find_link_columns(header, source);
  std::vector<ListedLink> links = read_links(header, columns, options, instance, source);
  add_ways_back(links, columns.one_way != no_column, options.shortest_paths, source);
  if (options.shortest_paths) {
    std::erase_if(links, [](const ListedLink& link) { return link.length == no_link; });
    instance.network =
        std::make_shared<Network>(Network{instance.ids, {links.begin(), links.end()}});
  } else {
    instance.matrix = listed_matrix(links, instance.ids, source);
    forget_row_numbers(instance.ids);
  }
  return loaded;
}

}  // namespace mtsp::input
