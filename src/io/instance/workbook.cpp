#include "io/instance/workbook.hpp"

#include <zip.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <map>
#include <pugixml.hpp>

#include "io/instance/numbers.hpp"
#include "io/text/bytes.hpp"
#include "io/text/escape.hpp"
#include "io/text/rows.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

constexpr std::size_t max_workbook_tags = 20'000'000;
constexpr int max_sheet_rows = 1'048'576;
constexpr std::size_t max_sheet_columns = 16'384;
constexpr std::size_t max_sheets = 1000;

/// Programs differ in the prefixes that they give to XML's names.
bool is_named(std::string_view name, std::string_view local) {
  return name.substr(name.find(':') + 1) == local;
}

pugi::xml_node xml_child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return is_named(node.name(), name); });
}

/// Of a string with runs in several fonts, and without the hints for pronouncing it.
std::string rich_text(pugi::xml_node string) {
  std::string text = xml_child(string, "t").text().get();
  for (const pugi::xml_node run : string.children()) {
    text += is_named(run.name(), "r") ? xml_child(run, "t").text().get() : "";
  }
  // So Excel writes the carriage return of a line break.
  constexpr std::string_view carriage_return = "_x000D_";
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find(carriage_return));
    plain += part;
    rest.remove_prefix(std::min(rest.size(), part.size() + carriage_return.size()));
  }
  return plain;
}

/// From 0, for a reference such as AB12.
std::size_t column_of_reference(std::string_view reference) {
  std::size_t column = 0;
  for (const char letter : reference.substr(0, 4)) {
    column = is_letter(letter) ? 26 * column + (letter & 0x1f) : column;
  }
  return column - 1;
}

struct DepthLimit : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& /*node*/) override { return depth() < max_document_depth; }
};

}  // namespace

class Workbook::Archive {
 public:
  Archive(std::string_view bytes, const Source& source) : source_(source) {
    zip_source_t* buffer = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(buffer == nullptr ? nullptr : zip_open_from_source(buffer, ZIP_RDONLY, nullptr));
    if (!zip_) {
      zip_source_free(buffer);
      source.fail(no_line, "the workbook or zip archive is damaged or cut short");
    }
  }

  [[nodiscard]] bool has(const std::string& part) const {
    return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
  }

  /// The part's outermost element. It lasts until the next call.
  pugi::xml_node parse(const std::string& part) {
    unpack(part);
    tags_ += std::ranges::count(xml_, '<');
    if (tags_ > max_workbook_tags) {
      source_.fail(no_line, "the workbook has more XML tags than the limit of {}; save it as CSV",
                   max_workbook_tags);
    }
    const pugi::xml_parse_result parsed = document_.load_buffer_inplace(
        xml_.data(), xml_.size(),
        pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata);
    if (!parsed) {
      source_.fail(no_line, "the workbook is damaged in {}: {}", excerpt(part),
                   parsed.description());
    }
    if (DepthLimit limit; !document_.traverse(limit)) {
      source_.fail(no_line, "the workbook is nested deeper than the limit of {} levels",
                   max_document_depth);
    }
    return document_.document_element();
  }

 private:
  /// Block by block, since the size that an archive states may be untrue.
  void unpack(const std::string& part) {
    const auto check_size = [&](std::size_t more) {
      if (more > max_document_bytes - unpacked_) {
        source_.fail(no_line,
                     "the workbook unpacks to more than the limit of {} bytes; save it as CSV",
                     max_document_bytes);
      }
    };
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
    zip_stat_t stated;
    if (!file || zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &stated) != 0) {
      source_.fail(no_line, "cannot open {} in the workbook: {}", excerpt(part),
                   zip_strerror(zip_.get()));
    }
    check_size(stated.size);
    xml_.clear();
    std::string block(1 << 16, '\0');
    while (const zip_int64_t count = zip_fread(file.get(), block.data(), block.size())) {
      if (count < 0) {
        source_.fail(no_line, "the workbook is damaged in {}", excerpt(part));
      }
      check_size(count);
      unpacked_ += count;
      xml_.append(block, 0, count);
    }
  }

  const Source& source_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
  std::string xml_;
  pugi::xml_document document_;
  std::size_t unpacked_ = 0;
  std::size_t tags_ = 0;
};

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\3\4"); }

Workbook::Workbook(std::string_view bytes, const Source& source)
    : source_(source), archive_(std::make_unique<Archive>(bytes, source)) {
  if (!archive_->has("xl/workbook.xml")) {
    source.fail(
        no_line,
        "this zip archive is no .xlsx workbook; unzip it, or save the table as .xlsx or CSV");
  }
  std::map<std::string, std::string> parts_by_id;
  std::map<std::string, std::string> parts_by_type;
  for (const pugi::xml_node link : archive_->parse("xl/_rels/workbook.xml.rels").children()) {
    const std::string part = (std::filesystem::path("/xl") / link.attribute("Target").value())
                                 .lexically_normal()
                                 .relative_path();
    const std::string type = std::filesystem::path(link.attribute("Type").value()).filename();
    parts_by_id[link.attribute("Id").value()] = parts_by_type[type] = part;
  }
  const pugi::xml_node book = archive_->parse("xl/workbook.xml");
  counts_from_1904_ = xml_child(book, "workbookPr").attribute("date1904").as_bool();
  for (const pugi::xml_node sheet : xml_child(book, "sheets").children()) {
    const pugi::xml_attribute id =
        sheet.find_attribute([](pugi::xml_attribute one) { return is_named(one.name(), "id"); });
    const std::string_view state = sheet.attribute("state").as_string("visible");
    sheets_.push_back({single_line(sheet.attribute("name").value()), parts_by_id[id.value()],
                       state != "visible"});
    if (sheets_.size() > max_sheets) {
      source.fail(no_line, "the workbook has more sheets than the limit of {}", max_sheets);
    }
  }
  if (parts_by_type.contains("sharedStrings")) {
    read_strings(parts_by_type["sharedStrings"]);
  }
  if (parts_by_type.contains("styles")) {
    read_formats(parts_by_type["styles"]);
  }
}

Workbook::~Workbook() = default;

void Workbook::read_strings(const std::string& part) {
  for (const pugi::xml_node string : archive_->parse(part).children()) {
    strings_.push_back(rich_text(string));
  }
}

Workbook::NumberFormat Workbook::number_format(int id, std::string_view code) {
  // Quotes, backslashes and brackets hold what is no pattern, but for [h] and the like.
  std::string pattern;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char next = at + 1 < code.size() ? code[at + 1] : ' ';
    if (code[at] == '"' || (code[at] == '[' && next != 'h' && next != 'm')) {
      at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
    } else if (code[at] == '\\' || code[at] == '_') {
      ++at;
    } else {
      pattern += code[at];
    }
  }
  if ((id >= 14 && id <= 17) || id == 22 || pattern.find_first_of("dyDY") != std::string::npos) {
    return {NumberFormat::date};
  }
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47) ||
      pattern.find_first_of("hsHS[") != std::string::npos) {
    return {NumberFormat::time};
  }
  const bool pads = pattern.size() < 20 && pattern.find_first_not_of('0') == std::string::npos;
  return {NumberFormat::plain, pads ? pattern.size() : 0};
}

void Workbook::read_formats(const std::string& part) {
  const pugi::xml_node styles = archive_->parse(part);
  std::map<int, NumberFormat> custom;
  for (const pugi::xml_node format : xml_child(styles, "numFmts").children()) {
    custom[format.attribute("numFmtId").as_int()] =
        number_format(0, format.attribute("formatCode").value());
  }
  for (const pugi::xml_node style : xml_child(styles, "cellXfs").children()) {
    const int id = style.attribute("numFmtId").as_int();
    formats_.push_back(custom.contains(id) ? custom[id] : number_format(id, ""));
  }
}

std::string Workbook::number_text(std::string_view stored, std::size_t style) const {
  const auto value = parse_number(stored);
  if (!value) {
    return std::string(stored);
  }
  const NumberFormat format = style < formats_.size() ? formats_[style] : NumberFormat{};
  constexpr double last_day = 2'958'465;
  if (format.kind == NumberFormat::plain || !(*value >= 0 && *value <= last_day)) {
    // Spreadsheets show 15 digits, and store noise beyond them.
    const std::string text = fmt::format("{:.15g}", *value);
    return fmt::format("{:0>{}}", text, std::ranges::all_of(text, is_digit) ? format.digits : 0);
  }
  constexpr long long day = 86400;
  const long long seconds = std::llround(*value * day);
  if (format.kind == NumberFormat::time) {
    return fmt::format("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
  }
  namespace chrono = std::chrono;
  const chrono::sys_days origin =
      counts_from_1904_ ? chrono::year(1904) / 1 / 1 : chrono::year(1899) / 12 / 30;
  const chrono::year_month_day date(origin + chrono::days(seconds / day));
  return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                     seconds % day == 0
                         ? ""
                         : fmt::format(" {:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60));
}

Workbook::Table Workbook::read(const Sheet& sheet, char decimal_mark) {
  Table table;
  const auto require = [&](bool sound) {
    if (!sound) {
      source_.fail(no_line, "the sheet {} is damaged", excerpt(sheet.name));
    }
  };
  const auto text_of = [&](pugi::xml_node cell) -> std::string {
    const std::string_view type = cell.attribute("t").as_string("n");
    const pugi::xml_text stored = xml_child(cell, "v").text();
    if (type == "s") {
      require(stored.as_ullong() < strings_.size());
      return strings_[stored.as_ullong()];
    }
    if (type == "inlineStr") {
      return rich_text(xml_child(cell, "is"));
    }
    if (type == "b") {
      return stored.as_bool() ? "TRUE" : "FALSE";
    }
    if (type != "n") {
      return stored.get();
    }
    // An empty cell would pass for a service time of 0.
    if (*stored.get() == '\0' && !xml_child(cell, "f").empty()) {
      return "(formula without a saved value)";
    }
    std::string number = number_text(stored.get(), cell.attribute("s").as_uint());
    table.has_fractions = table.has_fractions || number.find('.') != std::string::npos;
    std::ranges::replace(number, '.', decimal_mark);
    return number;
  };
  int line = 0;
  std::vector<std::string> cells;
  for (const pugi::xml_node row : xml_child(archive_->parse(sheet.part), "sheetData").children()) {
    const int number = row.attribute("r").as_int(line + 1);
    require(number > line && number <= max_sheet_rows);
    table.text.append(number - line - 1, '\n');
    table_bytes_ += number - line;
    line = number;
    cells.clear();
    std::size_t column = 0;
    for (const pugi::xml_node cell : row.children()) {
      const pugi::xml_attribute reference = cell.attribute("r");
      column = reference.empty() ? column : column_of_reference(reference.value());
      require(column >= cells.size() && column < max_sheet_columns);
      if (std::string text = text_of(cell); !text.empty()) {
        // One long text may be shared by any number of cells.
        table_bytes_ += text.size() + 1 + column - cells.size();
        if (table_bytes_ > max_document_bytes) {
          source_.fail(no_line, "the sheets hold more than the limit of {} bytes",
                       max_document_bytes);
        }
        cells.resize(column);
        cells.push_back(std::move(text));
      }
      ++column;
    }
    table.hidden_rows += !cells.empty() && row.attribute("hidden").as_bool() ? 1 : 0;
    append_row(table.text, cells);
  }
  return table;
}

}  // namespace mtsp::input
