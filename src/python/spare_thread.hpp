#pragma once

#include <functional>

namespace mtsp::python {

/// Runs `task` on a detached thread, which then waits a moment for another. OpenMP keeps a team for
/// each thread that starts one, and a new team can take milliseconds to spread over the cores.
/// The caller holds the GIL.
void run_on_spare_thread(std::function<void()> task);

}  // namespace mtsp::python
