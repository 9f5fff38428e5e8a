#include "cli/display/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "cli/display/console.hpp"
#include "io/result/description.hpp"

namespace mtsp::cli {
namespace {

constexpr int least_columns_for_words = 76;

/// By the limit that will be met first; infinite if none says.
double seconds_left(const Progress& first, const Progress& now) {
  double left = now.limits.seconds.value_or(INFINITY) - now.seconds;
  if (now.limits.generations && now.generations > first.generations) {
    const double pace =
        (now.seconds - first.seconds) / static_cast<double>(now.generations - first.generations);
    left = std::min(left, pace * static_cast<double>(*now.limits.generations - now.generations));
  }
  return std::max(left, 0.0);
}

/// A line that wraps cannot be redrawn, so the bar gives way first, and then the last figures.
std::string status_line(double share, std::string figures) {
  const int room = terminal_columns() - 1;
  const int width = std::min(20, room - static_cast<int>(figures.size()) - 3);
  if (width >= 4) {
    const int filled = static_cast<int>(std::clamp(share, 0.0, 1.0) * width);
    return fmt::format("[{:-<{}}] {}", std::string(filled, '#'), width, figures);
  }
  if (std::ssize(figures) > room) {
    figures.resize(std::min<std::size_t>(figures.rfind("  ", room), room));
  }
  return figures;
}

}  // namespace

ProgressDisplay::ProgressDisplay() : terminal_(progress_reaches_terminal()) {}

void ProgressDisplay::update(const Progress& progress) {
  if (!first_) {
    first_ = progress;
  }
  if (progress.seconds < next_seconds_) {
    return;
  }
  const double left = seconds_left(*first_, progress);
  const double gap =
      progress.longest > progress.lower_bound ? progress.longest / progress.lower_bound - 1 : 0;
  const auto figures_with = [&](const std::string& gap_text) {
    return fmt::format("best {}  {}{}", length_text(progress.longest), gap_text,
                       std::isfinite(left) ? "  " + duration_text(left) + " left" : "");
  };
  std::string figures = figures_with(gap_in_words(gap));
  if (terminal_) {
    if (terminal_columns() < least_columns_for_words) {
      figures = figures_with((std::isfinite(gap) ? "gap<=" : "gap ") + gap_percent(gap));
    }
    show_status(status_line(progress.seconds / (progress.seconds + left + 1e-9), figures));
    next_seconds_ = progress.seconds + 0.1;
  } else {
    note(fmt::format("{}  generation {}  {}", duration_text(progress.seconds), progress.generations,
                     figures));
    next_seconds_ = progress.seconds + std::clamp(progress.seconds - first_->seconds, 2.0, 600.0);
  }
}

}  // namespace mtsp::cli
