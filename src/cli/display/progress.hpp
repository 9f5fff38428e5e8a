#pragma once

#include <fstream>
#include <limits>
#include <optional>
#include <string>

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

/// The CSV file of --trace, which other programs can follow while it grows.
class Trace {
 public:
  /// Throws InputError if the file cannot be opened.
  Trace(const std::string& path, bool append);

  /// Adds a row if the longest route got shorter. A failed write is a warning, and ends the trace.
  void update(const Progress& progress);

 private:
  void write_row(const std::string& row);

  std::string path_;
  std::ofstream file_;
  double longest_ = std::numeric_limits<double>::infinity();
};

}  // namespace mtsp::cli
