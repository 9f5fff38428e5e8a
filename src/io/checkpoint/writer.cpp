#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "io/atomic_file.hpp"
#include "io/checkpoint/checkpoint.hpp"
#include "io/checkpoint/schema.hpp"
#include "io/checkpoint/user_block.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

bool is_of_run(const CheckpointFile& file, const std::string& run_id) {
  const std::optional<UserBlock> block = file.user_block();
  return block && block->run_id == run_id;
}

void keep_as_previous(const std::string& path, const std::string& run_id) {
  const std::string previous = previous_checkpoint_path(path);
  if (const CheckpointFile current(path); is_of_run(current, run_id) && !current.find_fault()) {
    const std::string target = follow_links(path);
    ::unlink(previous.c_str());
    // A second name, where the file system has them, so that `path` never goes missing.
    if (::link(target.c_str(), previous.c_str()) != 0) {
      std::rename(target.c_str(), previous.c_str());
    }
  } else if (const CheckpointFile older(previous);
             older.user_block() && !is_of_run(older, run_id)) {
    // A restart must never fall back on the run that this one replaced.
    ::unlink(previous.c_str());
  }
}

}  // namespace

struct CheckpointWriter::Open {
  std::string path;
  std::string run_id;
  int salesmen;
  int format;
  AtomicFile file{path};
  std::optional<hdf5::Group> root{};
  int islands = 0;

  /// Reports a failure in HDF5 as any other failed write is.
  template <class Write>
  void write(Write write) {
    try {
      errno = 0;
      write();
    } catch (const hdf5::Error& error) {
      file.fail(error.cause != 0 ? error.cause : EIO);
    }
  }
};

CheckpointWriter::CheckpointWriter(const std::string& path, const Instance& instance,
                                   const RunState& state)
    : open_(new Open{path, state.run_id,
                     routes_searched(state) > 0 ? routes_searched(state) : instance.fleet.salesmen,
                     has_rules(instance) ? checkpoint_format : 2}) {
  open_->write([&] {
    const hdf5::Group& root = open_->root.emplace(
        hdf5::Group::create_file(open_->file.temporary_path(), UserBlock::bytes));
    root.write_number("format", open_->format);
    store_instance(root, instance);
    store_state(root, state);
  });
}

CheckpointWriter::~CheckpointWriter() = default;

void CheckpointWriter::add(const CompressedSnapshot& island) {
  open_->write([&] { store_island(*open_->root, open_->islands++, island, open_->salesmen); });
}

void CheckpointWriter::commit() {
  open_->write([&] { open_->root->close(); });
  write_user_block(open_->file, {open_->format, open_->run_id});
  open_->file.sync();
  keep_as_previous(open_->path, open_->run_id);
  open_->file.commit();
}

}  // namespace mtsp
