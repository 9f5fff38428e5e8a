#include <algorithm>
#include <string>
#include <vector>

#include "io/formats/formats.hpp"
#include "io/formats/node_rows.hpp"
#include "io/table/node_ids.hpp"
#include "io/table/numbers.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

// Solomon's and Cordeau's files.

namespace mtsp::input {
namespace {

std::vector<std::string_view> words_in(std::string_view line) {
  std::vector<std::string_view> words;
  for_each_word({line}, [&](std::string_view word, int /*line*/) { words.push_back(word); });
  return words;
}

bool is_row_of_numbers(std::string_view line, std::size_t fewest, std::size_t most) {
  const std::vector<std::string_view> words = words_in(line);
  return words.size() >= fewest && words.size() <= most && std::ranges::all_of(words, is_number);
}

/// Rows that begin with a number, x and y; `service` and `demand` count words from 0.
Instance read_customers(Passage rows, std::size_t service, std::size_t demand, bool rounded,
                        const Source& source) {
  Instance instance;
  instance.rounded = rounded;
  NodeIds ids(source);
  BadRows bad_rows(source);
  for (LineCursor row(rows); row.next();) {
    bad_rows.attempt([&] {
      const std::vector<std::string_view> words = words_in(row.text());
      if (words.size() <= std::max(service, demand)) {
        source.fail(row.line(), "expected {} numbers, but the row is {}",
                    std::max(service, demand) + 1, excerpt(row.text()));
      }
      const auto number = [&](std::size_t word, Quantity quantity) {
        return checked(parse_number(words[word]), quantity, words[word], row.line(), source);
      };
      ids.add(checked_node_number(words[0], row.line(), source), row.line());
      instance.points.push_back({number(1, Quantity::coordinate), number(2, Quantity::coordinate)});
      instance.service.push_back(number(service, Quantity::service));
      instance.demand.push_back(number(demand, Quantity::demand));
    });
  }
  bad_rows.fail_if_any();
  instance.ids = ids.finish();
  return instance;
}

/// Moves on to the next of the few lines ahead that begins with `word`.
bool seek_line(LineCursor& lines, std::string_view word) {
  for (int tries = 0; tries < 5 && lines.next(); ++tries) {
    if (to_upper(lines.text().substr(0, word.size())) == word) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool looks_like_solomon(std::string_view text) {
  LineCursor lines({text});
  return seek_line(lines, "VEHICLE") && seek_line(lines, "NUMBER") && lines.next() &&
         is_row_of_numbers(lines.text(), 2, 2) && seek_line(lines, "CUST");
}

LoadedInstance read_solomon(std::string_view text, const ReadOptions& options, Source& source) {
  LineCursor lines({text});
  seek_line(lines, "VEHICLE");
  seek_line(lines, "NUMBER");
  lines.next();
  LoadedInstance loaded{.states_ids = true};
  loaded.salesmen = checked_count(words_in(lines.text())[0], "the number of vehicles", max_salesmen,
                                  lines.line(), source);
  loaded.capacities = {parse_any_number(words_in(lines.text())[1]).value_or(0)};
  source.warn(lines.line(), "the time windows are not honoured{}",
              options.honours_demand
                  ? ""
                  : ", nor is the capacity without " + source.option("capacity", "file"));
  for (LineCursor ahead = lines; ahead.next() && is_letter(ahead.text()[0]);) {
    lines = ahead;
  }
  loaded.instance = read_customers(lines.rest(), 6, 3, options.tsplib_rounding, source);
  source.note("Solomon's format, {} nodes with service times and demands", loaded.instance.size());
  return loaded;
}

bool looks_like_cordeau(std::string_view text) {
  LineCursor lines({text});
  if (!lines.next() || lines.text().size() > 40 || !is_row_of_numbers(lines.text(), 4, 4)) {
    return false;
  }
  const auto limits = parse_whole(words_in(lines.text())[3]).value_or(0);
  for (long long limit = 0; limit < limits; ++limit) {
    if (!lines.next() || !is_row_of_numbers(lines.text(), 2, 2)) {
      return false;
    }
  }
  return limits > 0 && lines.next() && is_row_of_numbers(lines.text(), 5, lines.text().size());
}

LoadedInstance read_cordeau(std::string_view text, const ReadOptions& options, Source& source) {
  LineCursor lines({text});
  lines.next();
  const int line = lines.line();
  const std::vector<std::string_view> head = words_in(lines.text());
  const int vehicles = checked_count(head[1], "the number of vehicles", max_salesmen, line, source);
  const int customers = checked_count(head[2], "the number of customers", max_nodes, line, source);
  const int limits =
      checked_count(head[3], "the number of depots or days", max_salesmen / vehicles, line, source);
  LoadedInstance loaded{.states_ids = true};
  for (int limit = 0; limit < limits; ++limit) {
    lines.next();
    loaded.capacities.insert(loaded.capacities.end(), vehicles,
                             parse_any_number(words_in(lines.text())[1]).value_or(0));
  }
  Instance& instance = loaded.instance;
  instance = read_customers(lines.rest(), 3, 4, options.tsplib_rounding, source);
  // These types list their depots last; the others have one, before the customers.
  const bool has_depots = head[0] == "2" || head[0] == "6";
  const int depots = has_depots ? limits : 1;
  if (instance.size() != customers + depots) {
    source.fail(line, "the header counts {} customers and {} depots, but {} rows follow", customers,
                depots, instance.size());
  }
  loaded.salesmen = vehicles * depots;
  const bool equal = std::ranges::min(loaded.capacities) == std::ranges::max(loaded.capacities);
  loaded.capacities.resize(equal ? 1 : *loaded.salesmen);
  if (has_depots) {
    instance.fleet.starts.clear();
    for (int depot = 0; depot < depots; ++depot) {
      instance.fleet.starts.insert(instance.fleet.starts.end(), vehicles, customers + depot);
    }
  }
  source.warn(line, "limits on duration, days and time windows are not honoured{}",
              options.honours_demand
                  ? ""
                  : ", nor are capacities without " + source.option("capacity", "file"));
  source.note("Cordeau's format, {} nodes with service times and demands", instance.size());
  return loaded;
}

}  // namespace mtsp::input
