#include <fmt/format.h>
#include <utf8.h>
#include <zip.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <string>
#include <system_error>
#include <tuple>
#include <utility>
#include <vector>

#include "io/result/description.hpp"
#include "io/result/stop_table.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

constexpr std::string_view ooxml = "http://schemas.openxmlformats.org/";
constexpr std::size_t most_xlsx_rows = 1'048'576;

/// The path of each in the archive, and its XML.
using XlsxParts = std::vector<std::pair<std::string, std::string>>;

/// At most so many of the UTF-16 units in which workbooks count.
std::string first_units(std::string_view text, std::size_t units) {
  std::string kept = single_line(text);
  for (auto next = kept.begin(); next != kept.end();) {
    const auto letter = next;
    const std::size_t size = utf8::next(next, kept.end()) > 0xffff ? 2 : 1;
    if (size > units) {
      return {kept.begin(), letter};
    }
    units -= size;
  }
  return kept;
}

/// So that a reader takes no _x0041_ in it for a letter.
std::string xlsx_text(std::string text) {
  for (std::size_t at = 0; (at = text.find("_x", at)) != std::string::npos; ++at) {
    if (at + 6 < text.size() && text[at + 6] == '_') {
      text.insert(at + 1, "x005F_");
      at += 6;
    }
  }
  return markup_text(text);
}

/// "Route 2" or "2 Van", without the signs that a sheet's name may not have.
std::string sheet_name(const Fleet& fleet, int salesman) {
  std::string name = fleet.names.empty()
                         ? route_title(fleet, salesman)
                         : fmt::format("{} {}", salesman + 1, fleet.name_of(salesman));
  std::ranges::replace_if(
      name,
      [](char sign) { return std::string_view("[]:*?/\\'").find(sign) != std::string_view::npos; },
      ' ');
  return xlsx_text(first_units(name, 31));
}

/// Text is an inline string, which no spreadsheet takes for a formula or a number.
std::string xlsx_row(const StopTable::Row& row, std::size_t number) {
  std::string xml = fmt::format("<row r=\"{}\">", number);
  for (std::size_t column = 0; column < row.size(); ++column) {
    std::string reference = std::to_string(number);
    for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
      reference.insert(0, 1, static_cast<char>('A' + (rest - 1) % 26));
    }
    if (const auto& [text, is_number, days] = row[column]; days) {
      xml += fmt::format(R"(<c r="{}" s="1"><v>{}</v></c>)", reference, *days);
    } else if (is_number) {
      xml += fmt::format("<c r=\"{}\"><v>{}</v></c>", reference, text);
    } else if (!text.empty()) {
      xml += fmt::format(R"(<c r="{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)",
                         reference, xlsx_text(first_units(text, 32'767)));
    }
  }
  return xml + "</row>\n";
}

/// The second style shows clock times.
std::string xlsx_styles() {
  return fmt::format(
      R"(<styleSheet xmlns="{}spreadsheetml/2006/main"><fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>)"
      R"(<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>)"
      R"(<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>)"
      R"(<cellXfs><xf xfId="0"/><xf xfId="0" numFmtId="46" applyNumberFormat="1"/></cellXfs>)"
      R"(<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>)",
      ooxml);
}

/// The sheet after the last route's has the stops that are left out.
std::string xlsx_sheet(const Plan& plan, const StopTable& table, int salesman) {
  const bool is_route = salesman < std::ssize(plan.result.routes);
  const std::vector<PlannedStop> stops =
      is_route ? plan.stops_of(salesman) : std::vector<PlannedStop>{};
  const std::size_t rows = is_route ? stops.size() : plan.result.unserved.size();
  if (rows >= most_xlsx_rows) {
    throw InputError(fmt::format(
        "{} has more stops than a sheet has rows; write .csv",
        is_route ? fmt::format("route {}", salesman + 1) : "the list of those left out"));
  }
  std::string xml = fmt::format(
      R"(<worksheet xmlns="{}spreadsheetml/2006/main"><sheetViews><sheetView workbookViewId="0">)"
      R"(<pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>)"
      R"(<cols><col min="3" max="3" width="28" customWidth="1"/></cols><sheetData>{})",
      ooxml, xlsx_row(table.header(), 1));
  for (int number = 0; std::cmp_less(number, rows); ++number) {
    xml += xlsx_row(is_route ? table.row(salesman, number, stops[number])
                             : table.row(plan.result.unserved[number]),
                    number + 2);
  }
  return xml + "</sheetData></worksheet>";
}

XlsxParts xlsx_parts(const Plan& plan) {
  const auto type = [](const std::string& part, std::string_view kind) {
    return fmt::format(
        R"(<Override PartName="/xl/{}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
        part, kind);
  };
  const auto link = [](int id, std::string_view kind, const std::string& part) {
    return fmt::format(
        R"(<Relationship Id="r{}" Type="{}officeDocument/2006/relationships/{}" Target="{}"/>)", id,
        ooxml, kind, part);
  };
  const auto links_part = [](const std::string& links) {
    return fmt::format(R"(<Relationships xmlns="{}package/2006/relationships">{}</Relationships>)",
                       ooxml, links);
  };
  const StopTable table(plan);
  XlsxParts parts;
  std::string types = type("workbook.xml", "sheet.main");
  std::string links;
  std::string sheets;
  if (plan.instance.clock_times) {
    types += type("styles.xml", "styles");
    links += link(0, "styles", "styles.xml");
    parts.emplace_back("xl/styles.xml", xlsx_styles());
  }
  const int routes = static_cast<int>(plan.result.routes.size());
  for (int salesman = 0; salesman < routes + (plan.result.unserved.empty() ? 0 : 1); ++salesman) {
    const std::string part = fmt::format("worksheets/sheet{}.xml", salesman + 1);
    types += type(part, "worksheet");
    links += link(salesman + 1, "worksheet", part);
    sheets += fmt::format(
        R"(<sheet name="{0}" sheetId="{1}" r:id="r{1}"/>)",
        salesman < routes ? sheet_name(plan.instance.fleet, salesman) : "Unserved", salesman + 1);
    parts.emplace_back("xl/" + part, xlsx_sheet(plan, table, salesman));
  }
  parts.insert(
      parts.begin(),
      {{"[Content_Types].xml",
        fmt::format(
            R"(<Types xmlns="{}package/2006/content-types"><Default Extension="rels" )"
            R"(ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{}</Types>)",
            ooxml, types)},
       {"_rels/.rels", links_part(link(1, "officeDocument", "xl/workbook.xml"))},
       {"xl/_rels/workbook.xml.rels", links_part(links)},
       {"xl/workbook.xml",
        fmt::format(
            R"(<workbook xmlns="{0}spreadsheetml/2006/main" xmlns:r="{0}officeDocument/2006/relationships">)"
            R"(<bookViews><workbookView/></bookViews><sheets>{1}</sheets></workbook>)",
            ooxml, sheets)}});
  return parts;
}

}  // namespace

void write_xlsx(TextOutput& file, const Plan& plan) {
  const auto require = [](bool done) {
    if (!done) {
      throw std::system_error(ENOMEM, std::generic_category(), "cannot pack the workbook");
    }
  };
  const XlsxParts parts = xlsx_parts(plan);
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> packed(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip(
      packed ? zip_open_from_source(packed.get(), ZIP_TRUNCATE, nullptr) : nullptr, zip_discard);
  require(zip != nullptr);
  zip_source_keep(packed.get());
  for (const auto& [name, xml] : parts) {
    const zip_int64_t index = zip_file_add(
        zip.get(), name.c_str(), zip_source_buffer(zip.get(), xml.data(), xml.size(), 0), 0);
    require(index >= 0 && zip_set_file_compression(zip.get(), index, ZIP_CM_DEFLATE, 1) == 0);
  }
  require(zip_close(zip.get()) == 0);
  // Closing has freed it.
  std::ignore = zip.release();
  require(zip_source_open(packed.get()) == 0);
  std::string block(1 << 16, '\0');
  for (zip_int64_t count = 0;
       (count = zip_source_read(packed.get(), block.data(), block.size())) != 0;) {
    require(count > 0);
    file.write(std::string_view(block).substr(0, count));
  }
}

}  // namespace mtsp
