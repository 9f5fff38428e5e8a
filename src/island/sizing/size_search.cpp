#include "island/sizing/size_search.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

#include "island/clock.hpp"
#include "island/summary.hpp"
#include "model/employment.hpp"
#include "model/routes.hpp"
#include "model/violations.hpp"
#include "mtsp/model/error.hpp"
#include "settings/settings.hpp"

namespace mtsp {
namespace {

/// Of a time limit.
constexpr double sizing_share = 0.6;
constexpr double descending_share = 0.8;
/// A glance at one size takes this share of all sizing, but a long run should have a plan soon.
constexpr double glance_share = 0.04;
constexpr double least_glance_cap_seconds = 0.2;
constexpr double glance_cap_seconds_per_city = 2e-4;

/// Whether one more salesman can always be employed without lengthening the longest route. What is
/// too few is then too few for any smaller number.
bool more_never_hurt(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  const bool triangles_hold = instance.metric == Metric::great_circle ||
                              (instance.metric <= Metric::maximum && !instance.rounded);
  return fleet.allow_idle || !are_alike(fleet) || (triangles_hold && fleet.min_stops.empty());
}

double served_priority(const Instance& instance, const std::vector<Route>& routes) {
  double sum = 0;
  for (int salesman = 0; salesman < std::ssize(routes); ++salesman) {
    const std::vector<int>& nodes = routes[salesman].nodes;
    for (const int node : visits_of(instance.fleet, salesman, nodes)) {
      if (!is_reload(instance.fleet, nodes, node)) {
        sum += instance.priority.empty() ? 1 : instance.priority[node];
      }
    }
  }
  return sum;
}

}  // namespace

SizeSearch::SizeSearch(const Job& job)
    : stated_(job),
      fleet_(job.instance.fleet),
      max_length_(fleet_.max_length.value_or(INFINITY)),
      descends_(!fleet_.max_length || has_rules(job.instance)),
      crews_(job.instance),
      limits_(effective_limits(job.state.settings)),
      cities_(static_cast<double>(city_nodes(job.instance).size())),
      state_(job.state.sizing.value_or(SizingState{.began = job.state.result.run.seconds})) {
  // A saved run's routes may be newer than its trials, and a repeatable one has to find them again.
  if (!job.state.sizing || !limits_.generations) {
    take_given_routes();
  }
}

double SizeSearch::seconds() const {
  return stated_.state.result.run.seconds + seconds_since(stated_.started);
}

bool SizeSearch::next(Job& probe, double set_up_seconds) {
  while (!state_.queue.empty() || choose_size(set_up_seconds)) {
    if (prepare(probe)) {
      return true;
    }
    state_.queue.pop_back();
  }
  return false;
}

void SizeSearch::record(Result result) {
  add_result(state_.queue.back(), std::move(result));
  state_.queue.pop_back();
  forget_spent_routes();
}

void SizeSearch::settle(RunState& state) const {
  const int size = std::min(least_that_fits(), crews_.most());
  const SizeTrial* trial = find_trial(size);
  const bool tried = trial != nullptr && !trial->crew.empty();
  state.employed = tried ? trial->crew : crews_.of_size(size).front();
  state.employed_settled = true;
  state.rival_bound = tried && proves_fewest(size) ? trial->rival_bound : 0;
  state.sizing.reset();
  state.islands = 0;
  state.counters = {};
  state.result.routes = tried ? trial->routes : std::vector<Route>{};
}

const SizeTrial* SizeSearch::find_trial(int size) const {
  const auto found = std::ranges::find(state_.trials, size, &SizeTrial::size);
  return found == state_.trials.end() ? nullptr : &*found;
}

SizeTrial& SizeSearch::trial_of(int size) {
  const auto place = std::ranges::lower_bound(state_.trials, size, {}, &SizeTrial::size);
  if (place != state_.trials.end() && place->size == size) {
    return *place;
  }
  SizeTrial& trial = *state_.trials.insert(place, {.size = size});
  trial.rival_bound = crews_.exhaustive() ? trial.rival_bound : 0;
  return trial;
}

void SizeSearch::take_given_routes() {
  Result given;
  given.routes = stated_.state.result.routes;
  measure_routes(stated_.instance, given.routes);
  Crew crew;
  for (int salesman = 0; salesman < std::ssize(given.routes); ++salesman) {
    if (count_stops(fleet_, salesman, given.routes[salesman].nodes) > 0) {
      crew.push_back(salesman);
    }
  }
  const int size = static_cast<int>(crew.size());
  if (size == 0 || (size < std::ssize(given.routes) && are_alike(fleet_))) {
    return;
  }
  note_violations(stated_.instance, given);
  if (given.feasible()) {
    if (find_trial(size) == nullptr && crews_.of_size(size).size() > 1) {
      trial_of(size).rival_bound = 0;
    }
    add_result(crew, std::move(given));
  }
}

void SizeSearch::add_result(const Crew& crew, Result result) {
  SizeTrial& trial = trial_of(static_cast<int>(crew.size()));
  bool fits = result.feasible() && fits_length(fleet_, result.longest());
  // Only a crew that serves as much as any other fits.
  if (const SizeTrial* fit = find_trial(least_that_fits());
      fits && fit != nullptr && fleet_.allow_unserved) {
    const double served = served_priority(stated_.instance, result.routes);
    const double most = served_priority(stated_.instance, fit->routes);
    fits = served >= most * (1 - 1e-12);
    for (SizeTrial& other : state_.trials) {
      other.fits = other.fits && most >= served * (1 - 1e-12);
    }
  }
  const bool better =
      trial.crew.empty() || std::tuple(!fits, !result.feasible(), result.longest()) <
                                std::tuple(!trial.fits, !trial.feasible, trial.longest);
  trial.open = trial.open || fits_length(fleet_, result.lower_bound);
  if (crew == trial.crew) {
    trial.bound = std::max(trial.bound, result.lower_bound);
  } else {
    const double beaten =
        better ? std::exchange(trial.bound, result.lower_bound) : result.lower_bound;
    trial.rival_bound = std::min(trial.rival_bound, beaten);
  }
  if (better) {
    trial.crew = crew;
    trial.longest = result.longest();
    trial.total = result.total();
    trial.feasible = result.feasible();
    trial.fits = fits;
    trial.routes = std::move(result.routes);
  }
}

void SizeSearch::forget_spent_routes() {
  const int fitting = least_that_fits();
  for (SizeTrial& trial : state_.trials) {
    const bool waits = !state_.queue.empty() && std::ssize(state_.queue.back()) == trial.size;
    if (!waits && (trial.size > fitting ||
                   (trial.size < std::min(fitting, crews_.most()) && is_conclusive(trial)))) {
      trial.routes = {};
    }
  }
}

double SizeSearch::budget() const {
  return std::max((descends_ ? descending_share : sizing_share) *
                      (limits_.seconds.value_or(INFINITY) - state_.began),
                  0.0);
}

double SizeSearch::seconds_left() const { return budget() - (seconds() - state_.began); }

int SizeSearch::least_that_fits() const {
  const auto found = std::ranges::find_if(state_.trials, &SizeTrial::fits);
  return found == state_.trials.end() ? crews_.most() + 1 : found->size;
}

int SizeSearch::greatest_failure(int fitting, bool conclusive) const {
  int failing = crews_.least() - 1;
  for (const SizeTrial& trial : state_.trials) {
    if (trial.size < fitting && (!conclusive || is_conclusive(trial))) {
      failing = trial.size;
    }
  }
  return failing;
}

/// A glance leaves routes uneven and, on a large instance, far longer than they need be.
bool SizeSearch::is_conclusive(const SizeTrial& trial) const {
  const double near = 1.03 + 0.2 * std::min(1.0, cities_ / 2000);
  return trial.thorough || !trial.open || trial.total > near * trial.size * max_length_;
}

/// More salesmen shorten the longest route less than in proportion.
int SizeSearch::guess_above(int failing) const {
  const SizeTrial* trial = find_trial(failing);
  const double excess =
      trial == nullptr ? 0 : std::min(trial->longest, 1.1 * trial->total / failing) / max_length_;
  const double guess = std::ceil(failing * (excess > 1.15 ? std::min(excess, 1e3) : 1.15));
  return static_cast<int>(std::clamp<double>(guess, failing + 1, crews_.most()));
}

int SizeSearch::size_between(int failing, int fitting) const {
  // A long search that fails takes much of the time, so it asks for little.
  constexpr int salesmen_per_step = 100;
  const int middle = (failing + fitting) / 2;
  return descends_ && state_.thorough
             ? std::max(middle, fitting - 1 - fitting / salesmen_per_step / 2)
             : middle;
}

std::vector<Route> SizeSearch::fit_reduced_to(int size) const {
  const SizeTrial* fit = find_trial(least_that_fits());
  if (fit == nullptr || std::ssize(fit->routes) <= size || !are_alike(fleet_)) {
    return {};
  }
  std::vector<Route> routes = fit->routes;
  // Pins name the first salesmen.
  std::ranges::stable_sort(
      routes.begin() + (fleet_.pins.empty() ? 0 : std::ranges::max(fleet_.pins) + 1), routes.end(),
      std::greater{}, [](const Route& route) { return route.nodes.size(); });
  for (int dropped = size; dropped < std::ssize(routes); ++dropped) {
    const std::vector<int>& nodes = routes[dropped].nodes;
    std::vector<int>& host = routes[dropped % size].nodes;
    std::ranges::copy_if(
        visits_of(fleet_, 0, nodes),
        std::inserter(host, host.end() - (fleet_.has_end(0) && !host.empty() ? 1 : 0)),
        [&](int node) { return !is_reload(fleet_, nodes, node); });
  }
  routes.resize(size);
  return routes;
}

bool SizeSearch::choose_size(double set_up_seconds) {
  const int fitting = least_that_fits();
  const bool found = has_found_fit();
  state_.thorough = state_.thorough || (found && greatest_failure(fitting, false) + 1 == fitting);
  const int failing = greatest_failure(fitting, state_.thorough);
  if (failing + 1 >= fitting ||
      (found && !limits_.generations && seconds_left() < set_up_seconds)) {
    return false;
  }
  const int size = found       ? size_between(failing, fitting)
                   : descends_ ? crews_.most()
                               : guess_above(failing);
  SizeTrial& trial = trial_of(size);
  trial.thorough = state_.thorough || (descends_ && !found && !fleet_.allow_unserved);
  state_.queue = trial.crew.empty() ? crews_.of_size(trial.size) : std::vector<Crew>{trial.crew};
  state_.rivals = static_cast<int>(state_.queue.size());
  const double bisections =
      std::ceil(std::log2(descends_ ? fitting - size + 1 : fitting - failing));
  const double glance = std::min(glance_share * budget(),
                                 least_glance_cap_seconds + glance_cap_seconds_per_city * cities_);
  state_.seconds =
      limits_.seconds ? (trial.thorough ? seconds_left() / bisections : glance) / state_.rivals : 0;
  return true;
}

Limits SizeSearch::probe_limits(double seconds_spent) const {
  Limits limits;
  // Crews of one size are compared by their longest routes.
  if (state_.rivals == 1) {
    limits.target = fleet_.max_length.value_or(std::numeric_limits<float>::max());
  }
  if (limits_.generations || !limits_.seconds) {
    // Whatever the run's own limit, so that one which is extended has the same fleet.
    limits.generations = static_cast<std::int64_t>(
        find_trial(static_cast<int>(state_.queue.back().size()))->thorough ? 10 + cities_ / 2
                                                                           : 5 + cities_ / 100);
  }
  if (limits_.seconds) {
    const double end = seconds_spent + seconds_left();
    limits.seconds = std::max(limits_.generations ? end : std::min(end, state_.seconds), 0.0);
  }
  return limits;
}

bool SizeSearch::prepare(Job& probe) {
  const Crew& crew = state_.queue.back();
  const std::shared_ptr<const RunState> saved = std::exchange(state_.probe, nullptr);
  Fleet& fleet = probe.instance.fleet = employing(fleet_, crew);
  try {
    probe.instance.validate();
  } catch (const InputError&) {
    return false;
  }
  // Cities are left out to keep it; otherwise the longest route shows how far off a crew is.
  if (!fleet.allow_unserved) {
    fleet.max_length.reset();
  }
  fleet.tie_break = TieBreak::total;
  probe.state = saved ? *saved : RunState{};
  probe.state.settings = stated_.state.settings;
  probe.state.settings.limits = probe_limits(probe.state.result.run.seconds);
  probe.state.checkpoint_seconds = stated_.state.checkpoint_seconds;
  if (const SizeTrial& trial = trial_of(static_cast<int>(crew.size()));
      !saved && crew == trial.crew) {
    probe.state.result.routes = trial.routes;
  }
  if (!saved && descends_ && has_found_fit() && are_alike(fleet_)) {
    probe.state.result.routes = fit_reduced_to(static_cast<int>(crew.size()));
  }
  probe.started = std::chrono::steady_clock::now();
  probe.probe = Probe{.futile_length = max_length_};
  return true;
}

bool SizeSearch::proves_fewest(int size) const {
  const int least = more_never_hurt(stated_.instance) ? size - 1 : 0;
  for (int fewer = std::max(least, crews_.least()); fewer < size; ++fewer) {
    const SizeTrial* trial = find_trial(fewer);
    if (trial == nullptr ||
        fits_length(fleet_, std::min(trial->bound, trial->rival_bound) * (1 - 1e-9))) {
      return false;
    }
  }
  return true;
}

}  // namespace mtsp
