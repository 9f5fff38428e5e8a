#pragma once

namespace mtsp::cli {

enum ExitCode { finished = 0, failed = 1, bad_input = 2, interrupted = 75 };

}  // namespace mtsp::cli
