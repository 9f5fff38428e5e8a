#include "io/checkpoint/seal.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <cstdint>
#include <cstring>
#include <sstream>
#include <string_view>
#include <vector>

namespace mtsp {
namespace {

constexpr std::string_view seal_title = "mtsp_island checkpoint\n";

struct Digest {
  std::int64_t bytes = 0;
  std::uint32_t crc = 0;
  int error = 0;
};

/// Of the run's id and all that follows the seal.
Digest digest_of(int descriptor, const Seal& seal) {
  Digest digest{.bytes = Seal::bytes};
  digest.crc = crc32(0, reinterpret_cast<const Bytef*>(seal.run_id.data()), seal.run_id.size());
  std::vector<Bytef> block(std::size_t{1} << 18U);
  while (const ssize_t count = ::pread(descriptor, block.data(), block.size(), digest.bytes)) {
    if (count > 0) {
      digest.crc = crc32(digest.crc, block.data(), count);
      digest.bytes += count;
    } else if (errno != EINTR) {
      digest.error = errno;
      break;
    }
  }
  return digest;
}

std::string text_of(const Seal& seal, const Digest& digest) {
  std::string text = fmt::format("{}format {}\nrun #{}\nbytes {}\ncrc32 {:08x}\n", seal_title,
                                 seal.format, seal.run_id, digest.bytes, digest.crc);
  text.resize(Seal::bytes);
  return text;
}

}  // namespace

void write_seal(AtomicFile& file, const Seal& seal) {
  const Digest digest = digest_of(file.descriptor(), seal);
  if (digest.error != 0) {
    file.fail(digest.error);
  }
  const std::string text = text_of(seal, digest);
  if (const ssize_t count = ::pwrite(file.descriptor(), text.data(), text.size(), 0);
      count != std::ssize(text)) {
    file.fail(count < 0 ? errno : ENOSPC);
  }
}

SealedFile::SealedFile(const std::string& path)
    : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)), head_(Seal::bytes, 0) {
  const ssize_t count = descriptor_ < 0 ? -1 : ::pread(descriptor_, head_.data(), head_.size(), 0);
  error_ = count < 0 ? errno : 0;
  head_.resize(count < 0 ? 0 : count);
}

SealedFile::~SealedFile() {
  if (descriptor_ >= 0) {
    ::close(descriptor_);
  }
}

bool SealedFile::is_plain_hdf5() const { return head_.starts_with("\x89HDF"); }

std::optional<Seal> SealedFile::seal() const {
  if (!head_.starts_with(seal_title)) {
    return std::nullopt;
  }
  std::istringstream words(head_.substr(seal_title.size()));
  Seal seal;
  std::string label;
  char hash = 0;
  words >> label >> seal.format >> label >> hash;
  std::getline(words, seal.run_id);
  return seal;
}

std::optional<std::string> SealedFile::find_fault() const {
  const auto unreadable = [](int error) {
    return fmt::format("cannot be read: {}", std::strerror(error));
  };
  if (error_ != 0) {
    return unreadable(error_);
  }
  const std::optional<Seal> stated = seal();
  if (!stated) {
    return has_content() ? "is not a checkpoint of mtsp_island" : "is empty";
  }
  const Digest digest = digest_of(descriptor_, *stated);
  if (digest.error != 0) {
    return unreadable(digest.error);
  }
  if (head_ != text_of(*stated, digest)) {
    return "is damaged or cut short: its checksum does not match";
  }
  return std::nullopt;
}

bool SealedFile::is_same_file(int descriptor) const {
  struct stat own {};
  struct stat other {};
  return ::fstat(descriptor_, &own) == 0 && ::fstat(descriptor, &other) == 0 &&
         own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

}  // namespace mtsp
