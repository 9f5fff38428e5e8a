#pragma once

#include <memory>
#include <optional>
#include <string>

#include "engines/state/compressed_snapshot.hpp"
#include "engines/state/run_state.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp {

/// Format 3 adds the rules. A run without any is written as format 2, which older versions read.
inline constexpr int checkpoint_format = 3;

/// Where the checkpoint before the one at `path` is kept.
std::string previous_checkpoint_path(const std::string& path);

/// Whether the file begins as a checkpoint or any other HDF5 file does, sound or not, or has a
/// previous checkpoint.
bool looks_like_checkpoint(const std::string& path);

/// The run whose checkpoint is at `path` or, failing that, at its previous path; read from the
/// header alone. Unset if neither file holds anything; "" if one holds something unrecognised.
std::optional<std::string> checkpoint_run_id(const std::string& path);

/// Writes one checkpoint: construct, add() each of the `state.islands` islands in order, commit().
/// Each step throws std::runtime_error on failure. Until commit() the files at `path` and at its
/// previous path are untouched.
class CheckpointWriter {
 public:
  CheckpointWriter(const std::string& path, const Instance& instance, const RunState& state);
  ~CheckpointWriter();

  void add(const CompressedSnapshot& island);
  /// Replaces `path`. What was there becomes the previous checkpoint, if sound and of this run.
  void commit();

 private:
  struct Open;
  std::unique_ptr<Open> open_;
};

/// Opens `path`, or its previous checkpoint if `path` is damaged or gone. Throws InputError if
/// neither is usable. A running job may replace the file meanwhile.
class CheckpointReader {
 public:
  explicit CheckpointReader(const std::string& path);
  CheckpointReader(CheckpointReader&&) noexcept;
  CheckpointReader& operator=(CheckpointReader&&) noexcept;
  ~CheckpointReader();

  /// Empty, or why the previous checkpoint was opened instead.
  [[nodiscard]] const std::string& warning() const;
  /// The file that was opened.
  [[nodiscard]] const std::string& path() const;
  [[nodiscard]] int format() const;
  /// Validated.
  [[nodiscard]] const Instance& instance() const;
  /// Its routes are a solution of the instance, or there are none.
  [[nodiscard]] const RunState& state() const;
  /// Reads one of the state().islands islands.
  [[nodiscard]] CompressedSnapshot island(int index) const;

 private:
  struct Open;
  std::unique_ptr<Open> open_;
};

}  // namespace mtsp
