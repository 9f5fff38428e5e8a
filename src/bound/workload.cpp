#include "bound/workload.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <set>
#include <span>

#include "bound/dendrogram.hpp"

namespace mtsp {
namespace {

/// The bonus takes a step for each speed, so many are rounded up to this many.
constexpr std::size_t most_distinct_speeds = 64;
/// More gain under 0.1% of the bound.
constexpr int sharing_passes = 8;

/// Divides each cluster's width among its cities, in proportion to their weights.
std::vector<double> share_moats(const Dendrogram& clusters, std::vector<double> widths,
                                std::vector<double> weights) {
  weights.resize(clusters.clusters());
  for (int cluster = 0; cluster < clusters.root(); ++cluster) {
    weights[clusters.parent(cluster)] += weights[cluster];
  }
  for (int cluster = clusters.root() - 1; cluster >= 0; --cluster) {
    const int parent = clusters.parent(cluster);
    widths[cluster] +=
        weights[parent] > 0 ? widths[parent] * (weights[cluster] / weights[parent]) : 0;
  }
  widths.resize(clusters.cities());
  return widths;
}

/// By rank, a travel that any route spends for each of its cities. A route crosses the moat of each
/// cluster that it visits and that has not yet grown to a terminal, so the cities within share it.
std::vector<double> travel_shares(const FarCities& far, const std::stop_token& stop) {
  Multipliers without_service(far);
  for (int rank = 0; rank < far.size(); ++rank) {
    without_service.values[rank] = -far.half_service(rank);
    without_service.values[without_service.entering + rank] = -far.half_service(rank);
  }
  const std::vector<TreeEdge> tree = minimum_tree(far, without_service, stop);
  if (stop.stop_requested()) {
    return std::vector<double>(far.size());
  }
  const Dendrogram clusters(tree);
  const Fleet& fleet = far.problem.instance().fleet;
  std::vector<double> highest_levels(clusters.clusters(), std::numeric_limits<double>::infinity());
  for (int rank = 0; rank < far.size(); ++rank) {
    const double first = far.first_edges[rank] - far.half_service(rank);
    const double last = far.last_edges[rank] - far.half_service(rank);
    // With one terminal, a moat is paid in full on that side.
    highest_levels[rank] = !fleet.has_start() ? last
                           : !fleet.has_end() ? first
                                              : 2 * std::min(first, last);
  }
  for (int cluster = 0; cluster < clusters.root(); ++cluster) {
    const int parent = clusters.parent(cluster);
    highest_levels[parent] = std::min(highest_levels[parent], highest_levels[cluster]);
  }
  std::vector<double> widths(clusters.clusters());
  for (int cluster = 0; cluster < clusters.root(); ++cluster) {
    widths[cluster] = std::max(
        std::min(clusters.moat(cluster), highest_levels[cluster] - clusters.level(cluster)), 0.0);
  }
  // Any weights give true shares. The knapsack gains least from those in proportion to the service,
  // so each pass shifts weight to the cities that had the least travel for theirs.
  std::vector<double> weights(far.size());
  for (int rank = 0; rank < far.size(); ++rank) {
    weights[rank] = far.half_service(rank);
  }
  std::vector<double> shares = share_moats(clusters, widths, weights);
  for (int pass = 1; pass < sharing_passes && !stop.stop_requested(); ++pass) {
    for (int rank = 0; rank < far.size(); ++rank) {
      weights[rank] /=
          weights[rank] > 0 ? std::max(shares[rank] / far.half_service(rank), 1e-6) : 1;
    }
    shares = share_moats(clusters, widths, weights);
  }
  return shares;
}

}  // namespace

Workload::Workload(const FarCities& far, const std::optional<DistinctPlaces>& places,
                   const std::stop_token& stop)
    : allows_fewer_(places || far.problem.allow_idle()),
      other_service_(places ? places->other_service : 0) {
  const Instance& instance = far.problem.instance();
  const Fleet& fleet = instance.fleet;
  const double top_speed = fleet.top_speed();
  for (int salesman = 0; salesman < fleet.salesmen; ++salesman) {
    if (fleet.max_stops_of(salesman) > 0) {
      speeds_.push_back(fleet.speed_of(salesman) / top_speed);
    }
  }
  speeds_.resize(std::max<std::size_t>(speeds_.size(), 1), 1);
  std::ranges::sort(speeds_, std::greater());
  routes_ = std::min(static_cast<int>(speeds_.size()), far.size());
  const bool has_bonus =
      speeds_.back() < 1 &&
      std::ranges::any_of(instance.service, [](double time) { return time > 0; });
  const bool rounds =
      has_bonus && std::set(speeds_.begin(), speeds_.end()).size() > most_distinct_speeds;
  const std::size_t group = rounds ? 1 + speeds_.size() / most_distinct_speeds : 1;
  for (std::size_t route = 0; route < speeds_.size(); ++route) {
    speeds_[route] = speeds_[route - route % group];
    speed_sums_.push_back(speed_sums_.back() + speeds_[route]);
  }
  if (has_bonus) {
    rank_work(far, stop);
  }
}

void Workload::rank_work(const FarCities& far, const std::stop_token& stop) {
  const std::vector<double> travel = travel_shares(far, stop);
  work_.emplace_back();
  for (int rank = 0; rank < far.size() && !stop.stop_requested(); ++rank) {
    if (const double service = 2 * far.half_service(rank); service > 0) {
      work_.push_back({service, travel[rank]});
    }
  }
  std::ranges::sort(std::span(work_).subspan(1), {},
                    [](const Work& work) { return work.travel / work.service; });
  for (std::size_t city = 1; city < work_.size(); ++city) {
    work_[city].service += work_[city - 1].service;
    work_[city].travel += work_[city - 1].travel;
  }
}

double Workload::service_bonus(int routes, double limit) const {
  double bonus = 0;
  Work taken;
  for (int last = routes; last > 0 && !work_.empty();) {
    const double speed = speeds_[last - 1];
    const auto first = static_cast<int>(std::ranges::lower_bound(speeds_, speed, std::greater()) -
                                        speeds_.begin());
    const auto time_of = [&](const Work& work) { return work.service + work.travel / speed; };
    const double until = time_of(taken) + (last - first) * limit;
    const auto next = std::ranges::upper_bound(work_, until, {}, time_of);
    Work reached = *std::prev(next);
    if (next != work_.end()) {
      const double part = (until - time_of(reached)) / (time_of(*next) - time_of(reached));
      reached.service += part * (next->service - reached.service);
      reached.travel += part * (next->travel - reached.travel);
    }
    bonus += (1 - speed) * (reached.service - taken.service);
    taken = reached;
    last = first;
  }
  return bonus;
}

double Workload::least_longest(int routes, double total, double limit) const {
  return (total - service_bonus(routes, limit)) / speed_sum(routes);
}

double Workload::least_longest_of_all(double total, double limit) const {
  return other_service_ == 0 ? 0
                             : least_longest(static_cast<int>(speeds_.size()),
                                             total + speeds_.back() * other_service_, limit);
}

}  // namespace mtsp
