#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "io/atomic_file.hpp"

namespace mtsp {

/// A checkpoint begins with a few lines of text, in the user block that HDF5 skips. They name the
/// format and the run and hold a checksum of the whole file, so HDF5 never parses damaged bytes.
struct UserBlock {
  static constexpr std::size_t bytes = 512;

  int format = 0;
  std::string run_id;
};

/// Fills the user block of a finished file.
void write_user_block(AtomicFile& file, const UserBlock& block);

/// An open file that may or may not be a checkpoint.
class CheckpointFile {
 public:
  explicit CheckpointFile(const std::string& path);
  CheckpointFile(const CheckpointFile&) = delete;
  CheckpointFile& operator=(const CheckpointFile&) = delete;
  ~CheckpointFile();

  [[nodiscard]] bool has_content() const { return !head_.empty(); }
  [[nodiscard]] bool is_plain_hdf5() const;
  /// As the file states it, unchecked.
  [[nodiscard]] std::optional<UserBlock> user_block() const;
  /// What is wrong with the file, if anything, in words that follow its name. Reads all of it.
  [[nodiscard]] std::optional<std::string> find_fault() const;
  [[nodiscard]] bool is_same_file(int descriptor) const;

 private:
  int descriptor_;
  int error_ = 0;
  std::string head_;
};

}  // namespace mtsp
