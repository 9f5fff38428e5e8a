#include "io/formats/archive.hpp"

#include <utility>

#include "io/text/bytes.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {

Archive::Archive(std::string bytes, const Source& source)
    : bytes_(std::move(bytes)), source_(source), parser_(source) {
  zip_source_t* buffer = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  zip_.reset(buffer == nullptr ? nullptr : zip_open_from_source(buffer, ZIP_RDONLY, nullptr));
  if (!zip_) {
    zip_source_free(buffer);
    source.fail(no_line, "the workbook or zip archive is damaged or cut short");
  }
}

bool Archive::has(const std::string& part) const {
  return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::vector<std::string> Archive::parts_ending(std::string_view suffix) const {
  std::vector<std::string> parts;
  for (zip_int64_t index = 0; index < zip_get_num_entries(zip_.get(), 0); ++index) {
    const char* name = zip_get_name(zip_.get(), index, 0);
    if (name != nullptr && to_upper(name).ends_with(suffix) &&
        !to_upper(name).starts_with("__MACOSX")) {
      parts.emplace(to_upper(name) == "DOC.KML" ? parts.begin() : parts.end(), name);
    }
  }
  return parts;
}

std::string Archive::unpack(const std::string& part) {
  const auto check_size = [&](std::size_t more) {
    if (more > max_document_bytes - unpacked_) {
      source_.fail(no_line,
                   "the archive unpacks to more than the limit of {} bytes; save it as CSV",
                   max_document_bytes);
    }
  };
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
  zip_stat_t stated;
  if (!file || zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &stated) != 0) {
    source_.fail(no_line, "cannot open {} in the archive: {}", excerpt(part),
                 zip_strerror(zip_.get()));
  }
  check_size(stated.size);
  // Block by block, since the size that an archive states may be untrue.
  std::string bytes;
  std::string block(1 << 16, '\0');
  while (const zip_int64_t count = zip_fread(file.get(), block.data(), block.size())) {
    if (count < 0) {
      source_.fail(no_line, "the archive is damaged in {}", excerpt(part));
    }
    check_size(count);
    unpacked_ += count;
    bytes.append(block, 0, count);
  }
  return bytes;
}

}  // namespace mtsp::input
