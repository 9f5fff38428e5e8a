#pragma once

#include <cstdint>
#include <functional>

#include "engines/engine.hpp"
#include "model/random.hpp"

namespace mtsp {

/// Runs one batch of independent items after another, on threads, and can pause within a batch.
/// Each block of items has its own random stream, so no result depends on the number of threads.
class Batches {
 public:
  struct Block {
    int first;
    /// One past the last item.
    int end;
    int thread;
    Random random;
  };

  /// Where the work stands; all that a restart needs.
  struct Position {
    std::uint64_t batch = 0;
    /// Items before this one are done.
    int item = 0;
  };

  Batches(std::uint64_t seed, int island) : seed_(Random(seed, island).next()) {}

  /// Goes on with the current batch, for one block at least, and returns whether it is complete.
  /// Then the next call begins a new batch. `work` must not throw.
  bool run(int items, int block_size, int threads, Clock::time_point deadline,
           const std::function<void(Block&)>& work);

  /// A stream that belongs to the current batch and to none of its blocks.
  [[nodiscard]] Random stream() const { return Random(seed_ + position.batch, ~std::uint64_t{0}); }

  Position position;

 private:
  std::uint64_t seed_;
};

}  // namespace mtsp
