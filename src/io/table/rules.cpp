#include "io/table/rules.hpp"

#include <utility>

#include "io/table/numbers.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {

bool includes(const std::vector<Rule>& rules, Rule rule) {
  return std::ranges::any_of(rules, [&](Rule one) { return one == rule || one == Rule::all; });
}

bool take_rule(Rule rule, std::string_view what, int line, const ReadOptions& options,
               Source& source) {
  const bool taken = includes(options.rules, rule);
  if (!taken && options.rules != std::vector{Rule::none}) {
    source.warn(line, "{} is not honoured without {}{}", what,
                source.option("rules", std::string(name_of(rule))),
                rule == Rule::capacity ? " or " + source.option("capacity", "file") : "");
  }
  return taken;
}

ReadOptions with_all_rules(ReadOptions options) {
  if (options.rules.empty()) {
    options.rules = {Rule::all};
  }
  return options;
}

void take_capacities(LoadedInstance& job, std::string_view what, int line,
                     const ReadOptions& options, Source& source) {
  if (options.honours_demand ? includes(options.rules, Rule::capacity)
                             : take_rule(Rule::capacity, what, line, options, source)) {
    job.instance.fleet.capacities = job.capacities;
  }
}

Window checked_window(std::string_view opens, std::string_view closes, int line,
                      const Source& source) {
  const Window window{checked(parse_number(opens), Quantity::time, opens, line, source),
                      checked(parse_number(closes), Quantity::time, closes, line, source)};
  if (window.closes < window.opens) {
    source.fail(line, "the window closes at {}, before it opens at {}", closes, opens);
  }
  return window;
}

Skills SkillReader::read(std::string_view cell) {
  // Brackets and quotes are those of a list that a program has printed.
  constexpr std::string_view separators = " \t\n,;|/&[]{}'\"";
  Skills skills;
  for (cell = is_gap_mark(cell) && to_upper(cell) != "X" ? "" : cell; !cell.empty();) {
    const std::string_view word = cell.substr(0, cell.find_first_of(separators));
    cell.remove_prefix(std::min(word.size() + 1, cell.size()));
    if (!word.empty() && word != "+") {
      skills.push_back(spellings_.try_emplace(to_upper(word), word).first->second);
    }
  }
  return skills;
}

void set_terminals(Fleet& fleet, std::vector<int> starts, std::vector<int> ends) {
  const bool has_ends = std::ranges::max(ends) >= 0;
  fleet.start_anywhere = starts[0] < 0;
  fleet.open = !has_ends && !fleet.start_anywhere;
  for (std::size_t salesman = 0; has_ends && salesman < ends.size(); ++salesman) {
    fleet.open_routes.push_back(ends[salesman] < 0 ? 1 : 0);
    ends[salesman] = ends[salesman] < 0 ? std::max(starts[salesman], 0) : ends[salesman];
  }
  fleet.ends = ends == starts ? std::vector<int>() : std::move(ends);
  fleet.starts = std::move(starts);
  shorten(fleet.open_routes, 0);
  shorten(fleet.ends, -1);
  shorten(fleet.starts, -1);
}

bool states_rules(const Instance& instance) {
  return instance.has_clock() || !instance.deliver_to.empty() || !instance.skills.empty();
}

}  // namespace mtsp::input
