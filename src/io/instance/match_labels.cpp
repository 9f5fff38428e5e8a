#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "io/instance/settle.hpp"
#include "io/table/node_ids.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

/// The IDs, where the file states them, and the columns of text.
std::vector<TextColumn> names_of(const LoadedInstance& loaded, std::size_t count) {
  constexpr std::ptrdiff_t most_columns = 20;
  std::vector<TextColumn> names;
  if (loaded.states_ids) {
    number_rows(names.emplace_back(TextColumn{"", loaded.instance.ids}).cells, count);
  }
  const std::vector<TextColumn>& columns = loaded.instance.columns;
  names.insert(names.end(), columns.begin(),
               columns.begin() + std::min(std::ssize(columns), most_columns));
  return names;
}

struct LabelMatch {
  std::vector<int> rows;
  std::ptrdiff_t found = 0;
  /// Null for none.
  const TextColumn* names = nullptr;
};

/// The names and labels that agree on most stops. `is_counted`: the labels only count the rows.
LabelMatch best_match(const std::vector<TextColumn>& all_names,
                      const std::vector<TextColumn>& all_labels, bool is_counted, bool is_network) {
  LabelMatch best;
  for (const Likeness likeness : {Likeness::same, Likeness::same_words, Likeness::has_words}) {
    for (const TextColumn& names : all_names) {
      for (const TextColumn& labels : all_labels) {
        const bool are_ids = names.name.empty() && labels.name.empty();
        // Small numbers in other columns agree by chance.
        const bool is_chance = !are_ids && is_counted && labels.name.empty() && !is_network;
        if (is_chance || (likeness == Likeness::has_words &&
                          names.cells.size() * labels.cells.size() > 1'000'000)) {
          continue;
        }
        std::vector<int> rows = match_names(names.cells, labels.cells, likeness);
        const auto found = std::ssize(rows) - std::ranges::count(rows, -1);
        std::vector<int> distinct = rows;
        std::ranges::sort(distinct);
        // Several stops may lie at one junction, but a column such as "zone" names few rows.
        const bool tells_apart =
            2 * (std::unique(distinct.begin(), distinct.end()) - distinct.begin()) >
                std::ssize(rows) ||
            (is_network && Heading(names.name).has(Word::junction));
        if (found > best.found && ((are_ids && likeness == Likeness::same) ||
                                   (tells_apart && 2 * found > std::ssize(rows)))) {
          best = {std::move(rows), found, &names};
        }
        if (best.found == std::ssize(names.cells)) {
          return best;
        }
      }
    }
  }
  return best;
}

/// A router says where it took each stop to be, which shows a request in another order.
void warn_of_other_places(const Instance& stops, const Instance& roads, Source& source) {
  if (stops.metric != Metric::great_circle || !roads.points_in_degrees ||
      stops.points.size() != roads.points.size()) {
    return;
  }
  for (int node = 0; node < stops.size(); ++node) {
    const auto away = [&](const Point& place) {
      return std::hypot(place.x - stops.points[node].x, place.y - stops.points[node].y);
    };
    if (away(roads.points[node]) <= 0.003) {
      continue;
    }
    const auto nearest = std::ranges::min_element(roads.points, {}, away);
    if (4 * away(*nearest) < away(roads.points[node])) {
      source.warn(no_line,
                  "stop {} gets row {}, but lies at the place of row {}; are the stops in the "
                  "order of the request?",
                  excerpt(stops.id(node)), node + 1, nearest - roads.points.begin() + 1);
      return;
    }
  }
}

}  // namespace

std::vector<int> matrix_rows_of(const LoadedInstance& stops, const LoadedInstance& roads,
                                Source& source) {
  const std::size_t count = std::max(stops.instance.points.size(), stops.instance.ids.size());
  const std::size_t side = std::max<std::size_t>(roads.instance.size(), roads.instance.ids.size());
  // Labels 0, 1, 2... count the rows, though some of them are IDs as well.
  const bool counted =
      counts_up(side, [&](std::size_t row) { return roads.instance.id(static_cast<int>(row)); });
  std::vector<TextColumn> names = names_of(stops, count);
  if (!stops.states_ids && count == side) {
    number_rows(names.emplace_back().cells, count);
  }
  // A column that names the junctions says more than IDs that may be numbers too.
  const bool is_network = roads.instance.network != nullptr;
  std::stable_partition(names.begin(), names.end(), [&](const TextColumn& column) {
    return is_network && Heading(column.name).has(Word::junction);
  });
  const LabelMatch match = best_match(names, names_of(roads, side), counted, is_network);
  if (match.found > 0 && std::cmp_equal(match.found, count)) {
    source.note("matched to the stops by {}{}",
                match.names->name.empty() ? "ID" : excerpt(match.names->name),
                count < side ? fmt::format(", which leaves {} unused", side - count) : "");
    return match.rows;
  }
  if (match.found > 0 && (stops.states_ids || !match.names->name.empty()) &&
      !(counted && count == side)) {
    std::vector<std::string> absent;
    for (std::size_t node = 0; node < count; ++node) {
      if (match.rows[node] < 0) {
        absent.push_back(match.names->cells[node]);
      }
    }
    source.fail(no_line, "the {} for {}",
                is_network ? "network has no junction" : "matrix has no row", excerpts(absent));
  }
  if (count != side) {
    source.fail(no_line, "the matrix has {} rows for {} stops, and shares no IDs with them", side,
                count);
  }
  if (roads.states_ids && !counted && (stops.states_ids || !stops.instance.columns.empty())) {
    source.warn(no_line, "the labels are not the stops' IDs, so {} is taken to be {}, and so on",
                excerpt(roads.instance.id(0)), excerpt(stops.instance.id(0)));
  }
  warn_of_other_places(stops.instance, roads.instance, source);
  source.note("matched to the stops by order");
  std::vector<int> rows(count);
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

}  // namespace mtsp::input
