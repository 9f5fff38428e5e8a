#pragma once

#include <fstream>
#include <limits>
#include <string>

#include "mtsp/island/progress.hpp"

namespace mtsp::cli {

/// The CSV file of --trace, which other programs can follow while it grows.
class Trace {
 public:
  /// Throws InputError if the file cannot be opened.
  Trace(const std::string& path, bool append);

  /// Adds a row if the longest route got shorter.
  void update(const Progress& progress);

 private:
  std::ofstream file_;
  double longest_ = std::numeric_limits<double>::infinity();
};

}  // namespace mtsp::cli
