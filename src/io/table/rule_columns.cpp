#include <algorithm>
#include <cmath>
#include <utility>

#include "io/table/node_ids.hpp"
#include "io/table/numbers.hpp"
#include "io/table/rules.hpp"
#include "io/table/text_columns.hpp"
#include "io/table/windows.hpp"
#include "io/text/text.hpp"
#include "model/limits.hpp"

// The columns of windows, pairs, skills and priorities.

namespace mtsp::input {
namespace {

std::vector<int> read_deliveries(const std::vector<std::string>& cells, const Instance& instance,
                                 const std::vector<int>& lines, const Source& source) {
  std::vector<std::string> ids = instance.ids;
  number_rows(ids, cells.size());
  std::vector<int> deliveries = match_names(cells, ids, Likeness::same);
  std::vector<int> alike;
  BadRows bad_rows(source);
  for (int node = 0; node < std::ssize(cells); ++node) {
    const std::string& cell = cells[node];
    int& target = deliveries[node];
    if (target < 0 && !says_nothing(cell)) {
      if (alike.empty()) {
        alike = match_names(cells, ids, Likeness::same_words);
      }
      target = alike[node];
    }
    // Programs write 0 or -1 for none.
    if (target == node ||
        (target < 0 && !says_nothing(cell) && parse_whole(cell).value_or(1) > 0)) {
      bad_rows.add(lines[node],
                   fmt::format("{} delivers to {}, {}", excerpt(ids[node]), excerpt(cell),
                               target < 0 ? "but no stop has that ID" : "which is itself"));
    }
  }
  bad_rows.fail_if_any();
  return deliveries;
}

/// Many tables repeat what is brought to a stop as its own, negative demand.
void drop_mirrored_demands(Instance& instance) {
  std::vector<double> brought(instance.demand.size());
  for (std::size_t node = 0; node < brought.size(); ++node) {
    if (instance.deliver_to[node] >= 0) {
      brought[instance.deliver_to[node]] += instance.demand[node];
    }
  }
  for (std::size_t node = 0; node < brought.size(); ++node) {
    if (brought[node] > 0 &&
        std::abs(brought[node] + instance.demand[node]) < 1e-9 * brought[node]) {
      instance.demand[node] = 0;
    }
  }
}

std::vector<double> read_priorities(const std::vector<std::string>& cells,
                                    const std::vector<int>& lines, DecimalMark mark,
                                    const Source& source) {
  std::vector<double> priorities;
  for (const std::string& cell : cells) {
    const auto value = says_nothing(cell) ? 1 : parse_any_number(cell, mark);
    // The first row is usually the depot.
    if (!value ||
        !(*value <= max_coordinate && (*value > 0 || (*value == 0 && priorities.empty())))) {
      source.fail(lines[priorities.size()],
                  "the priority {} must be a number above 0, and higher for what matters more",
                  excerpt(cell));
    }
    priorities.push_back(*value > 0 ? *value : 1);
  }
  return priorities;
}

}  // namespace

TextColumns::Text* TextColumns::claim(Role role, std::optional<Rule> rule) {
  bool taken = false;
  for (const std::size_t column : columns_.header->match(role).columns) {
    const auto text = std::ranges::find(texts_, column, &Text::first);
    if (text != texts_.end() && !std::ranges::all_of(text->second, &std::string::empty)) {
      columns_.skipped.push_back(column);
      taken = !rule || take_rule(*rule, "the column " + excerpt(columns_.name_of(column)),
                                 columns_.line, options_, source_);
    }
  }
  if (!taken) {
    return nullptr;
  }
  const std::size_t column = columns_.header->find(role, source_);
  columns_.rules.emplace_back(role, column);
  return &*std::ranges::find(texts_, column, &Text::first);
}

void TextColumns::take_windows(LoadedInstance& loaded, const std::vector<int>& lines,
                               DecimalMark mark) {
  const Text* opens = claim(Role::opens, Rule::windows);
  const Text* closes = claim(Role::closes, Rule::windows);
  const Text* both = claim(Role::window, Rule::windows);
  if (opens == nullptr && closes == nullptr && both == nullptr) {
    return;
  }
  std::vector<StatedWindow> rows;
  for (std::size_t row = 0; row < lines.size(); ++row) {
    const auto cell = [&](const Text* text) {
      return text != nullptr ? text->second[row] : std::string_view();
    };
    rows.push_back({cell(opens), cell(closes), cell(both), lines[row]});
  }
  const auto unit_of = [&](const Text* own) {
    const Text* text = own != nullptr ? own : both;
    return text != nullptr ? columns_.heading_of(text->first).unit() : nullptr;
  };
  Windows windows = read_windows(rows, {mark, unit_of(opens), unit_of(closes)}, source_);
  Instance& instance = loaded.instance;
  instance.windows = std::move(windows.list);
  instance.clock_times = windows.on_clock;
  loaded.windows_have_unit = windows.has_unit;
  if (windows.has_unit) {
    convert_windows(instance.windows, "s", unit_of_windows(instance));
  }
}

void TextColumns::take_rules(LoadedInstance& loaded, const std::vector<int>& lines,
                             DecimalMark mark) {
  Instance& instance = loaded.instance;
  take_windows(loaded, lines, mark);
  if (const Text* text = claim(Role::deliver_to, Rule::pairs)) {
    instance.deliver_to = read_deliveries(text->second, instance, lines, source_);
    drop_mirrored_demands(instance);
  }
  if (const Text* text = claim(Role::skills, Rule::skills)) {
    SkillReader skills;
    for (const std::string& cell : text->second) {
      instance.skills.push_back(skills.read(cell));
    }
  }
  const bool wants_priority = options_.honours_priority || includes(options_.rules, Rule::all);
  if (const Text* text = wants_priority ? claim(Role::priority, std::nullopt) : nullptr) {
    try {
      instance.priority = read_priorities(text->second, lines, mark, source_);
    } catch (const PlacedError& error) {
      if (options_.honours_priority) {
        throw;
      }
      source_.warn(error.line, "{}, so the column is ignored", error.cause);
      columns_.rules.pop_back();
    }
  }
}

}  // namespace mtsp::input
