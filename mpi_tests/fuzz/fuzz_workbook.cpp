#include <zip.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "mtsp/io/read_instance.hpp"
#include "mtsp/model/error.hpp"

namespace {

/// An archive whose parts are the lines of `text`: an .ods for one line, else an .xlsx.
std::string zipped(std::string_view text) {
  zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  zip_source_keep(buffer);
  const std::vector<const char*> xlsx{"xl/_rels/workbook.xml.rels", "xl/workbook.xml",
                                      "xl/strings.xml", "xl/styles.xml", "xl/sheet.xml"};
  for (const char* part : std::ranges::count(text, '\n') > 1 ? xlsx : std::vector{"content.xml"}) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const zip_int64_t index =
        zip_file_add(archive, part, zip_source_buffer(archive, line.data(), line.size(), 0), 0);
    zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
  }
  zip_close(archive);
  zip_stat_t status;
  zip_source_stat(buffer, &status);
  std::string bytes(status.size, '\0');
  zip_source_open(buffer);
  zip_source_read(buffer, bytes.data(), bytes.size());
  zip_source_close(buffer);
  zip_source_free(buffer);
  return bytes;
}

}  // namespace

/// A workbook must either be refused or give sound nodes.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  mtsp::Instance instance;
  try {
    instance = mtsp::parse_instance(zipped(std::string(data, data + size)), "input").instance;
  } catch (const mtsp::InputError&) {
    return 0;
  }
  // A result's sheet states a fleet, which is not the reader's to judge.
  instance.fleet = {};
  instance.validate();
  return 0;
}
