#pragma once

namespace mtsp::cli {

/// From now on SIGUSR1, SIGTERM and SIGINT only ask for a stop, though a second SIGINT ends the
/// process at once. A closed pipe or a limit on file size becomes a failed write.
void catch_stop_signals();

bool stop_signalled();

}  // namespace mtsp::cli
