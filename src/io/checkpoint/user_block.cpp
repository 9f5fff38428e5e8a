#include "io/checkpoint/user_block.hpp"

#include <fcntl.h>
#include <fmt/format.h>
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

constexpr std::string_view user_block_title = "mtsp_island checkpoint\n";

struct Digest {
  std::int64_t bytes = 0;
  std::uint32_t crc = 0;
  int error = 0;
};

/// Of the run's id and all that follows the user block.
Digest digest_of(int descriptor, const UserBlock& block) {
  Digest digest{.bytes = UserBlock::bytes};
  digest.crc = crc32(0, reinterpret_cast<const Bytef*>(block.run_id.data()), block.run_id.size());
  std::vector<Bytef> buffer(std::size_t{1} << 18U);
  while (const ssize_t count = ::pread(descriptor, buffer.data(), buffer.size(), digest.bytes)) {
    if (count > 0) {
      digest.crc = crc32(digest.crc, buffer.data(), count);
      digest.bytes += count;
    } else if (errno != EINTR) {
      digest.error = errno;
      break;
    }
  }
  return digest;
}

std::string text_of(const UserBlock& block, const Digest& digest) {
  std::string text = fmt::format("{}format {}\nrun #{}\nbytes {}\ncrc32 {:08x}\n", user_block_title,
                                 block.format, block.run_id, digest.bytes, digest.crc);
  text.resize(UserBlock::bytes);
  return text;
}

}  // namespace

void write_user_block(AtomicFile& file, const UserBlock& block) {
  const Digest digest = digest_of(file.descriptor(), block);
  if (digest.error != 0) {
    file.fail(digest.error);
  }
  const std::string text = text_of(block, digest);
  if (const ssize_t count = ::pwrite(file.descriptor(), text.data(), text.size(), 0);
      count != std::ssize(text)) {
    file.fail(count < 0 ? errno : ENOSPC);
  }
}

CheckpointFile::CheckpointFile(const std::string& path)
    : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)),
      head_(UserBlock::bytes, 0) {
  const ssize_t count = descriptor_ < 0 ? -1 : ::pread(descriptor_, head_.data(), head_.size(), 0);
  error_ = count < 0 ? errno : 0;
  head_.resize(count < 0 ? 0 : count);
}

CheckpointFile::~CheckpointFile() {
  if (descriptor_ >= 0) {
    ::close(descriptor_);
  }
}

bool CheckpointFile::is_plain_hdf5() const { return head_.starts_with("\x89HDF"); }

std::optional<UserBlock> CheckpointFile::user_block() const {
  if (!head_.starts_with(user_block_title)) {
    return std::nullopt;
  }
  std::istringstream words(head_.substr(user_block_title.size()));
  UserBlock block;
  std::string label;
  char hash = 0;
  words >> label >> block.format >> label >> hash;
  std::getline(words, block.run_id);
  return block;
}

std::optional<std::string> CheckpointFile::find_fault() const {
  const auto unreadable = [](int error) {
    return fmt::format("cannot be read: {}", std::strerror(error));
  };
  if (error_ != 0) {
    return unreadable(error_);
  }
  const std::optional<UserBlock> stated = user_block();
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

bool CheckpointFile::is_same_file(int descriptor) const {
  struct stat own {};
  struct stat other {};
  return ::fstat(descriptor_, &own) == 0 && ::fstat(descriptor, &other) == 0 &&
         own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

}  // namespace mtsp
