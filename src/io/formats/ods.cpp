#include <algorithm>
#include <set>

#include "io/formats/archive.hpp"
#include "io/table/measures.hpp"
#include "io/text/escape.hpp"
#include "io/text/rows.hpp"
#include "io/text/text.hpp"

// OpenDocument spreadsheets, as in ODF 1.3.

namespace mtsp::input {
namespace {

/// What a cell or a part of it shows, without its comments.
void append_shown(pugi::xml_node node, std::string& text) {
  text += node.value();
  for (const pugi::xml_node child : node.children()) {
    const std::string_view name = local_name(child.name());
    const bool is_space = name == "s" || name == "tab" || name == "line-break" || name == "p";
    text += is_space && !text.empty() ? " " : "";
    if (name.empty() || name == "p" || name == "span" || name == "a") {
      append_shown(child, text);
    }
  }
}

/// Where the cell is repeated, `times` columns get it.
void put_ods_cell(pugi::xml_node cell, std::size_t column, std::size_t times, TableBuilder& table) {
  const std::string_view type = cell.attribute("office:value-type").value();
  std::string text;
  append_shown(cell, text);
  const auto value = parse_number(xml_attribute(cell, "value").value());
  const bool is_number = value && type != "string" && !is_error_value(text);
  const auto seconds =
      parse_duration(xml_attribute(cell, "time-value").value(), ShortClock::minutes);
  if (is_number && !(std::ranges::all_of(text, is_digit) && parse_number(text) == value)) {
    // What is shown may be rounded, but may also have a unit.
    const Unit* unit = split_amount(text).unit;
    text = fmt::format("{:.15g}{}{}", *value, unit != nullptr ? " " : "",
                       unit != nullptr ? unit->name : "");
  } else if (seconds && *seconds < 1e12) {
    text = clock_text(*seconds);
  } else if (type == "date") {
    text = xml_attribute(cell, "date-value").value();
  } else if (type == "boolean") {
    text = xml_attribute(cell, "boolean-value").as_bool() ? "TRUE" : "FALSE";
  } else if (text.empty() && type.empty() && !xml_attribute(cell, "formula").empty() &&
             xml_child(cell, "p").empty()) {
    text = unsaved_formula;
  }
  for (; times > 0 && !text.empty() && column < max_sheet_columns; --times, ++column) {
    is_number ? table.put_number(column, text) : table.put(column, text);
  }
}

std::size_t repeats_of(pugi::xml_node node, std::string_view name) {
  return std::clamp<std::size_t>(xml_attribute(node, name).as_ullong(1), 1, max_sheet_rows);
}

/// Of a sheet or a group of rows in it. Returns how many are hidden.
std::size_t put_ods_rows(pugi::xml_node parent, TableBuilder& table) {
  std::size_t hidden = 0;
  for (const pugi::xml_node row : parent.children()) {
    const std::string_view name = local_name(row.name());
    if (name != "table-row") {
      hidden += name.find("row") != std::string_view::npos ? put_ods_rows(row, table) : 0;
      continue;
    }
    std::size_t column = 0;
    for (const pugi::xml_node cell : row.children()) {
      const std::size_t times = repeats_of(cell, "number-columns-repeated");
      if (local_name(cell.name()) == "table-cell") {
        put_ods_cell(cell, column, times, table);
      }
      column += local_name(cell.name()).ends_with("table-cell") ? times : 0;
    }
    const std::size_t times = repeats_of(row, "number-rows-repeated");
    const std::string_view visibility = xml_attribute(row, "visibility").as_string("visible");
    hidden += !table.is_row_empty() && visibility != "visible" ? times : 0;
    table.end_row(times);
  }
  return hidden;
}

}  // namespace

Workbook read_ods(const std::shared_ptr<Archive>& archive, const Source& source) {
  const pugi::xml_node root = archive->parse("content.xml");
  const pugi::xml_node book = xml_child(xml_child(root, "body"), "spreadsheet");
  if (book.empty()) {
    source.fail(no_line, "this OpenDocument file is no spreadsheet");
  }
  std::set<std::string_view> hiding_styles;
  for (const pugi::xml_node style : xml_child(root, "automatic-styles").children()) {
    if (!xml_attribute(xml_child(style, "table-properties"), "display").as_bool(true)) {
      hiding_styles.insert(xml_attribute(style, "name").value());
    }
  }
  Workbook sheets;
  for (const pugi::xml_node sheet : book.children()) {
    if (local_name(sheet.name()) == "table") {
      check_count(sheets.size() + 1, "the number of sheets", max_sheets, source);
      // The archive holds the tree.
      sheets.push_back(
          {single_line(xml_attribute(sheet, "name").value()),
           hiding_styles.contains(xml_attribute(sheet, "style-name").value()),
           [archive, sheet](TableBuilder& table) { return put_ods_rows(sheet, table); }});
    }
  }
  return sheets;
}

}  // namespace mtsp::input
