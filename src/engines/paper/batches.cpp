#include "engines/paper/batches.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>

namespace mtsp {

bool Batches::run(int items, int block_size, int threads, Clock::time_point deadline,
                  const std::function<void(Block&)>& work) {
  // Every block that is taken is finished, so those done always form a prefix.
  std::atomic<int> next = position.item;
#pragma omp parallel num_threads(threads) if (items - position.item > block_size)
  for (int first = next.fetch_add(block_size); first < items; first = next.fetch_add(block_size)) {
    Block block{first, std::min(items, first + block_size), omp_get_thread_num(),
                Random(seed_ + position.batch, first)};
    work(block);
    if (Clock::now() >= deadline) {
      break;
    }
  }
  const bool complete = next >= items;
  position = complete ? Position{position.batch + 1, 0} : Position{position.batch, next};
  return complete;
}

}  // namespace mtsp
