#include "bound/loop_bound.hpp"

#include <algorithm>
#include <cmath>

namespace mtsp {
namespace {

/// As a share of the limit. Loops are often counted as exactly full, and a rounding error must not
/// then ask for another.
constexpr double loop_tolerance = 1e-7;

}  // namespace

LoopBound::LoopBound(std::span<const TreeEdge> tree, const Multipliers& multipliers,
                     const Workload& workload)
    : clusters_(tree),
      multipliers_(multipliers),
      workload_(workload),
      crossed_(clusters_.clusters()) {}

double LoopBound::least_total(double limit) {
  const double slowest = workload_.speed(workload_.routes() - 1);
  const double least_room = slowest * limit;
  const auto on_own_loops = [&](double total) {
    const double whole = slowest < 1 ? total : limit * std::ceil(total / limit - loop_tolerance);
    return std::max(least_room, whole);
  };
  totals_.assign(clusters_.clusters(), 0);
  for (int cluster = 0; cluster < clusters_.root(); ++cluster) {
    const bool single = cluster < clusters_.cities();
    const double inside =
        single ? -(multipliers_.enter(cluster) + multipliers_.leave(cluster)) : totals_[cluster];
    const double joined = inside + clusters_.moat(cluster);
    const double apart = single ? least_room : on_own_loops(inside);
    crossed_[cluster] = joined < apart;
    totals_[clusters_.parent(cluster)] += std::min(joined, apart);
  }
  return totals_.back() - loop_tolerance * limit;
}

void LoopBound::add_subgradient(double limit, std::span<float> subgradient) {
  least_total(limit);
  const auto count = [&](int cluster, float times) {
    const TreeEdge& edge = clusters_.edge_of(cluster);
    subgradient[edge.from] += times;
    subgradient[multipliers_.entering + edge.to] += times;
  };
  for (int cluster = 0; cluster < clusters_.root(); ++cluster) {
    if (!crossed_[cluster]) {
      continue;
    }
    count(clusters_.parent(cluster), 1);
    if (cluster < clusters_.cities()) {
      --subgradient[cluster];
      --subgradient[multipliers_.entering + cluster];
    } else {
      count(cluster, -1);
    }
  }
}

}  // namespace mtsp
