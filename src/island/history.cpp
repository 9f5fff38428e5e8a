#include "island/history.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace mtsp {
namespace {

std::size_t most_rows(std::size_t islands) {
  constexpr std::size_t usual_rows = 16384;
  constexpr std::size_t fewest_epochs = 32;
  constexpr std::size_t most_epochs = 512;
  return std::clamp(usual_rows, fewest_epochs * islands, most_epochs * islands);
}

void drop_every_other_epoch(std::vector<IslandStatistics>& history) {
  std::vector<IslandStatistics> kept;
  bool keeping = false;
  for (const IslandStatistics& row : history) {
    keeping = row.island == 0 ? !keeping : keeping;
    if (keeping) {
      kept.push_back(row);
    }
  }
  history = std::move(kept);
}

}  // namespace

void record_epoch(std::span<const IslandStatistics> rows, std::vector<IslandStatistics>& history,
                  RunCounters& counters) {
  if (counters.epochs++ % counters.history_stride != 0) {
    return;
  }
  history.insert(history.end(), rows.begin(), rows.end());
  if (history.size() > most_rows(rows.size())) {
    drop_every_other_epoch(history);
    counters.history_stride *= 2;
  }
}

}  // namespace mtsp
