#pragma once

namespace mtsp::cli {

/// Asks for huge pages for the start of the heap, where the system gives them only on request. With
/// many ranks on a machine, faulting in small pages is half of a large instance's set-up.
void prefer_huge_pages();

}  // namespace mtsp::cli
