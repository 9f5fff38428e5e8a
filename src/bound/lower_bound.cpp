#include "bound/lower_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "bound/farthest_city.hpp"
#include "bound/fleet_bound.hpp"
#include "bound/held_karp.hpp"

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
  Forests(const Problem& problem, const std::stop_token& stop)
      : far(problem, stop), ascent(far, stop) {}

  FarCities far;
  SubgradientAscent ascent;
  Reach reach;
};

BoundSearch::BoundSearch(const Problem& problem)
    : problem_(problem),
      whole_lengths_(has_whole_lengths(problem.instance())),
      by_farthest_city_(std::max(fleet_bound(problem),
                                 edges_relax(problem) ? farthest_city_bound(problem, 0) : 0)) {}

BoundSearch::~BoundSearch() = default;

double BoundSearch::bound() const {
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
  const double cities = problem_.cities();
  // Few cities are sorted by comparing, and many miss the cache.
  const double slowness = 1 + 50 / cities + std::sqrt(cities) / 1000;
  const double step = seconds_per_step * cities * slowness * (problem_.symmetric() ? 1 : 2);
  return seconds_ + minimum_tree_seconds(problem_) + (next_steps() + steps_of_overhead) * step;
}

void BoundSearch::run_round(const std::stop_token& stop) {
  const double seconds_before = std::exchange(seconds_, seconds_after_next_round());
  if (!edges_relax(problem_)) {
    ++rounds_;
    return;
  }
  if (rounds_ == 0) {
    forests_ = std::make_unique<Forests>(problem_, stop);
  } else {
    forests_->ascent.ascend(forests_->reach, next_steps(), bound(), stop);
  }
  const double before = by_forests_;
  if (!stop.stop_requested()) {
    weigh(forests_->ascent.prove(stop), stop);
  }
  ++rounds_;
  rounds_without_gain_ = by_forests_ > before * (1 + least_gain) ? 0 : rounds_without_gain_ + 1;
  if (stop.stop_requested() || rounds_without_gain_ == most_rounds_without_gain ||
      problem_.cities() > most_cities_in_later_rounds) {
    forests_.reset();
  }
  if (seconds_before < seconds_before_thorough_trips && seconds_ >= seconds_before_thorough_trips &&
      !stop.stop_requested()) {
    by_farthest_city_ =
        std::max(by_farthest_city_, farthest_city_bound(problem_, thorough_trip_effort));
  }
}

void BoundSearch::weigh(const TreeProof& proof, const std::stop_token& stop) {
  double limit = bound() * (1 + aim_above);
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
    if (lowest_open <= bound() * (1 + aim_above)) {
      return;
    }
    limit = std::isinf(lowest_open) ? count.least_longest : (bound() + lowest_open) / 2;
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
