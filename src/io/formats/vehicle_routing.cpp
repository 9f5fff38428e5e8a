#include <algorithm>
#include <string>
#include <vector>

#include "io/formats/formats.hpp"
#include "io/formats/node_rows.hpp"
#include "io/formats/tsplib_entries.hpp"
#include "io/table/node_ids.hpp"
#include "io/table/numbers.hpp"
#include "io/table/rules.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

// The files of Solomon, Cordeau, Li and Lim, Sartori and Buriol, and the TSPTW collection.

namespace mtsp::input {
namespace {

using Words = std::vector<std::string_view>;

Words words_in(std::string_view line) {
  Words words;
  for_each_word({line}, [&](std::string_view word, int /*line*/) { words.push_back(word); });
  return words;
}

/// Moves on a line, and tells whether it holds so many numbers.
bool next_has_numbers(LineCursor& lines, std::size_t fewest, std::size_t most) {
  const Words words = lines.next() ? words_in(lines.text()) : Words();
  return words.size() >= fewest && words.size() <= most && std::ranges::all_of(words, is_number);
}

/// Moves on to the next of the few lines ahead that begins with `word`.
bool seek_line(LineCursor& lines, std::string_view word, std::size_t most_lines = 5) {
  for (std::size_t tries = 0; tries < most_lines && lines.next(); ++tries) {
    if (to_upper(lines.text().substr(0, word.size())) == word) {
      return true;
    }
  }
  return false;
}

/// Where a row that begins with a number, x and y has the rest, counting words from 0.
struct CustomerLayout {
  std::size_t words;
  std::size_t service;
  std::size_t demand;
  /// 0 for no window. From `words` on, it stands for the last two words of a row of any length.
  std::size_t window;
};

constexpr CustomerLayout solomon_layout{7, 6, 3, 4};
/// The last two words are the row's pickup and its delivery.
constexpr CustomerLayout pairs_layout{9, 6, 3, 4};

Job read_customers(Passage rows, CustomerLayout layout, const ReadOptions& options,
                   Source& source) {
  Job job{.states_ids = true};
  Instance& instance = job.instance;
  instance.rounded = options.tsplib_rounding;
  const bool timed = layout.window > 0 && take_rule(Rule::windows, "the time window of each stop",
                                                    no_line, options, source);
  NodeIds ids(source);
  BadRows bad_rows(source);
  for (LineCursor row(rows); row.next();) {
    bad_rows.attempt([&] {
      const Words words = words_in(row.text());
      if (words.size() < layout.words) {
        source.fail(row.line(), "expected {} numbers, but the row is {}", layout.words,
                    excerpt(row.text()));
      }
      const auto number = [&](std::size_t word, Quantity quantity) {
        return checked(parse_number(words[word]), quantity, words[word], row.line(), source);
      };
      ids.add(checked_node_number(words[0], row.line(), source), row.line());
      instance.points.push_back({number(1, Quantity::coordinate), number(2, Quantity::coordinate)});
      instance.service.push_back(number(layout.service, Quantity::service));
      instance.demand.push_back(number(layout.demand, Quantity::demand));
      if (timed) {
        const std::size_t at = layout.window < layout.words ? layout.window : words.size() - 2;
        instance.windows.push_back(checked_window(words[at], words[at + 1], row.line(), source));
      }
    });
  }
  bad_rows.fail_if_any();
  instance.ids = ids.finish();
  return job;
}

/// Rows in which a delivery repeats the demand of its pickup, as a negative number.
Job read_paired_customers(Passage rows, const ReadOptions& options, Source& source) {
  Job job = read_customers(rows, pairs_layout, options, source);
  Instance& instance = job.instance;
  const NodeNumbers numbers(instance, source);
  std::vector<int> pickups;
  std::vector<int> lines;
  for (LineCursor row(rows); row.next();) {
    const Words words = words_in(row.text());
    const auto node = [&](std::string_view word) {
      return parse_whole(word) == 0 ? -1 : numbers.node_of(word, row.line());
    };
    pickups.push_back(node(words[7]));
    instance.deliver_to.push_back(node(words[8]));
    lines.push_back(row.line());
  }
  for (int node = 0; node < instance.size(); ++node) {
    const int from = pickups[node];
    const int to = instance.deliver_to[node];
    if ((to >= 0 && pickups[to] != node) || (from >= 0 && instance.deliver_to[from] != node)) {
      source.fail(lines[node], "node {} names {} as its other end, but is not named in return",
                  instance.id(node), instance.id(std::max(from, to)));
    }
    if (from >= 0 && instance.demand[node] != -instance.demand[from]) {
      source.fail(lines[node], "node {} has the demand {}, but its pickup has {}",
                  instance.id(node), instance.demand[node], instance.demand[from]);
    }
  }
  for (int node = 0; node < instance.size(); ++node) {
    instance.demand[node] = pickups[node] >= 0 ? 0 : instance.demand[node];
  }
  if (!take_rule(Rule::pairs, "the pickup of each delivery", no_line, options, source)) {
    instance.deliver_to.clear();
  }
  return job;
}

/// From a line that begins with the number of vehicles and their capacity.
void take_vehicles(Job& job, const LineCursor& line, const ReadOptions& options, Source& source) {
  const Words words = words_in(line.text());
  job.salesmen =
      checked_count(words[0], "the number of vehicles", max_salesmen, line.line(), source);
  job.capacities = {parse_any_number(words[1]).value_or(0)};
  take_capacities(job, "the capacity", line.line(), options, source);
}

/// From the line below `first`, up to but without `end`.
Passage lines_between(const LineCursor& first, const char* end) {
  return {{first.rest().text.data(), end}, first.rest().first_line};
}

void take_full_matrix(Instance& instance, std::string name, Passage rows, int nodes,
                      const Source& source) {
  instance.metric = Metric::matrix;
  instance.rounded = false;
  instance.matrix =
      read_edge_weights({std::move(name), rows.text, rows.first_line}, std::nullopt, nodes, source);
}

}  // namespace

std::optional<Job> read_solomon(std::string_view text, const ReadOptions& options, Source& source) {
  LineCursor vehicles({text});
  if (!seek_line(vehicles, "VEHICLE") || !seek_line(vehicles, "NUMBER") ||
      !next_has_numbers(vehicles, 2, 2)) {
    return std::nullopt;
  }
  LineCursor lines = vehicles;
  if (!seek_line(lines, "CUST")) {
    return std::nullopt;
  }
  for (LineCursor ahead = lines; ahead.next() && is_letter(ahead.text()[0]);) {
    lines = ahead;
  }
  Job job = read_customers(lines.rest(), solomon_layout, options, source);
  take_vehicles(job, vehicles, options, source);
  source.note("Solomon's format, {} nodes with service times and demands", job.instance.size());
  return job;
}

std::optional<Job> read_cordeau(std::string_view text, const ReadOptions& options, Source& source) {
  LineCursor lines({text});
  if (!next_has_numbers(lines, 4, 4) || lines.text().size() > 40) {
    return std::nullopt;
  }
  const int line = lines.line();
  const Words head = words_in(lines.text());
  std::vector<Words> limits;
  while (std::ssize(limits) < parse_whole(head[3]) && next_has_numbers(lines, 2, 2)) {
    limits.push_back(words_in(lines.text()));
  }
  if (LineCursor first = lines; limits.empty() || std::ssize(limits) != parse_whole(head[3]) ||
                                !next_has_numbers(first, 5, text.size())) {
    return std::nullopt;
  }
  const int vehicles = checked_count(head[1], "the number of vehicles", max_salesmen, line, source);
  const int customers = checked_count(head[2], "the number of customers", max_nodes, line, source);
  checked_count(head[3], "the number of depots or days", max_salesmen / vehicles, line, source);
  // From 4 on the types have windows. The odd ones have days, or several kinds of vehicle.
  const long long type = parse_whole(head[0]).value_or(0);
  Job job = read_customers(lines.rest(), {5, 3, 4, type >= 4 ? 5U : 0U}, options, source);
  Fleet& fleet = job.instance.fleet;
  // These types list their depots last; the others have one, before the customers.
  const bool has_depots = type == 2 || type == 6;
  const int depots = has_depots ? static_cast<int>(limits.size()) : 1;
  if (job.instance.size() != customers + depots) {
    source.fail(line, "the header counts {} customers and {} depots, but {} rows follow", customers,
                depots, job.instance.size());
  }
  job.salesmen = vehicles * depots;
  fleet.starts.resize(has_depots ? 0 : 1);
  for (int depot = 0; depot < depots; ++depot) {
    const double duration = parse_any_number(limits[depot][0]).value_or(0);
    fleet.max_lengths.insert(fleet.max_lengths.end(), vehicles,
                             duration > 0 ? duration : Window{}.closes);
    job.capacities.insert(job.capacities.end(), vehicles,
                          parse_any_number(limits[depot][1]).value_or(0));
    fleet.starts.insert(fleet.starts.end(), has_depots ? vehicles : 0, customers + depot);
  }
  shorten(job.capacities, -1.0);
  shorten(fleet.max_lengths, Window{}.closes);
  if (!fleet.max_lengths.empty() &&
      !take_rule(Rule::windows, "the limit on duration", line + 1, options, source)) {
    fleet.max_lengths.clear();
  }
  take_capacities(job, "the capacity", line + 1, options, source);
  if (type % 2 == 1) {
    source.warn(line, "the days or kinds of vehicle of type {} are not honoured", type);
  }
  source.note("Cordeau's format, {} nodes with service times and demands", job.instance.size());
  return job;
}

std::optional<Job> read_li_lim(std::string_view text, const ReadOptions& options, Source& source) {
  LineCursor vehicles({text});
  if (!next_has_numbers(vehicles, 3, 3)) {
    return std::nullopt;
  }
  if (LineCursor depot = vehicles; !next_has_numbers(depot, 9, 9)) {
    return std::nullopt;
  }
  Job job = read_paired_customers(vehicles.rest(), with_all_rules(options), source);
  take_vehicles(job, vehicles, with_all_rules(options), source);
  source.note("Li and Lim's format, {} nodes", job.instance.size());
  return job;
}

std::optional<Job> read_sartori(std::string_view text, const ReadOptions& options, Source& source) {
  constexpr std::size_t header_lines = 20;
  LineCursor nodes({text});
  if (!seek_line(nodes, "SIZE:", header_lines) || !seek_line(nodes, "NODES", header_lines)) {
    return std::nullopt;
  }
  LineCursor edges = nodes;
  if (!seek_line(edges, "EDGES", max_matrix_nodes + 1)) {
    source.fail(nodes.line(), "EDGES must follow the NODES, of which the limit is {}",
                max_matrix_nodes);
  }
  Job job = read_paired_customers(lines_between(nodes, edges.text().data()),
                                  with_all_rules(options), source);
  Instance& instance = job.instance;
  TsplibEntries header({text.data(), nodes.text().data()}, source);
  if (const auto size = header.take("SIZE"); size && parse_whole(size->value) != instance.size()) {
    source.fail(size->line, "SIZE is {}, but NODES has {} rows", excerpt(size->value),
                instance.size());
  }
  LineCursor end = edges;
  const bool has_end = seek_line(end, "EOF", text.size());
  take_full_matrix(instance, "EDGES",
                   has_end ? lines_between(edges, end.text().data()) : edges.rest(),
                   instance.size(), source);
  instance.points_in_degrees = true;
  instance.units = {.distance = "min", .time = "min"};
  instance.name = header.take("NAME").value_or(TsplibEntry()).value;
  if (const auto entry = header.take("CAPACITY")) {
    job.capacities = {
        checked(parse_number(entry->value), Quantity::demand, entry->value, entry->line, source)};
    take_capacities(job, "CAPACITY", entry->line, with_all_rules(options), source);
  }
  source.note("Sartori and Buriol's format, {} nodes", instance.size());
  return job;
}

std::optional<Job> read_tsptw(std::string_view text, const ReadOptions& options, Source& source) {
  LineCursor count({text});
  const auto nodes = next_has_numbers(count, 1, 1) ? parse_whole(count.text()).value_or(0) : 0;
  // With two nodes, it would be a count of points.
  LineCursor lines = count;
  if (nodes < 3 || nodes > max_matrix_nodes || !next_has_numbers(lines, nodes, nodes)) {
    return std::nullopt;
  }
  for (int row = 1; row < nodes; ++row) {
    lines.next();
  }
  LineCursor row = lines;
  if (!next_has_numbers(row, 2, 2)) {
    return std::nullopt;
  }
  Job job{.salesmen = 1, .states_ids = true};
  Instance& instance = job.instance;
  take_full_matrix(instance, "the matrix", lines_between(count, row.text().data()),
                   static_cast<int>(nodes), source);
  do {
    std::string_view words = row.text();
    const std::string_view opens = take_word(words);
    instance.ids.push_back(std::to_string(instance.windows.size()));
    instance.windows.push_back(checked_window(opens, trim(words), row.line(), source));
  } while (row.next());
  if (std::ssize(instance.windows) != nodes) {
    source.fail(count.line(), "there are {} nodes, but {} windows", nodes, instance.windows.size());
  }
  if (!take_rule(Rule::windows, "the time window of each stop", no_line, with_all_rules(options),
                 source)) {
    instance.windows.clear();
  }
  source.note("the TSPTW format, {} nodes", nodes);
  return job;
}

}  // namespace mtsp::input
