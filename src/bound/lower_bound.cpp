#include "bound/lower_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "bound/assignment.hpp"
#include "bound/farthest_city.hpp"
#include "bound/fleet_bound.hpp"
#include "bound/held_karp.hpp"
#include "bound/loop_bound.hpp"

namespace mtsp {
namespace {

/// More than the relative error of the sums behind the Held-Karp bound.
constexpr double rounding_margin = 1e-11;

/// Rounds grow by this many steps, up to the most.
constexpr int more_steps_per_round = 10;
constexpr int most_steps_per_round = 30;
/// For each city, at best. The rest of a round takes as long as a few steps.
constexpr double seconds_per_step = 1e-7;
constexpr int steps_of_overhead = 8;

/// Above this only the first round is run, since the later ones would add to the peak of memory.
constexpr int most_cities_in_later_rounds = 2'000'000;
constexpr int most_rounds_without_gain = 30;
constexpr double least_gain = 2e-6;

/// How far above the bound the first trial limit lies, and how closely the others close in.
constexpr double aim_above = 0.002;
constexpr int most_trial_limits = 6;

/// The assignment problem is solved at once if it takes this long at most, and otherwise when the
/// rounds have taken as long. Costs that are not far from symmetric gain nothing from it.
constexpr double seconds_for_first_assignment = 0.01;

/// Once the rounds have taken this long, the farthest city is sought again with this many edges.
constexpr double seconds_before_thorough_trips = 1;
constexpr double thorough_trip_effort = 1e8;

bool has_whole_lengths(const Instance& instance) {
  const auto whole = [](double value) { return value == std::floor(value); };
  if (instance.fleet.top_speed() != 1 || !std::ranges::all_of(instance.service, whole)) {
    return false;
  }
  switch (instance.metric) {
    case Metric::euclidean:
    case Metric::manhattan:
    case Metric::maximum:
      return instance.rounded;
    case Metric::great_circle:
      return false;
    case Metric::matrix:
      return std::ranges::all_of(instance.matrix, whole);
    default:
      return true;
  }
}

}  // namespace

struct BoundSearch::Forests {
  Forests(const Problem& whole, const std::optional<DistinctPlaces>& places,
          const std::stop_token& stop)
      : relaxed(places ? std::make_unique<Problem>(whole, places->nodes, WorkShare{}) : nullptr),
        far(relaxed ? *relaxed : whole, stop),
        workload(far, places, stop),
        ascent(far, workload, stop),
        one_way_share(far.undirected
                          ? static_cast<double>(std::ranges::count(far.one_way, true)) / far.size()
                          : 1) {}

  std::unique_ptr<Problem> relaxed;
  FarCities far;
  Workload workload;
  SubgradientAscent ascent;
  double one_way_share;
  Reach reach;
};

BoundSearch::BoundSearch(const Problem& problem)
    : problem_(problem),
      places_(problem.cities() <= most_cities_in_later_rounds ? distinct_places(problem)
                                                              : std::nullopt),
      whole_lengths_(has_whole_lengths(problem.instance())),
      by_rules_(rule_bound(problem.instance())),
      visits_all_(!problem.instance().fleet.allow_unserved || by_rules_.impossible == 0) {
  if (visits_all_) {
    by_farthest_city_ =
        std::max(fleet_bound(problem), edges_relax(problem) ? farthest_city_bound(problem, 0) : 0);
  }
}

BoundSearch::~BoundSearch() = default;

double BoundSearch::bound() const {
  return std::max(by_rules_.longest_trip, visits_all_ ? by_rules_.lead_time + travel_bound() : 0);
}

double BoundSearch::travel_bound() const {
  const double by_forests = by_forests_ * (1 - rounding_margin);
  return std::max(by_farthest_city_, whole_lengths_ ? std::ceil(by_forests) : by_forests);
}

int BoundSearch::next_steps() const {
  return std::min(more_steps_per_round * rounds_, most_steps_per_round);
}

double BoundSearch::seconds_after_next_round() const {
  if (rounds_ > 0 && !forests_) {
    return std::numeric_limits<double>::infinity();
  }
  const bool undirected = forests_ ? forests_->far.undirected : problem_.symmetric();
  const double one_way_share = forests_ ? forests_->one_way_share : undirected ? 0 : 1;
  const double tree = minimum_tree_seconds(problem_.instance().metric, cities(), one_way_share);
  // Few cities are sorted by comparing, and many miss the cache.
  const double slowness = 1 + 50.0 / cities() + std::sqrt(cities()) / 1000;
  const double step = seconds_per_step * cities() * slowness * (undirected ? 1 : 2);
  const double work = assigns_next() ? assignment_seconds(problem_) : next_steps() * step;
  return seconds_ + tree + work + steps_of_overhead * step;
}

bool BoundSearch::assigns_next() const {
  const bool undirected = forests_ ? forests_->far.undirected : problem_.symmetric();
  return !undirected && !assigned_ &&
         assignment_seconds(problem_) <= seconds_ + seconds_for_first_assignment;
}

void BoundSearch::try_assignment(const std::stop_token& stop) {
  assigned_ = true;
  SubgradientAscent& ascent = forests_->ascent;
  const Multipliers former = ascent.multipliers();
  const double before = by_forests_;
  ascent.set_multipliers(assignment_multipliers(forests_->far, forests_->workload.routes(), stop));
  weigh(stop);
  if (by_forests_ == before) {
    ascent.set_multipliers(former);
    weigh(stop);
  }
}

void BoundSearch::run_round(const std::stop_token& stop) {
  const bool assigns = assigns_next();
  const double seconds_before = std::exchange(seconds_, seconds_after_next_round());
  if (!visits_all_ || !edges_relax(problem_)) {
    ++rounds_;
    return;
  }
  const double before = by_forests_;
  if (rounds_ == 0) {
    forests_ = std::make_unique<Forests>(problem_, places_, stop);
  }
  if (assigns && !forests_->far.undirected) {
    try_assignment(stop);
  } else {
    if (rounds_ > 0) {
      forests_->ascent.ascend(forests_->reach, next_steps(), travel_bound(), stop);
    }
    weigh(stop);
  }
  ++rounds_;
  rounds_without_gain_ = by_forests_ > before * (1 + least_gain) ? 0 : rounds_without_gain_ + 1;
  if (stop.stop_requested() || rounds_without_gain_ == most_rounds_without_gain ||
      problem_.cities() > most_cities_in_later_rounds) {
    forests_.reset();
    // Service that is left out sends no further route to the far cities, so all of them get a turn.
    if (places_ && places_->other_service > 0 && !stop.stop_requested()) {
      places_.reset();
      rounds_ = rounds_without_gain_ = 0;
    }
  }
  if (seconds_before < seconds_before_thorough_trips && seconds_ >= seconds_before_thorough_trips &&
      !stop.stop_requested()) {
    by_farthest_city_ =
        std::max(by_farthest_city_, farthest_city_bound(problem_, thorough_trip_effort));
  }
}

void BoundSearch::weigh(const std::stop_token& stop) {
  if (stop.stop_requested()) {
    return;
  }
  const std::span tree = forests_->ascent.span(stop);
  if (stop.stop_requested()) {
    return;
  }
  const TreeProof proof(forests_->far, forests_->workload, forests_->ascent.multipliers(), tree,
                        stop);
  weigh_forests(proof, stop);
  if (problem_.instance().fleet.no_depot && !stop.stop_requested()) {
    weigh_loops(tree, stop);
  }
}

void BoundSearch::weigh_loops(std::span<const TreeEdge> tree, const std::stop_token& stop) {
  const Workload& workload = forests_->workload;
  LoopBound loops(tree, forests_->ascent.multipliers(), workload);
  // The step doubles up to the first limit that may hold, and then halves.
  bool rising = true;
  for (double step = aim_above; step > least_gain && travel_bound() > 0 && !stop.stop_requested();
       step *= rising ? 2 : 0.5) {
    const double limit = travel_bound() * (1 + step);
    if (workload.least_longest(workload.routes(), loops.least_total(limit), limit) <= limit) {
      rising = false;
    } else {
      by_forests_ = limit;
    }
  }
}

void BoundSearch::weigh_forests(const TreeProof& proof, const std::stop_token& stop) {
  double limit = travel_bound() * (1 + aim_above);
  double lowest_open = std::numeric_limits<double>::infinity();
  for (int trial = 0; trial < most_trial_limits; ++trial) {
    RouteCount count = proof.count_routes(limit, stop);
    if (stop.stop_requested()) {
      return;
    }
    by_forests_ = std::max(by_forests_, std::min(limit, count.least_longest));
    const bool ruled_out = count.least_longest > limit;
    if (!ruled_out || trial == 0) {
      forests_->reach = std::move(count.reach);
    }
    lowest_open = ruled_out ? lowest_open : limit;
    if (lowest_open <= travel_bound() * (1 + aim_above)) {
      return;
    }
    limit = std::isinf(lowest_open) ? count.least_longest : (travel_bound() + lowest_open) / 2;
  }
}

double lower_bound(const Problem& problem, double nominal_seconds) {
  BoundSearch search(problem);
  do {
    search.run_round();
  } while (search.seconds_after_next_round() < nominal_seconds);
  return search.bound();
}

}  // namespace mtsp
