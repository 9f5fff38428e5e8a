#pragma once

#include <string>

#include "io/text/text_output.hpp"

namespace mtsp {

/// Throws InputError, naming the cause, unless an AtomicFile could replace `path`. Leaves what is
/// there as it is.
void check_writable(const std::string& path);

/// A file that appears under its name whole or not at all. Until commit() it is a hidden file
/// beside `path`, always of the same name, so that killed runs leave at most one behind. A
/// symbolic link is followed, not replaced. Failures throw std::system_error.
class AtomicFile : public TextOutput {
 public:
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  /// Without a commit, discards what was written.
  ~AtomicFile() override;

  /// For reading and writing at any offset, in place of write().
  [[nodiscard]] int descriptor() const { return descriptor_; }
  /// The hidden name, for a library that opens the file itself.
  [[nodiscard]] const std::string& temporary_path() const { return temporary_; }
  /// Brings the contents to the disk, still under the hidden name.
  void sync();
  /// Syncs, then replaces `path`.
  void commit();
  /// Throws the std::system_error that says why `path` cannot be written.
  [[noreturn]] void fail(int error) const;

 private:
  void flush() override;
  [[nodiscard]] bool owns_temporary() const;

  std::string path_;
  std::string target_;
  std::string temporary_;
  int descriptor_ = -1;
};

/// The file that `path` names after symbolic links, whether or not it exists.
std::string follow_links(const std::string& path);

}  // namespace mtsp
