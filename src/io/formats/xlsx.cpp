#include <utf8.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <iterator>
#include <map>

#include "io/formats/archive.hpp"
#include "io/table/measures.hpp"
#include "io/text/escape.hpp"
#include "io/text/text.hpp"

// Office Open XML workbooks, as in ECMA-376.

namespace mtsp::input {
namespace {

/// Undoes _x000A_ and the like, in which workbooks hold what XML cannot.
std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; (at = text.find("_x")) != std::string_view::npos;) {
    plain += text.substr(0, at);
    text.remove_prefix(at);
    unsigned code = 0;
    const bool is_escape = text.size() >= 7 && text[6] == '_' &&
                           std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6] &&
                           (code < 0xd800 || code > 0xdfff);
    if (!is_escape || code != '\r') {
      utf8::append(is_escape ? code : '_', std::back_inserter(plain));
    }
    text.remove_prefix(is_escape ? 7 : 1);
  }
  return plain += text;
}

/// Of a string with runs in several fonts, and without the hints for pronouncing it.
std::string rich_text(pugi::xml_node string) {
  std::string text = xml_child(string, "t").text().get();
  for (const pugi::xml_node run : string.children()) {
    text += local_name(run.name()) == "r" ? xml_child(run, "t").text().get() : "";
  }
  return unescaped(text);
}

/// From 0, for a reference such as AB12.
std::size_t column_of_reference(std::string_view reference) {
  std::size_t column = 0;
  for (const char letter : reference.substr(0, 4)) {
    column = is_letter(letter) ? 26 * column + (letter & 0x1f) : column;
  }
  return column - 1;
}

/// As far as a number's format changes what it means.
struct NumberFormat {
  enum { plain, time, date } kind = plain;
  /// The digits to which zeros pad it, as in a postcode.
  std::size_t digits = 0;
  /// What 0" min" shows after the number.
  const Unit* unit = nullptr;
};

/// Those that a workbook names only by number. The ones from 27 to 36 and from 50 are Asian.
NumberFormat built_in_format(int id) {
  const auto is_in = [&](int first, int last) { return id >= first && id <= last; };
  if (is_in(18, 21) || is_in(32, 33) || is_in(45, 47) || is_in(75, 76) || is_in(78, 80)) {
    return {NumberFormat::time};
  }
  return {is_in(14, 22) || is_in(27, 36) || is_in(50, 58) || is_in(71, 81) ? NumberFormat::date
                                                                           : NumberFormat::plain};
}

NumberFormat custom_format(std::string_view stated) {
  // Quotes, backslashes and brackets hold what is no pattern, but for [h], [mm] and [ss].
  const std::string code = to_upper(stated);
  std::string pattern;
  std::string shown;
  for (std::size_t at = 0; at < code.size() && (code[at] != ';' || at == 0); ++at) {
    if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      const std::string inside = code.substr(at + 1, end - at - 1);
      shown += code[at] == '"' ? inside : "";
      pattern += code[at] == '[' && inside.find_first_not_of("HMS") == std::string::npos ? "H" : "";
      at = end;
    } else if (code[at] == '\\' || code[at] == '_') {
      shown += code[at++] == '\\' ? code.substr(at, 1) : "";
    } else {
      pattern += code[at];
    }
  }
  if (pattern.find_first_of("DY") != std::string::npos) {
    return {NumberFormat::date};
  }
  if (pattern.find_first_of("HS") != std::string::npos) {
    return {NumberFormat::time};
  }
  const bool pads = pattern.size() < 20 && pattern.find_first_not_of('0') == std::string::npos;
  const Unit* unit = split_amount("0" + shown).unit;
  return {NumberFormat::plain, pads && unit == nullptr ? pattern.size() : 0, unit};
}

/// What the sheets of one workbook share.
struct XlsxBook {
  [[nodiscard]] std::string number_text(std::string_view stored, std::size_t style) const {
    const auto value = parse_number(stored);
    if (!value) {
      return std::string(stored);
    }
    const NumberFormat format = style < formats.size() ? formats[style] : NumberFormat{};
    constexpr double last_day = 2'958'465;
    if (format.kind == NumberFormat::plain || !(*value >= 0 && *value <= last_day)) {
      // Spreadsheets show 15 digits, and store noise beyond them.
      const std::string text = fmt::format("{:.15g}", *value);
      return format.unit != nullptr
                 ? fmt::format("{} {}", text, format.unit->name)
                 : fmt::format("{:0>{}}", text,
                               std::ranges::all_of(text, is_digit) ? format.digits : 0);
    }
    constexpr long long day = 86400;
    if (format.kind == NumberFormat::time || *value < 1) {
      return clock_text(*value * day);
    }
    namespace chrono = std::chrono;
    const long long seconds = std::llround(*value * day);
    const chrono::sys_days origin =
        counts_from_1904 ? chrono::year(1904) / 1 / 1 : chrono::year(1899) / 12 / 30;
    const chrono::year_month_day date(origin + chrono::days(seconds / day));
    return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(date.year()),
                       static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                       seconds % day == 0
                           ? ""
                           : fmt::format(" {:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60));
  }

  /// False if the cell is damaged.
  bool put(pugi::xml_node cell, std::size_t column, TableBuilder& table) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    const pugi::xml_text stored = xml_child(cell, "v").text();
    if (type == "s") {
      if (stored.as_ullong() >= strings.size()) {
        return false;
      }
      table.put(column, strings[stored.as_ullong()]);
    } else if (type == "inlineStr") {
      table.put(column, rich_text(xml_child(cell, "is")));
    } else if (type == "b") {
      table.put(column, stored.as_bool() ? "TRUE" : "FALSE");
    } else if (type != "n") {
      table.put(column, unescaped(stored.get()));
    } else if (*stored.get() == '\0' && !xml_child(cell, "f").empty()) {
      table.put(column, unsaved_formula);
    } else {
      table.put_number(column, number_text(stored.get(), cell.attribute("s").as_uint()));
    }
    return true;
  }

  std::size_t read(const std::string& name, const std::string& part, TableBuilder& table) const {
    const auto require = [&](bool sound) {
      if (!sound) {
        source.fail(no_line, "the sheet {} is damaged", excerpt(name));
      }
    };
    std::size_t line = 0;
    std::size_t hidden = 0;
    for (const pugi::xml_node row : xml_child(archive->parse(part), "sheetData").children()) {
      const std::size_t number = row.attribute("r").as_ullong(line + 1);
      require(number > line && number <= max_sheet_rows);
      table.end_row(number - line - 1);
      line = number;
      std::size_t next = 0;
      for (const pugi::xml_node cell : row.children()) {
        const pugi::xml_attribute reference = cell.attribute("r");
        const std::size_t column =
            reference.empty() ? next : column_of_reference(reference.value());
        require(column >= next && column < max_sheet_columns && put(cell, column, table));
        next = column + 1;
      }
      hidden += !table.is_row_empty() && row.attribute("hidden").as_bool() ? 1 : 0;
      table.end_row();
    }
    return hidden;
  }

  std::shared_ptr<Archive> archive;
  const Source& source;
  std::vector<std::string> strings{};
  std::vector<NumberFormat> formats{};
  bool counts_from_1904 = false;
};

std::vector<NumberFormat> read_number_formats(pugi::xml_node styles) {
  std::map<int, NumberFormat> custom;
  for (const pugi::xml_node format : xml_child(styles, "numFmts").children()) {
    custom[format.attribute("numFmtId").as_int()] =
        custom_format(format.attribute("formatCode").value());
  }
  std::vector<NumberFormat> formats;
  for (const pugi::xml_node style : xml_child(styles, "cellXfs").children()) {
    const int id = style.attribute("numFmtId").as_int();
    formats.push_back(custom.contains(id) ? custom[id] : built_in_format(id));
  }
  return formats;
}

}  // namespace

std::string clock_text(double seconds) {
  const long long whole = std::llround(seconds);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

Workbook read_xlsx(const std::shared_ptr<Archive>& archive, const Source& source) {
  std::map<std::string, std::string> parts_by_id;
  std::map<std::string, std::string> parts_by_type;
  for (const pugi::xml_node link : archive->parse("xl/_rels/workbook.xml.rels").children()) {
    const std::string part = (std::filesystem::path("/xl") / link.attribute("Target").value())
                                 .lexically_normal()
                                 .relative_path();
    const std::string type = std::filesystem::path(link.attribute("Type").value()).filename();
    parts_by_id[link.attribute("Id").value()] = parts_by_type[type] = part;
  }
  const auto book = std::make_shared<XlsxBook>(XlsxBook{archive, source});
  if (parts_by_type.contains("sharedStrings")) {
    for (const pugi::xml_node string : archive->parse(parts_by_type["sharedStrings"]).children()) {
      book->strings.push_back(rich_text(string));
    }
  }
  if (parts_by_type.contains("styles")) {
    book->formats = read_number_formats(archive->parse(parts_by_type["styles"]));
  }
  const pugi::xml_node root = archive->parse("xl/workbook.xml");
  book->counts_from_1904 = xml_child(root, "workbookPr").attribute("date1904").as_bool();
  Workbook sheets;
  for (const pugi::xml_node sheet : xml_child(root, "sheets").children()) {
    const std::string name = single_line(unescaped(sheet.attribute("name").value()));
    check_count(sheets.size() + 1, "the number of sheets", max_sheets, source);
    sheets.push_back(
        {name, std::string_view(sheet.attribute("state").as_string("visible")) != "visible",
         [book, name, part = parts_by_id[xml_attribute(sheet, "id").value()]](TableBuilder& table) {
           return book->read(name, part, table);
         }});
  }
  return sheets;
}

}  // namespace mtsp::input
