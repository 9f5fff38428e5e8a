#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "io/checkpoint/user_block.hpp"
#include "memory_file.hpp"

/// Checks a file as a restart does before HDF5 sees it. Nothing may be thrown.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const mtsp::CheckpointFile file(memory_file(data, size));
  const bool has_header = file.user_block().has_value();
  if (!file.find_fault() && (!has_header || size < mtsp::UserBlock::bytes)) {
    std::abort();
  }
  return 0;
}
