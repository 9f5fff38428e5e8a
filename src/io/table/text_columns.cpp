#include "io/table/text_columns.hpp"

#include <algorithm>

#include "io/table/measures.hpp"
#include "io/table/node_ids.hpp"
#include "io/table/suspects.hpp"
#include "io/table/tables.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

constexpr std::size_t max_text_cells = 20'000'000;

void find_marked_depots(const std::vector<std::string>& cells, bool is_flag,
                        LoadedInstance& loaded) {
  std::vector<int> marked;
  for (std::size_t node = 0; node < cells.size(); ++node) {
    if (is_flag ? meaning_of(to_upper(cells[node])).is(Word::yes) : names_depot(cells[node])) {
      marked.push_back(static_cast<int>(node));
    }
  }
  // What most rows say marks none of them.
  if (loaded.marked_depots.empty() && 2 * marked.size() <= cells.size()) {
    loaded.marked_depots = marked;
  }
}

}  // namespace

TextColumns::TextColumns(PointColumns& columns, const ReadOptions& options, Source& source)
    : columns_(columns), options_(options), source_(source) {
  const std::vector<std::size_t> used{
      columns.id,           columns.x,           columns.y, columns.service,
      columns.x_hemisphere, columns.y_hemisphere};
  for (std::size_t column = 0; column < columns.names.size(); ++column) {
    if (std::ranges::count(used, column) == 0) {
      texts_.emplace_back(column, std::vector<std::string>());
    }
  }
  needed_ = {columns.demand, columns.labels.empty() ? no_column : columns.labels.front()};
  for (const Role role :
       {Role::opens, Role::closes, Role::window, Role::deliver_to, Role::skills, Role::priority}) {
    if (columns.header && (!options.rules.empty() || options.honours_priority)) {
      const std::vector<std::size_t> found = columns.header->match(role).columns;
      needed_.push_back(found.empty() ? no_column : found.front());
    }
  }
}

void TextColumns::reserve(std::size_t rows) {
  for (Text& text : texts_) {
    text.second.reserve(std::min(rows, max_text_cells / texts_.size()));
  }
}

void TextColumns::add(const RowCursor& row) {
  for (auto& [column, cells] : texts_) {
    cells.emplace_back(row.cell(column));
  }
  const auto is_spare = [&](const Text& text) {
    return std::ranges::count(needed_, text.first) == 0;
  };
  if (!texts_.empty() && texts_.size() * texts_[0].second.size() > max_text_cells &&
      std::erase_if(texts_, is_spare) > 0) {
    source_.warn(no_line, "the other columns are dropped: they pass the limit of {} cells",
                 max_text_cells);
  }
}

void TextColumns::take_ids_from_a_label(Instance& instance) {
  for (const std::size_t label : columns_.labels) {
    const auto text = std::ranges::find(texts_, label, &Text::first);
    if (text != texts_.end() && std::ranges::count(text->second, "") == 0 &&
        find_repeats(text->second).empty()) {
      columns_.id = label;
      instance.ids = std::move(text->second);
      forget_row_numbers(instance.ids);
      texts_.erase(text);
      return;
    }
  }
}

void TextColumns::take_demands(Instance& instance, const std::vector<int>& lines,
                               DecimalMark mark) {
  const auto text = std::ranges::find(texts_, columns_.demand, &Text::first);
  if (text == texts_.end()) {
    return;
  }
  if (!options_.honours_demand && options_.rules != std::vector{Rule::none}) {
    source_.warn(columns_.line,
                 "the column {} is not honoured: plans show the load, but only {} limits it",
                 excerpt(columns_.name_of(columns_.demand)), source_.option("capacity"));
  }
  const std::vector<std::string>& cells = text->second;
  MeasureReader demands(Quantity::demand, columns_.heading_of(columns_.demand));
  if (std::ranges::any_of(cells, [](const std::string& cell) {
        return split_amount(cell).unit == find_unit("kg");
      })) {
    demands.assume(find_unit("kg"));
  }
  try {
    for (std::size_t node = 0; node < cells.size(); ++node) {
      const bool is_blank = cells[node].empty() || cells[node] == "-" || cells[node] == "–";
      instance.demand.push_back(is_blank ? 0
                                         : demands.read(cells[node], mark, lines[node], source_));
    }
  } catch (const PlacedError& error) {
    if (options_.honours_demand) {
      throw;
    }
    // The search does not use the column, so it may stay text.
    source_.warn(error.line, "{}, so no load is shown", error.cause);
    instance.demand.clear();
    return;
  }
  demands.finish(source_);
  instance.units.load = demands.unit_name();
  texts_.erase(text);
}

void TextColumns::finish(LoadedInstance& loaded, const std::vector<int>& lines, DecimalMark mark) {
  Instance& instance = loaded.instance;
  if (columns_.id == no_column) {
    take_ids_from_a_label(instance);
  }
  loaded.states_ids = columns_.id != no_column;
  take_demands(instance, lines, mark);
  if (columns_.header) {
    take_rules(loaded, lines, mark);
  }
  for (const auto& rule : columns_.rules) {
    std::erase_if(texts_, [&](const Text& text) { return text.first == rule.second; });
  }
  for (auto& [column, cells] : texts_) {
    if (std::ranges::all_of(cells, &std::string::empty)) {
      continue;
    }
    find_marked_depots(cells, Heading(columns_.names[column]).is_depot(), loaded);
    instance.columns.push_back({columns_.name_of(column), std::move(cells)});
    if (column != columns_.demand && std::ranges::count(columns_.skipped, column) == 0) {
      warn_of_unused_column(instance.columns.back(), instance, columns_.line, options_, source_);
    }
  }
  find_marked_depots(instance.ids, false, loaded);
}

}  // namespace mtsp::input
