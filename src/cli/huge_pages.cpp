#include "cli/huge_pages.hpp"

#include <cstdint>
#include <cstdlib>

#if defined(__GLIBC__) && defined(__linux__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace mtsp::cli {

void prefer_huge_pages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  // Address space only, until it is used.
  constexpr int reserved = 128 << 20;
  constexpr int largest_in_heap = 32 << 20;
  constexpr int usual_padding = 128 << 10;
  mallopt(M_MMAP_THRESHOLD, largest_in_heap);
  mallopt(M_TRIM_THRESHOLD, 2 * reserved);
  mallopt(M_TOP_PAD, reserved);
  char* const begin = static_cast<char*>(sbrk(0));
  void* volatile block = std::malloc(largest_in_heap / 2);
  std::free(block);
  mallopt(M_TOP_PAD, usual_padding);
  char* const end = static_cast<char*>(sbrk(0));
  if (end > begin) {
    char* const page = begin - reinterpret_cast<std::uintptr_t>(begin) % sysconf(_SC_PAGESIZE);
    // A refusal only leaves the pages small.
    madvise(page, end - page, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace mtsp::cli
