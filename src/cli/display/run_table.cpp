#include "cli/display/run_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/text/escape.hpp"
#include "model/solution.hpp"
#include "settings/names.hpp"

namespace mtsp::cli {

void RunTable::add(const std::string& instance, const Result& result) {
  const RunSummary& run = result.run;
  const std::string method = fmt::format("{}-{}", name_of(run.preset), name_of(run.algorithm));
  runs_[{instance, result.routes.size(), method}].push_back(
      {result.longest(), result.total(), result.amplitude(), run.seconds});
}

std::vector<RunTable::Cells> RunTable::rows() const {
  std::vector<Cells> rows{{"instance", "salesmen", "method", "runs", "best", "worst", "mean",
                           "std_dev", "cost", "amplitude", "seconds"}};
  for (const auto& [key, runs] : runs_) {
    const auto count = static_cast<double>(runs.size());
    double mean = 0;
    double seconds = 0;
    for (const Run& run : runs) {
      mean += run.longest / count;
      seconds += run.seconds / count;
    }
    double squares = 0;
    for (const Run& run : runs) {
      squares += (run.longest - mean) * (run.longest - mean);
    }
    const auto [best, worst] = std::ranges::minmax(runs, {}, [](const Run& run) {
      return Score{run.longest, run.total};
    });
    const auto& [instance, salesmen, method] = key;
    Cells& cells = rows.emplace_back(
        Cells{instance, std::to_string(salesmen), method, std::to_string(runs.size())});
    const double deviation = std::sqrt(squares / std::max(count - 1, 1.0));
    for (const double value :
         {best.longest, worst.longest, mean, deviation, best.total, best.amplitude}) {
      cells.push_back(fmt::format("{:.4f}", value));
    }
    cells.push_back(fmt::format("{:.2f}", seconds));
  }
  return rows;
}

std::string RunTable::aligned() const {
  const std::vector<Cells> table = rows();
  std::vector<std::size_t> widths(table.front().size());
  for (const Cells& cells : table) {
    std::ranges::transform(cells, widths, widths.begin(), [](const auto& cell, std::size_t width) {
      return std::max(width, cell.size());
    });
  }
  std::string text;
  for (const Cells& cells : table) {
    text += fmt::format("{:<{}}", single_line(cells.front()), widths.front());
    for (std::size_t column = 1; column < cells.size(); ++column) {
      text += fmt::format("  {:>{}}", cells[column], widths[column]);
    }
    text += '\n';
  }
  return text;
}

std::string RunTable::csv() const {
  std::string text;
  for (Cells& cells : rows()) {
    cells.front() = csv_cell(cells.front());
    text += fmt::format("{}\n", fmt::join(cells, ","));
  }
  return text;
}

}  // namespace mtsp::cli
