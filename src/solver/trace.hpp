#pragma once

#include <fstream>
#include <functional>
#include <limits>
#include <string>

#include "mtsp/island/progress.hpp"

namespace mtsp {

/// Hears of what does not end a run. It may be empty.
using Warn = std::function<void(const std::string&)>;

/// The CSV file of the option `trace`, which other programs can follow while it grows.
class Trace {
 public:
  /// Throws InputError if the file cannot be opened.
  Trace(const std::string& path, bool append, Warn warn);

  /// Adds a row if the longest route has changed. It grows where a plan meets more limits, or has
  /// fewer salesmen. A failed write is a warning, and ends the trace.
  void update(const Progress& progress);

 private:
  void write_row(const std::string& row);

  std::string path_;
  std::ofstream file_;
  Warn warn_;
  double longest_ = std::numeric_limits<double>::infinity();
};

}  // namespace mtsp
