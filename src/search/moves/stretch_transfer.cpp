#include "search/moves/stretch_transfer.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "search/tuning.hpp"

namespace mtsp {
namespace {

/// Cities are named by their positions, and legs by those at which they begin.
class StretchTransfer {
 public:
  StretchTransfer(const Problem& problem, const Sweep& sweep, const FlatRoutes& routes)
      : problem_(problem),
        sweep_(sweep),
        routes_(routes),
        totals_(routes.totals),
        changed_(problem.salesmen()) {}

  void try_longest_routes() {
    std::vector<int> routes(problem_.salesmen());
    std::iota(routes.begin(), routes.end(), 0);
    std::ranges::stable_sort(routes, std::greater{},
                             [&](int route) { return totals_[route].length; });
    for (int left = std::min(1 + problem_.salesmen() / 3, tuning::most_transfers_tried); left > 0;
         --left) {
      // Mostly the very longest, but it may be relieved through others.
      const double rank =
          std::pow(sweep_.random.uniform(), 3) * std::min(problem_.salesmen(), tuning::most_givers);
      try_route(routes[static_cast<std::size_t>(rank)]);
    }
  }

  std::vector<RouteTotals> store(Solution& solution) {
    if (transfers_.empty()) {
      return totals_;
    }
    solution.clear();
    const auto copy = [&](int from, int to) {
      if (from <= to) {
        routes_.copy_cities(problem_, from, to, solution.cities);
      }
    };
    for (int route = 0; route < problem_.salesmen(); ++route) {
      int next = start_of(route);
      for (const auto& [first, last, host, reversed] : transfers_) {
        if (route_at(first) == route) {
          copy(std::exchange(next, last + 1), first - 1);
        } else if (route_at(host) == route) {
          copy(std::exchange(next, host + 1), host);
          routes_.copy_cities(problem_, reversed ? last : first, reversed ? first : last,
                              solution.cities);
        }
      }
      copy(next, end_of(route));
      solution.close_route();
    }
    solution.evaluate(problem_);
    return totals_;
  }

 private:
  /// The cities from `first` to `last` go into the leg `host`.
  struct Transfer {
    int first;
    int last;
    int host;
    bool reversed;
  };

  [[nodiscard]] int route_at(int position) const { return routes_.route[routes_.order[position]]; }
  [[nodiscard]] int start_of(int route) const { return routes_.position[problem_.start(route)]; }
  [[nodiscard]] int end_of(int route) const { return routes_.position[problem_.end(route)]; }
  [[nodiscard]] double between(int from, int to) const {
    return problem_.cost(routes_.order[from], routes_.order[to]);
  }
  [[nodiscard]] double length_of(int leg) const {
    return routes_.reach[leg + 1] - routes_.reach[leg];
  }
  [[nodiscard]] bool is_fixed(int leg) const {
    return problem_.is_fixed(routes_.order[leg], routes_.order[leg + 1]);
  }
  [[nodiscard]] double detour(int host, int entry, int exit) const {
    return between(host, entry) + between(exit, host + 1) - length_of(host);
  }

  [[nodiscard]] RouteTotals inserted(int host, int entry, int exit) const {
    return routes_.stretch(entry, exit) + RouteTotals{detour(host, entry, exit)};
  }

  /// What the giver and the host gain.
  [[nodiscard]] std::pair<RouteTotals, RouteTotals> gains_of(const Transfer& transfer) const {
    const auto& [first, last, host, reversed] = transfer;
    const RouteTotals stretch = routes_.stretch(first, last);
    const double bypass = between(first - 1, last + 1) - length_of(first - 1) - length_of(last);
    return {RouteTotals{bypass} - stretch,
            reversed ? inserted(host, last, first) : inserted(host, first, last)};
  }

  [[nodiscard]] double change_of(const Transfer& transfer) const {
    if (routes_.is_pinned(transfer.first, transfer.last) || is_fixed(transfer.host)) {
      return INFINITY;
    }
    const auto [given, taken] = gains_of(transfer);
    const int giver = route_at(transfer.first);
    const int host = route_at(transfer.host);
    if (!sweep_.pricer.allows(giver, totals_[giver], totals_[giver] + given) ||
        !sweep_.pricer.allows(host, totals_[host], totals_[host] + taken)) {
      return INFINITY;
    }
    return sweep_.pricer.change(giver, totals_[giver], given) +
           sweep_.pricer.change(host, totals_[host], taken);
  }

  /// Of the positions from `first` to `last`, or a sample of them, that with the least `cost`.
  template <class Cost>
  [[nodiscard]] int cheapest(int first, int last, Cost cost) const {
    const int stride = 1 + (last - first) / tuning::positions_sampled;
    std::pair<double, int> best{INFINITY, first};
    for (int position = first + sweep_.random.below(stride); position <= last; position += stride) {
      best = std::min(best, {cost(position), position});
    }
    sweep_.meter.charge(20.0 * (last - first) / stride);
    return best.second;
  }

  /// Who could share best in the work round `city`, as their depot and a random stop suggest.
  /// `giver`, if nobody could.
  [[nodiscard]] int best_host(int giver, int city) const {
    std::pair<double, int> best{INFINITY, giver};
    for (int host = 0; host < problem_.salesmen(); ++host) {
      const int start = start_of(host);
      const int stop = start + sweep_.random.below(end_of(host) - start);
      const double trip = 2 * std::min(between(start, city), between(stop, city));
      const double share = (totals_[giver].length - totals_[host].length - trip) / 2;
      if (share > 0 && !changed_[host]) {
        best = std::min(best, {sweep_.pricer.change(host, totals_[host], {trip + share}) +
                                   sweep_.pricer.change(giver, totals_[giver], {-share}),
                               host});
      }
    }
    sweep_.meter.charge(25.0 * problem_.salesmen());
    return best.second;
  }

  void try_route(int giver) {
    // The first city stays, so that the route is never left empty.
    const int first = start_of(giver) + 2;
    const int last = end_of(giver) - 1;
    if (first > last || changed_[giver]) {
      return;
    }
    int near = first + sweep_.random.below(last - first + 1);
    const int taker = best_host(giver, near);
    if (taker == giver) {
      return;
    }
    const int host = cheapest(start_of(taker), end_of(taker) - 1, [&](int leg) {
      return is_fixed(leg) ? INFINITY : detour(leg, near, near);
    });
    if (sweep_.random.chance(0.7)) {
      near = cheapest(first, last, [&](int city) { return detour(host, city, city); });
    }
    const auto up_to = [&](int far) {
      const auto [from, to] = std::minmax(near, far);
      return Transfer{from, to, host,
                      inserted(host, to, from).length < inserted(host, from, to).length};
    };
    const Transfer best =
        up_to(cheapest(first, last, [&](int far) { return change_of(up_to(far)); }));
    if (sweep_.accepts(change_of(best))) {
      const auto [given, taken] = gains_of(best);
      totals_[giver] += given;
      totals_[taker] += taken;
      changed_[giver] = changed_[taker] = true;
      transfers_.push_back(best);
    }
  }

  const Problem& problem_;
  const Sweep& sweep_;
  const FlatRoutes& routes_;
  std::vector<RouteTotals> totals_;
  std::vector<bool> changed_;
  std::vector<Transfer> transfers_;
};

}  // namespace

std::vector<RouteTotals> sweep_stretch_transfers(const Problem& problem, const Sweep& sweep,
                                                 const FlatRoutes& routes, Solution& solution) {
  StretchTransfer transfer(problem, sweep, routes);
  transfer.try_longest_routes();
  return transfer.store(solution);
}

}  // namespace mtsp
