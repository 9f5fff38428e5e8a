#include "io/text/bytes.hpp"

#include <sys/stat.h>
#include <zlib.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <new>

namespace mtsp::input {
namespace {

constexpr std::size_t read_block_bytes = 1 << 16;

void check_file_size(std::size_t size, const Source& source) {
  if (size > max_file_bytes) {
    source.fail(no_line, "the file is larger than the limit of {} bytes", max_file_bytes);
  }
}

std::string read_stream(std::FILE* stream, const Source& source) {
  std::string bytes;
  struct stat status {};
  if (fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode)) {
    check_file_size(status.st_size, source);
    bytes.reserve(status.st_size);
  }
  std::string block(read_block_bytes, '\0');
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream)) {
    check_file_size(bytes.size() + count, source);
    bytes.append(block, 0, count);
  }
  if (std::ferror(stream) != 0) {
    source.fail(no_line, "cannot read the file: {}", std::strerror(errno));
  }
  return bytes;
}

/// Hands `take` the unpacked content of every gzip member, block by block.
template <class Take>
void inflate_blocks(std::string_view bytes, const Source& source, Take take) {
  constexpr int gzip_wrapper = 16;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + gzip_wrapper) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = bytes.size();
  std::string block(read_block_bytes, '\0');
  while (true) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      source.fail(no_line, "the gzip data is {}", status == Z_BUF_ERROR ? "cut short" : "damaged");
    }
    take(std::string_view(block).substr(0, block.size() - stream.avail_out));
    if (status == Z_STREAM_END) {
      if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string_view::npos) {
        return;
      }
      inflateReset(&stream);
    }
  }
}

}  // namespace

std::string read_bytes(const std::string& path, const Source& source) {
  if (path == "-") {
    return read_stream(stdin, source);
  }
  const auto close = [](std::FILE* stream) { std::fclose(stream); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  if (!file) {
    source.fail(no_line, "cannot open the file: {}", std::strerror(errno));
  }
  return read_stream(file.get(), source);
}

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

std::string gunzip(std::string_view bytes, const Source& source, std::size_t limit) {
  std::size_t size = 0;
  inflate_blocks(bytes, source, [&](std::string_view block) {
    size += block.size();
    if (size > limit) {
      source.fail(no_line, "the file unpacks to more than the limit of {} bytes", limit);
    }
  });
  std::string unpacked;
  unpacked.reserve(size);
  inflate_blocks(bytes, source, [&](std::string_view block) { unpacked += block; });
  return unpacked;
}

}  // namespace mtsp::input
