#include <algorithm>
#include <utility>

#include "io/instance/settle.hpp"
#include "io/table/tables.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

/// How well a sheet suits.
enum class SheetRank { none, numbers, wanted };

bool holds_fleet(const TableHead& head) {
  return count_fleet_columns(head) >= 2 && head.points_header() == nullptr &&
         !has_labelled_matrix(head);
}

SheetRank rank_sheet(const TableHead& head, const ReadOptions& options, Purpose purpose) {
  const bool points = head.points_header() != nullptr;
  if (purpose == Purpose::fleet) {
    return holds_fleet(head)                          ? SheetRank::wanted
           : !points && count_fleet_columns(head) > 0 ? SheetRank::numbers
                                                      : SheetRank::none;
  }
  const bool links = has_labelled_matrix(head) ||
                     (head.links_header() != nullptr && count_fleet_columns(head) < 3);
  if (purpose == Purpose::roads ? links : points || (links && options.matrix.empty())) {
    return SheetRank::wanted;
  }
  return !points && !holds_fleet(head) && head.first_numeric + 1 < head.rows.size()
             ? SheetRank::numbers
             : SheetRank::none;
}

}  // namespace

Table choose_sheet(const Workbook& workbook, const ReadOptions& options, Purpose purpose,
                   Source& source) {
  const std::string option = source.option(purpose == Purpose::fleet ? "fleet-sheet" : "sheet");
  const StatedColumns stated = parse_stated_columns(options.column, source);
  TableBuilder builder(source, options.decimal);
  std::vector<std::string> names;
  std::vector<std::string> rivals;
  const Sheet* chosen = nullptr;
  const Sheet* fleet = nullptr;
  Table table;
  SheetRank best = SheetRank::none;
  std::size_t hidden_rows = 0;
  bool is_result = false;
  for (const Sheet& sheet : workbook) {
    names.push_back(sheet.name);
    const std::string name = to_upper(sheet.name);
    if (options.sheet.empty() ? sheet.is_hidden || name == to_upper(options.fleet_sheet)
                              : name != to_upper(options.sheet)) {
      continue;
    }
    try {
      const std::size_t hidden = sheet.read(builder);
      Table candidate = builder.take();
      const TableHead head = read_table_head(candidate.text, "\t", stated, source);
      const SheetRank rank = rank_sheet(head, options, purpose);
      fleet = fleet == nullptr && holds_fleet(head) ? &sheet : fleet;
      if (is_result && is_own_result(head)) {
        // It has a sheet for each route.
        table.text += candidate.text;
      } else if (chosen == nullptr || rank > best) {
        is_result = is_own_result(head);
        best = rank;
        chosen = &sheet;
        hidden_rows = hidden;
        table = std::move(candidate);
      } else if (rank == SheetRank::wanted) {
        rivals.push_back(sheet.name);
      }
    } catch (const PlacedError& error) {
      if (best != SheetRank::wanted || is_result) {
        throw;
      }
      builder.take();
      source.warn(no_line, "the sheet {} is not read: {}", excerpt(sheet.name), error.cause);
    }
  }
  if (chosen == nullptr) {
    source.fail(no_line, "there is no {}; {} takes one of {}",
                options.sheet.empty() ? "visible sheet" : "sheet " + excerpt(options.sheet), option,
                excerpts(names));
  }
  source.count_in(fmt::format("sheet {}, row", excerpt(chosen->name)), 0);
  source.note("sheet {}{}", excerpt(chosen->name),
              names.size() > 1 && purpose != Purpose::roads
                  ? fmt::format(" of {}, which {} chooses from", excerpts(names), option)
                  : "");
  if (!rivals.empty()) {
    source.warn(no_line, "only the sheet {} is read, and not the tables in {}",
                excerpt(chosen->name), excerpts(rivals));
  }
  if (purpose == Purpose::stops && !options.has_fleet && fleet != nullptr && fleet != chosen) {
    source.warn(no_line, "the sheet {} is not read; if it lists the salesmen, give {}",
                excerpt(fleet->name), source.option("fleet-sheet", fleet->name));
  }
  if (hidden_rows > 0) {
    source.warn(no_line, "rows that the sheet hides or filters out are read too: {}", hidden_rows);
  }
  table.is_typed = true;
  return table;
}

}  // namespace mtsp::input
