#include "engines/tuned/cooperation/pass_plan.hpp"

#include <algorithm>
#include <cmath>

#include "search/tuning.hpp"

namespace mtsp {
namespace {

using Kind = RegionPass::Kind;

double grown(double effort, int workers) {
  return std::min(tuning::round_growth * effort, tuning::most_round_effort * workers);
}

/// Lays out the passes of one round.
class RoundLayout {
 public:
  RoundLayout(const Problem& problem, int workers, double effort)
      : problem_(problem),
        workers_(workers),
        effort_(effort),
        // Cutting out a region takes some of it, and every worker merges all regions.
        least_pass_effort_(std::max(2.0, 0.12 * workers)),
        regions_(count_regions(tuning::usual_region_cities, tuning::smallest_region_cities)) {}

  /// The `first` round only descends, and is evened out only if it is the `last` too.
  std::vector<RegionPass> passes(bool first, bool last, double border_share) && {
    const bool routes_meet = first || border_share >= tuning::least_border_share;
    // An anneal of few long routes ends more even than further passes would leave them.
    const bool ends_even = first ? !last
                                 : has_long_wedges() && problem_.salesmen() <= 30 && routes_meet &&
                                       !evolves(border_share);
    const double evening =
        problem_.salesmen() > 1 && !ends_even
            ? std::clamp(2.5 * least_pass_effort_, 0.03 * effort_, 0.15 * effort_)
            : 0;
    const double long_legs = std::clamp(0.3 * workers_, 0.01 * effort_, 0.3 * effort_);
    const double main = effort_ - 2 * evening - long_legs;
    passes_.push_back({Kind::long_legs, long_legs, 0.01, 0.001});

    const double annealed = annealed_share(border_share);
    if (!first && evolves(border_share)) {
      const double annealing = annealed > 0 ? std::clamp(3 * annealed, 0.1, 0.6) * main : 0;
      add_anneal(annealing);
      add_evolution(main - annealing);
    } else if (!first && annealed > 0) {
      add_anneal(main);
    } else {
      // Two, since each leaves the legs across its borders as they are.
      passes_.push_back(by_routes({Kind::descend, main / 2, 0.15, 0.03, 1}, 1));
      passes_.push_back(
          {Kind::descend, main / 2, 0.1, 0.02, 1, regions_, 0, anneals_tails() ? 1.0 : 0});
    }
    if (evening > 0) {
      add_evening(evening, routes_meet);
    }
    if (whole_routes_) {
      keep_routes_whole();
    }
    return std::move(passes_);
  }

 private:
  /// Where a route reloads or waits follows from all of its cities, so no region may split it.
  void keep_routes_whole() {
    const int most = std::max(problem_.salesmen() / 2, 1);
    const int wanted = std::min(
        count_regions(tuning::routes_in_group * problem_.cities() / problem_.salesmen(), 1),
        regions_);
    const int regions = wanted <= most    ? wanted
                        : workers_ > most ? most
                                          : most / workers_ * workers_;
    for (RegionPass& pass : passes_) {
      pass.kind = pass.kind == Kind::long_legs ? Kind::descend : pass.kind;
      pass.regions = pass.route_groups = regions;
      pass.tail_softness = 0;
    }
  }

  /// Equally many for each worker, if that leaves them large enough. Else workers share regions.
  [[nodiscard]] int count_regions(double cities_wanted, double fewest_cities) const {
    const int most = std::max(static_cast<int>(problem_.cities() / fewest_cities), 1);
    if (workers_ > most) {
      return workers_ / (workers_ / most);
    }
    const auto each = static_cast<int>(std::lround(problem_.cities() / cities_wanted / workers_));
    return workers_ * std::clamp(each, 1, most / workers_);
  }

  /// With regions of about so many whole routes, or of parts of as many if those would be too large
  /// or too few for the workers.
  [[nodiscard]] RegionPass by_routes(RegionPass pass, double routes) const {
    const int salesmen = problem_.salesmen();
    const double route_cities = static_cast<double>(problem_.cities()) / salesmen;
    const double wanted = std::clamp(routes * route_cities, tuning::usual_region_cities,
                                     tuning::largest_region_cities);
    const int whole = workers_ > salesmen
                          ? std::min(salesmen, regions_)
                          : std::min(count_regions(wanted, tuning::smallest_region_cities),
                                     salesmen / workers_ * workers_);
    if (salesmen > 1 && route_cities <= tuning::largest_region_cities &&
        salesmen >= routes / 2 * whole) {
      pass.regions = pass.route_groups = whole;
      return pass;
    }
    pass.regions = route_cities > tuning::largest_region_cities
                       ? regions_
                       : count_regions(wanted, tuning::smallest_region_cities);
    const int groups = std::min(static_cast<int>(std::lround(salesmen / routes)), pass.regions);
    pass.route_groups = groups > 1 ? groups : pass.route_groups;
    return pass;
  }

  /// Then a region of whole routes has all the neighbours that most of them trade with.
  [[nodiscard]] bool has_many_routes() const { return problem_.salesmen() >= 15 * regions_; }

  [[nodiscard]] bool has_long_wedges() const {
    return problem_.uniform_fleet() && !problem_.roams() && problem_.salesmen() > 1 &&
           problem_.cities() >= 1000.0 * problem_.salesmen();
  }

  /// Whether all regions are compact, and under a soft objective that exchanges of tails make up
  /// for. That suits long wedges, and workers who are too many for regions of whole routes.
  [[nodiscard]] bool anneals_tails() const {
    const RegionPass grouped = by_routes({}, tuning::routes_in_group);
    return !whole_routes_ && (has_long_wedges() ||
                              (problem_.salesmen() > 1 && grouped.route_groups < grouped.regions));
  }

  /// Populations gain inside routes, and anneals along their borders and wherever routes stay
  /// whole.
  [[nodiscard]] double annealed_share(double border_share) const {
    return whole_routes_ ? 1 : border_share;
  }
  [[nodiscard]] bool evolves(double border_share) const {
    return !whole_routes_ &&
           effort_ >= 40 + (anneals_tails() ? 25'000 : 5000) * annealed_share(border_share);
  }

  /// One cooling, cut into passes with other borders. Regions of whole routes see their long legs
  /// and can swap their tails; compact ones let more routes trade.
  void add_anneal(double effort) {
    const bool tails = anneals_tails();
    const double most_passes = tails ? 200 : 60;
    const double least = (tails ? 1.5 : 2.5) * least_pass_effort_;
    const int count =
        effort > 0 ? static_cast<int>(std::clamp(effort / least, 1.0, most_passes)) : 0;
    const int compact_every = tails                                   ? 1
                              : has_many_routes()                     ? 6
                              : problem_.salesmen() >= 2.5 * regions_ ? 3
                                                                      : 2;
    const double hottest = std::clamp(0.08 * std::sqrt(effort_), 0.45, 1.3);
    constexpr double coldest = 0.035;
    const auto between = [&](double from, double to, int pass) {
      return from * std::pow(to / from, static_cast<double>(pass) / count);
    };
    for (int pass = 1; pass <= count; ++pass) {
      const double softness = tails ? between(6, 0.06, pass) : between(0.3, 0.03, pass);
      // Softer still, since they see whole routes. Near the end they would only upset the balance.
      const double tail_softness = tails && pass < 0.9 * count ? 3 * softness : 0;
      const RegionPass compact{Kind::anneal,
                               effort / count,
                               between(hottest, coldest, pass - 1),
                               between(hottest, coldest, pass),
                               softness,
                               regions_,
                               0,
                               tail_softness};
      passes_.push_back(pass % compact_every != 0 ? by_routes(compact, tuning::routes_in_group)
                                                  : compact);
    }
  }

  void add_evening(double effort, bool routes_meet) {
    if (!routes_meet) {
      // They have nothing to trade, and the longest gain most from kicks.
      passes_.insert(passes_.end(), 2,
                     by_routes({Kind::anneal, effort, 0.1, 0.02, 0.015}, tuning::routes_in_group));
      return;
    }
    passes_.push_back(
        by_routes({Kind::even_out, effort, 0.15, 0.02, 0.015}, tuning::routes_in_group));
    const RegionPass last{Kind::even_out, effort, 0.05, 0.005, 0.005, regions_};
    passes_.push_back(has_many_routes() ? by_routes(last, tuning::routes_in_group) : last);
  }

  /// Several small populations in turn beat one large one, since each has other borders.
  void add_evolution(double effort) {
    constexpr double most_passes = 6;
    const auto count =
        static_cast<int>(std::clamp(effort / (5 * least_pass_effort_), 1.0, most_passes));
    for (int pass = 0; pass < count; ++pass) {
      add_evolving_pass(effort / count);
    }
  }

  void add_evolving_pass(double effort) {
    // A population has all but solved k cities after k * k / 2 microseconds. A worker with more
    // time than that gets a larger region, and shares it.
    const double fewest = std::clamp(std::sqrt(2 * effort * problem_.cities() / workers_),
                                     tuning::smallest_region_cities, tuning::largest_region_cities);
    const int regions = count_regions(
        std::clamp(100 * std::sqrt(effort_), 2000.0, tuning::largest_region_cities), fewest);
    const double recombining = regions < workers_ ? 0.1 * effort : 0;
    RegionPass pass{Kind::evolve,
                    effort - recombining,
                    0,
                    0,
                    0.03,
                    regions,
                    problem_.salesmen() > 1 ? std::min(regions, problem_.salesmen()) : 0};
    passes_.push_back(pass);
    if (recombining > 0) {
      pass.kind = Kind::recombine;
      pass.effort = recombining;
      passes_.push_back(pass);
    }
  }

  const Problem& problem_;
  bool whole_routes_ = problem_.route_cost().needs_whole_routes();
  int workers_;
  double effort_;
  double least_pass_effort_;
  int regions_;
  std::vector<RegionPass> passes_;
};

}  // namespace

CooperativeRound CooperativeRound::next(const Problem& problem, int workers, double border_share,
                                        std::optional<double> effort_left) const {
  const bool first = natural_effort == 0;
  const double natural = first ? tuning::first_round_effort : grown(natural_effort, workers);
  // A round heats up what the last one left, so the final round gets most of the run. The first
  // only descends, which more time does not help.
  const bool last = effort_left && *effort_left < (first ? 2 : tuning::round_growth + 1) * natural;
  const double effort = last ? *effort_left : natural;
  return {RoundLayout(problem, workers, effort).passes(first, last, border_share), natural};
}

CooperativeRound CooperativeRound::abandoned() const {
  return {{}, natural_effort / tuning::round_growth};
}

}  // namespace mtsp
