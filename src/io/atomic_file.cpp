#include "io/atomic_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

constexpr int max_link_depth = 40;

std::string hidden_name_beside(const std::filesystem::path& target) {
  return target.parent_path() / ("." + target.filename().string() + ".partial");
}

/// Makes a rename last. Some file systems cannot sync a folder, which is no reason to fail.
void sync_folder_of(const std::filesystem::path& file) {
  const std::filesystem::path folder = file.has_parent_path() ? file.parent_path() : ".";
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor >= 0) {
    ::fsync(descriptor);
    ::close(descriptor);
  }
}

}  // namespace

std::string follow_links(const std::string& path) {
  std::filesystem::path target = path;
  for (int depth = 0; depth < max_link_depth; ++depth) {
    std::error_code not_a_link;
    const std::filesystem::path next = std::filesystem::read_symlink(target, not_a_link);
    if (not_a_link) {
      break;
    }
    target = target.parent_path() / next;
  }
  return target;
}

void check_writable(const std::string& path) {
  try {
    const AtomicFile trial(path);
  } catch (const std::runtime_error& error) {
    throw InputError(error.what());
  }
}

AtomicFile::AtomicFile(const std::string& path)
    : path_(path), target_(follow_links(path)), temporary_(hidden_name_beside(target_)) {
  struct stat existing {};
  const bool exists = ::stat(target_.c_str(), &existing) == 0;
  if (!exists && (errno != ENOENT || path.empty())) {
    fail(errno);
  }
  if (exists && !S_ISREG(existing.st_mode)) {
    throw std::system_error(S_ISDIR(existing.st_mode) ? EISDIR : ENOTSUP, std::generic_category(),
                            "cannot write " + path_ + ", which is not a plain file");
  }
  if (exists && ::access(target_.c_str(), W_OK) != 0) {
    fail(errno);
  }
  ::unlink(temporary_.c_str());
  descriptor_ = ::open(temporary_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0) {
    fail(errno);
  }
  if (exists) {
    ::fchmod(descriptor_, existing.st_mode & 0777);
  }
}

AtomicFile::~AtomicFile() {
  const bool uncommitted = owns_temporary();
  ::close(descriptor_);
  if (uncommitted) {
    ::unlink(temporary_.c_str());
  }
}

void AtomicFile::sync() {
  flush();
  if (::fsync(descriptor_) != 0 && errno != EINVAL) {
    fail(errno);
  }
}

void AtomicFile::commit() {
  sync();
  if (!owns_temporary()) {
    throw std::system_error(EBUSY, std::generic_category(),
                            "cannot write " + path_ + ", which another process is writing");
  }
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) {
    fail(errno);
  }
  sync_folder_of(target_);
}

void AtomicFile::fail(int error) const {
  throw std::system_error(error, std::generic_category(), "cannot write " + path_);
}

void AtomicFile::flush() {
  const std::string text = take();
  for (std::string_view rest = text; !rest.empty();) {
    const ssize_t written = ::write(descriptor_, rest.data(), rest.size());
    if (written >= 0) {
      rest.remove_prefix(written);
    } else if (errno != EINTR) {
      fail(errno);
    }
  }
}

bool AtomicFile::owns_temporary() const {
  struct stat named {};
  struct stat held {};
  return ::lstat(temporary_.c_str(), &named) == 0 && ::fstat(descriptor_, &held) == 0 &&
         named.st_ino == held.st_ino;
}

}  // namespace mtsp
