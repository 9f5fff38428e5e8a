#pragma once

namespace mtsp {

/// The published method. Population sizes are for the whole run, divided among the islands.
struct PaperParameters {
  int population = 100000;
  int ants = 5000;

  bool operator==(const PaperParameters&) const = default;
};

}  // namespace mtsp
