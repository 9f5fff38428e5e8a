#include "island/memory_estimate.hpp"

#include <span>

#include "engines/tuned/tuned_engine.hpp"
#include "model/metrics.hpp"
#include "model/neighbours.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

double bytes_in(const auto&... arrays) {
  return (static_cast<double>(std::span(arrays).size_bytes()) + ...);
}

/// Whether routes may need more than the sum of their legs.
bool counts_visits(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  return has_rules(instance) || !fleet.speeds.empty() || !fleet.max_stops.empty() ||
         !fleet.min_stops.empty() || !fleet.capacities.empty() || !fleet.pins.empty() ||
         fleet.no_depot || fleet.choose_depot || fleet.tie_break == TieBreak::balance;
}

/// Of the arrays that give a Problem's costs.
double cost_bytes(const Instance& instance, double nodes) {
  if (instance.metric == Metric::matrix) {
    return sizeof(double) * nodes * nodes;
  }
  const bool plain = !is_geographic(instance.metric) && instance.service.empty() &&
                     instance.fleet.has_end() && instance.fleet.start_of(0) >= 0;
  return (plain ? 16 : is_geographic(instance.metric) ? 40 : 32) * nodes;
}

}  // namespace

MemoryEstimate MemoryEstimate::of(const Instance& instance, const Settings& settings, int ranks,
                                  int threads) {
  constexpr double program_bytes = 25e6;
  constexpr double mpi_rank_bytes = 8e6;
  const Fleet& fleet = instance.fleet;
  const double nodes = instance.size() + 2.0 * fleet.salesmen;
  const double stated = bytes_in(instance.points, instance.matrix, instance.service);
  const double costs = cost_bytes(instance, nodes);
  const bool visits = counts_visits(instance);
  const bool roams = fleet.no_depot || fleet.choose_depot;
  const bool full_lists = instance.size() <= NeighbourLists::most_cities_with_full_lists;

  MemoryEstimate bytes;
  bytes.instance = stated + bytes_in(instance.ids, instance.demand, instance.windows, fleet.pins);
  for (const TextColumn& column : instance.columns) {
    bytes.instance += bytes_in(column.cells);
  }
  bytes.root = program_bytes + 110 * nodes;
  // The numbering and the board, the neighbours, the projection, and the visits.
  const double per_node =
      24 + (full_lists ? 224 : 96) + (is_geographic(instance.metric) ? 24 : 0) + (visits ? 32 : 0);
  bytes.shared = per_node * nodes + (roams ? 2 : 1) * costs + (ranks > 1 ? stated : 0);
  bytes.leader = (visits ? 130 : 75) * nodes;
  bytes.each_rank = ranks > 1 ? mpi_rank_bytes : 0;
  if (has_rules(instance)) {
    bytes.each_rank += 130 * nodes + (ranks > 1 ? bytes.instance : 0);
  }
  if (settings.preset == Preset::tuned) {
    // Each population moves the terminals in costs of its own.
    bytes.each_rank +=
        tuned_engine_bytes(nodes, settings, threads) + (roams && full_lists ? threads * costs : 0);
  }
  return bytes;
}

}  // namespace mtsp
