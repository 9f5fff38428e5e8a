#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "mtsp/model/result.hpp"

namespace mtsp::cli {

/// Statistics over seeds: a row for each instance, number of salesmen and method. Cost, the total
/// length, and amplitude are those of the best run.
class RunTable {
 public:
  void add(const std::string& instance, const Result& result);

  [[nodiscard]] std::string aligned() const;
  [[nodiscard]] std::string csv() const;

 private:
  struct Run {
    double longest;
    double total;
    double amplitude;
    double seconds;
  };
  using Cells = std::vector<std::string>;

  [[nodiscard]] std::vector<Cells> rows() const;

  std::map<std::tuple<std::string, std::size_t, std::string>, std::vector<Run>> runs_;
};

}  // namespace mtsp::cli
