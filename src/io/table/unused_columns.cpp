#include <algorithm>
#include <string>
#include <unordered_set>

#include "io/table/measures.hpp"
#include "io/table/rules.hpp"
#include "io/table/tables.hpp"
#include "io/table/windows.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

/// Whether `test(cell, node)` holds for at least half of the first filled cells.
template <class Test>
bool mostly(const TextColumn& column, Test test) {
  int filled = 0;
  int passed = 0;
  for (std::size_t node = 0; node < column.cells.size() && filled < 200; ++node) {
    if (const std::string& cell = column.cells[node]; !says_nothing(cell)) {
      ++filled;
      passed += test(cell, node) ? 1 : 0;
    }
  }
  return passed > 0 && 2 * passed >= filled;
}

/// 9:00-12:30, 8am, "ab 14 Uhr"; not a time after a date.
bool has_time_of_day(std::string_view cell, std::size_t /*node*/) {
  const std::vector<std::string> words = words_of(cell);
  const auto is_after_hour = [](const std::string& hour, const std::string& word) {
    return hour.size() <= 2 && is_digit(hour[0]) && (word == "AM" || word == "PM" || word == "UHR");
  };
  const std::size_t colon = cell.find(':');
  const bool has_clock = colon != std::string_view::npos && colon > 0 && colon + 2 < cell.size() &&
                         is_digit(cell[colon - 1]) && is_digit(cell[colon + 2]) &&
                         std::ranges::count_if(cell.substr(0, colon), is_digit) <= 2;
  return has_clock || std::ranges::adjacent_find(words, is_after_hour) != words.end();
}

bool names_other_stops(const TextColumn& column, const Instance& instance) {
  if (instance.ids.size() > 100'000) {
    return false;
  }
  const std::unordered_set<std::string_view> ids(instance.ids.begin(), instance.ids.end());
  return mostly(column, [&](const std::string& cell, std::size_t node) {
    // The second Alder has the ID "Alder (2)".
    return ids.contains(cell) && !instance.ids[node].starts_with(cell) && !is_number(cell);
  });
}

}  // namespace

void warn_of_unused_column(const TextColumn& column, const Instance& instance, int line,
                           const ReadOptions& options, Source& source) {
  const Heading heading(column.name);
  const auto holds = [&](bool (*test)(std::string_view)) {
    return mostly(column, [&](const std::string& cell, std::size_t) { return test(cell); });
  };
  const auto warn = [&](const std::string& why) {
    source.warn(line, "the column {} is ignored{}", excerpt(column.name), why);
  };
  const auto suggest = [&](std::string_view what, std::string_view role, Rule rule = Rule::none) {
    warn(fmt::format("; if it is {}, give {}{}", what,
                     source.option("column", fmt::format("{}={}", role, column.name)),
                     rule == Rule::none || includes(options.rules, rule)
                         ? ""
                         : " and " + source.option("rules", std::string(name_of(rule)))));
  };
  if (to_upper(column.name) == to_upper(options.pin)) {
    return;
  }
  const bool is_window = heading.has(Word::window);
  const bool is_timed = heading.mentions_time() || heading.has(Word::service);
  if (heading.has(Word::driver) && !is_window &&
      !holds([](auto cell) { return cell.size() > 30; })) {
    warn(fmt::format("; if it says who must go to each stop, give {}",
                     source.option("pin", column.name)));
  } else if (!is_window && ((heading.mentions_time() && holds(is_service_time)) ||
                            (is_timed && holds(is_measure)))) {
    suggest("the time spent at each stop", "service");
  } else if (is_window || mostly(column, has_time_of_day)) {
    const bool is_start = heading.has(Word::from) || heading.has(Word::opens);
    suggest("about time windows",
            !holds(is_time) ? "window"
            : is_start      ? "opens"
                            : "closes",
            Rule::windows);
  } else if (heading.has(Word::skill)) {
    suggest("what the salesman must be able to do", "skills", Rule::skills);
  } else if (heading.has(Word::priority)) {
    warn(heading.is(Word::priority) ? " without " + source.option("allow-unserved")
                                    : "; to weigh the stops by it, give " +
                                          source.option("column", "priority=" + column.name));
  } else if (heading.is(Word::to) || names_other_stops(column, instance)) {
    suggest("where each stop's demand goes", "deliver_to", Rule::pairs);
  } else if (heading.has(Word::order) || heading.is(Word::limit_key)) {
    warn(": the solver does not honour it");
  } else if (heading.fit(Role::service) != Fit::none &&
             (heading.mentions_time() ||
              holds([](auto cell) { return std::ranges::any_of(cell, is_digit); }))) {
    warn(": its cells are no service times such as 15, 15 min or 0:15");
  } else if ((heading.has(Word::amount) || heading.fit(Role::demand) != Fit::none ||
              (heading.has_unit() && heading.unit()->measure == Measure::mass)) &&
             holds(is_amount)) {
    suggest("what each stop takes", "demand");
  }
}

}  // namespace mtsp::input
