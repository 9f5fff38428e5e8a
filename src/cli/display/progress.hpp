#pragma once

#include <optional>

#include "mtsp/island/progress.hpp"

namespace mtsp::cli {

/// A live bar on a terminal; in a log, plain lines that grow rarer as the run goes on.
class ProgressDisplay {
 public:
  ProgressDisplay();

  void update(const Progress& progress);

 private:
  bool terminal_;
  /// Where the run stood when this process took it up.
  std::optional<Progress> first_;
  double next_seconds_ = 0;
};

}  // namespace mtsp::cli
