#include "model/hilbert_order.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "model/radix_sort.hpp"

namespace mtsp {
namespace {

constexpr std::uint32_t grid_side = 1U << 24U;

std::uint64_t hilbert_index(std::uint32_t x, std::uint32_t y) {
  std::uint64_t index = 0;
  for (std::uint32_t half = grid_side / 2; half > 0; half /= 2) {
    // Without branches, which could not be predicted.
    const std::uint32_t right = (x & half) != 0 ? 1 : 0;
    const std::uint32_t upper = (y & half) != 0 ? 1 : 0;
    index = 4 * index + ((3 * right) ^ upper);
    const std::uint32_t lower = upper - 1;
    const std::uint32_t flip = ((x ^ y) ^ (right * (grid_side - 1))) & lower;
    x ^= flip;
    y ^= flip;
  }
  return index;
}

}  // namespace

void sort_along_hilbert_curve(std::span<const Point> points, std::vector<int>& nodes) {
  const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
  const auto [bottom, top] = std::ranges::minmax(points, {}, &Point::y);
  const double extent = std::max(right.x - left.x, top.y - bottom.y);
  const auto cell = [&](double offset) {
    return extent > 0 ? static_cast<std::uint32_t>(offset / extent * (grid_side - 1)) : 0U;
  };
  std::vector<std::pair<std::uint64_t, int>> keyed;
  keyed.reserve(nodes.size());
  for (const int node : nodes) {
    keyed.emplace_back(
        hilbert_index(cell(points[node].x - left.x), cell(points[node].y - bottom.y)), node);
  }
  radix_sort(keyed, 48, [](const auto& entry) { return entry.first; });
  for (std::size_t rank = 0; rank < nodes.size(); ++rank) {
    nodes[rank] = keyed[rank].second;
  }
}

}  // namespace mtsp
