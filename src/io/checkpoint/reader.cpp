#include <fmt/format.h>

#include <utility>

#include "io/atomic_file.hpp"
#include "io/checkpoint/checkpoint.hpp"
#include "io/checkpoint/schema.hpp"
#include "io/checkpoint/user_block.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

/// Checks the file and opens that very file, though a running job may be replacing it.
hdf5::Group open_checked(const std::string& path) {
  constexpr int most_tries = 20;
  for (int tries = 0; tries < most_tries; ++tries) {
    const CheckpointFile checked(path);
    if (const auto fault = checked.find_fault()) {
      throw InputError(path + " " + *fault);
    }
    hdf5::Group file = hdf5::Group::open_file(path);
    if (checked.is_same_file(file.descriptor())) {
      return file;
    }
  }
  throw InputError(path + " keeps changing while it is read");
}

}  // namespace

std::string previous_checkpoint_path(const std::string& path) {
  return follow_links(path) + ".prev";
}

bool looks_like_checkpoint(const std::string& path) {
  const CheckpointFile file(path);
  return file.user_block() || file.is_plain_hdf5() ||
         CheckpointFile(previous_checkpoint_path(path)).user_block().has_value();
}

std::optional<std::string> checkpoint_run_id(const std::string& path) {
  for (const std::string& name : {path, previous_checkpoint_path(path)}) {
    if (const CheckpointFile file(name); file.has_content()) {
      return file.user_block().value_or(UserBlock{}).run_id;
    }
  }
  return std::nullopt;
}

struct CheckpointReader::Open {
  std::string path;
  hdf5::Group file;
  int format = 0;
  Instance instance{};
  RunState state{};
  std::shared_ptr<const ReferenceTour> reference{};
  std::string warning{};

  static std::unique_ptr<Open> at(const std::string& path) {
    try {
      auto open = std::make_unique<Open>(Open{path, open_checked(path)});
      open->read();
      return open;
    } catch (const hdf5::Error& error) {
      throw InputError(fmt::format("{} cannot be used: {}", path, error.what()));
    }
  }

  void read() {
    try {
      format = file.read_number<int>("format");
      instance = stored_instance(file);
      state = stored_state(file, instance);
      reference = stored_reference(file);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} cannot be used: {}", path, error.what()));
    }
  }
};

CheckpointReader::CheckpointReader(const std::string& path) {
  // Going on from the previous checkpoint would overwrite this one.
  if (const auto block = CheckpointFile(path).user_block();
      block && block->format > checkpoint_format) {
    throw InputError(
        fmt::format("{} has checkpoint format {}, and this version reads up to {}; use a newer one",
                    path, block->format, checkpoint_format));
  }
  try {
    open_ = Open::at(path);
  } catch (const InputError& error) {
    const std::string previous = previous_checkpoint_path(path);
    if (!CheckpointFile(previous).has_content()) {
      throw;
    }
    try {
      open_ = Open::at(previous);
    } catch (const InputError& second) {
      throw InputError(fmt::format("{}; and {}", error.what(), second.what()));
    }
    open_->warning = fmt::format("{}; using the previous checkpoint, {}", error.what(), previous);
  }
}

CheckpointReader::CheckpointReader(CheckpointReader&&) noexcept = default;
CheckpointReader& CheckpointReader::operator=(CheckpointReader&&) noexcept = default;
CheckpointReader::~CheckpointReader() = default;

const std::string& CheckpointReader::warning() const { return open_->warning; }
const std::string& CheckpointReader::path() const { return open_->path; }
int CheckpointReader::format() const { return open_->format; }
const Instance& CheckpointReader::instance() const { return open_->instance; }
const RunState& CheckpointReader::state() const { return open_->state; }

CompressedSnapshot CheckpointReader::island(int index) const {
  try {
    CompressedSnapshot island = stored_island(open_->file, index);
    island.reference = open_->reference;
    return island;
  } catch (const std::runtime_error& error) {
    throw InputError(fmt::format("{}, island {}: {}", open_->path, index, error.what()));
  }
}

}  // namespace mtsp
