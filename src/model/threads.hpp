#pragma once

#include <exception>
#include <vector>

namespace mtsp {

/// Calls `work(thread)` for each number below `threads`, side by side. Once all have ended, it
/// throws what the lowest of them threw.
template <class Work>
void run_on_threads(int threads, Work work) {
  std::vector<std::exception_ptr> failures(threads);
#pragma omp parallel for num_threads(threads) schedule(static, 1) if (threads > 1)
  for (int thread = 0; thread < threads; ++thread) {
    try {
      work(thread);
    } catch (...) {
      failures[thread] = std::current_exception();
    }
  }
  for (const std::exception_ptr& failure : failures) {
    if (failure) {
      std::rethrow_exception(failure);
    }
  }
}

}  // namespace mtsp
