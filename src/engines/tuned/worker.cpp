#include "engines/tuned/worker.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engines/tuned/cooling_schedules.hpp"
#include "engines/tuned/regrouping.hpp"
#include "search/pool/set_cover.hpp"
#include "search/shape.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

constexpr std::size_t most_immigrants = 8;
constexpr double most_cycles_per_child = 50;
constexpr int further_polishes = 2;

}  // namespace

Worker::Worker(const Problem& problem, const SolutionBuilder& builder, int most_members,
               WorkerState state)
    : problem_(problem),
      builder_(builder),
      most_members_(most_members),
      regroups_(gains_from_regrouping(problem)),
      pools_routes_(gains_from_route_pool(problem)),
      state_(std::move(state)),
      annealer_(problem) {
  if (state_.stage == Stage::crossing) {
    edge_assembly().frequencies().recount(state_.members);
  }
}

void Worker::work(Meter& meter, double until, std::optional<double> horizon) {
  if (const PheromoneMap* pheromones = builder_.guidance()) {
    annealer_.follow(*pheromones);
  }
  while (meter.now() < until) {
    switch (state_.stage) {
      case Stage::between_rounds:
        begin_round(meter.now(), horizon);
        break;
      case Stage::annealing:
        anneal_member(until, meter);
        break;
      case Stage::crossing:
        cross(meter);
        break;
      case Stage::polishing:
        polish(until, meter);
        break;
    }
  }
  state_.clock = meter.now();
}

void Worker::descend(Meter& meter) {
  annealer_.descend(state_.annealing.front(), meter);
  state_.annealing.back() = state_.annealing.front();
  note(state_.annealing.back());
}

void Worker::recombine(std::vector<Solution> members, double now) {
  state_.members = std::move(members);
  state_.members.push_back(state_.elites.front());
  for (Solution& member : state_.members) {
    member.evaluate(problem_);
    note(member);
  }
  state_.plan.annealing_end = now;
  begin_crossing(now);
}

void Worker::begin_round(double now, std::optional<double> horizon) {
  std::vector<Solution>& elites = state_.elites;
  std::ranges::move(state_.members, std::back_inserter(elites));
  state_.members.clear();
  std::ranges::stable_sort(elites, {}, &Solution::score);
  const bool begun = !elites.empty();
  const bool first = state_.plan.natural_seconds == 0;
  const bool stuck = begun && !first &&
                     elites.front().score.headline() >= state_.longest_before * (1 - 1e-9) &&
                     state_.plan.was_long_enough(problem_, state_.random);
  state_.plan =
      (stuck ? RoundPlan{} : state_.plan).next(problem_, state_.best, most_members_, now, horizon);
  if (stuck) {
    elites.clear();
  }
  if ((begun && state_.plan.last) || (stuck && state_.random.chance(tuning::return_chance))) {
    elites.insert(elites.begin(), state_.best);
  }
  keep_best(elites);
  // Given routes are built on at once.
  if (first && begun) {
    state_.plan.starts = 0;
  }
  state_.longest_before = elites.empty() ? INFINITY : elites.front().score.headline();
  state_.stage = Stage::annealing;
}

void Worker::keep_best(std::vector<Solution>& solutions) const {
  const auto ties = [](const Solution& one, const Solution& other) {
    return one.score.ties_with(other.score);
  };
  solutions.erase(std::unique(solutions.begin(), solutions.end(), ties), solutions.end());
  solutions.resize(std::min(solutions.size(), state_.plan.elites()));
}

void Worker::note(const Solution& solution) {
  if (solution.score.better_than(state_.best.score)) {
    state_.best = solution;
  }
}

EdgeAssembly& Worker::edge_assembly() {
  return edge_assembly_ ? *edge_assembly_ : edge_assembly_.emplace(problem_);
}

std::vector<Solution> Worker::emigrants(int count) {
  std::vector<Solution> chosen;
  if (count > 0) {
    chosen.push_back(state_.best);
  }
  const int size = static_cast<int>(state_.members.size());
  if (state_.stage == Stage::crossing) {
    const int first = state_.random.below(size);
    for (int taken = 0; taken < std::min(count - 1, size); ++taken) {
      chosen.push_back(state_.members[(first + taken) % size]);
    }
  }
  return chosen;
}

bool Worker::accept(const Solution& migrant) {
  if (migrant.score.better_than(state_.best.score)) {
    state_.best = migrant;
    if (state_.stage == Stage::polishing && state_.turn > 0) {
      state_.members.front() = migrant;
    } else {
      state_.elites.insert(state_.elites.begin(), migrant);
      keep_best(state_.elites);
    }
    return true;
  }
  const auto alike = [&](const Solution& resident) {
    return resident.score.ties_with(migrant.score);
  };
  std::vector<Solution>& immigrants = state_.immigrants;
  if (alike(state_.best) || std::ranges::any_of(immigrants, alike) ||
      std::ranges::any_of(state_.members, alike)) {
    return false;
  }
  if (immigrants.size() >= most_immigrants) {
    immigrants.erase(immigrants.begin());
  }
  immigrants.push_back(migrant);
  return true;
}

/// An elite or a start, most often one of the best; null if there is none.
const Solution* Worker::draw_parent() {
  std::vector<const Solution*> parents;
  for (const Solution& elite : state_.elites) {
    parents.push_back(&elite);
  }
  for (int start = 0; start < state_.plan.starts; ++start) {
    parents.push_back(&state_.members[start]);
  }
  std::ranges::stable_sort(parents, {}, [](const Solution* one) { return one->score.headline(); });
  const double rank = static_cast<double>(parents.size()) * std::pow(state_.random.uniform(), 2.5);
  return parents.empty() ? nullptr : parents[static_cast<std::size_t>(rank)];
}

void Worker::begin_member(Meter& meter) {
  const RoundPlan& plan = state_.plan;
  const int done = static_cast<int>(state_.members.size());
  const bool start = done < plan.starts;
  const bool fresh =
      problem_.surroundings() == nullptr &&
      (start || (plan.members > 1 && state_.random.chance(tuning::new_member_chance)));
  const Solution* parent = fresh ? nullptr : draw_parent();
  // A run's first solution is a new division, and need not be built twice.
  const bool first_of_run = start && done == 0 && state_.clock == 0;
  const Solution member = first_of_run ? state_.best : builder_.build(parent, state_.random, meter);
  state_.annealing.assign(2, member);
  if (has_long_routes(problem_)) {
    descend(meter);
  }
  const double now = meter.now();
  const double seconds = start ? (plan.multistart_end - now) / (plan.starts - done)
                               : (plan.annealing_end - now) / (plan.members - done);
  state_.cooling = (parent == nullptr ? fresh_cooling : reheat_cooling)(
      problem_, now, now + std::max(seconds, 0.0), state_.random);
  if (parent == nullptr && !member.multipliers.empty()) {
    // Under a soft objective, routes would leave the clusters that they were sent to share.
    AnnealingLevel& first = state_.cooling.first;
    first.softness = std::max(0.1 * first.softness, state_.cooling.last.softness);
  }
}

void Worker::anneal_member(double until, Meter& meter) {
  if (state_.annealing.empty()) {
    begin_member(meter);
  }
  if (!anneal(until, meter)) {
    return;
  }
  // The end of an anneal has the shorter total, which crossing needs.
  state_.members.push_back(
      std::move(has_short_routes(problem_) ? state_.annealing.back() : state_.annealing.front()));
  state_.annealing.clear();
  if (std::ssize(state_.members) >= state_.plan.members ||
      meter.now() >= state_.plan.annealing_end) {
    begin_crossing(meter.now());
  }
}

void Worker::begin_crossing(double now) {
  if (!state_.elites.empty() && state_.plan.members > 1) {
    state_.members.push_back(state_.elites.front());
  }
  if (state_.members.size() < 2) {
    begin_polishing();
    return;
  }
  edge_assembly().frequencies().recount(state_.members);
  state_.stage = Stage::crossing;
  state_.turn = state_.pass_improvements = state_.idle_passes = 0;
  state_.pass_differences = 0;
  state_.pass_begin = now;
  state_.cycles_per_child = 1;
}

void Worker::cross(Meter& meter) {
  const RoundPlan& plan = state_.plan;
  std::vector<Solution>& members = state_.members;
  const int immigrants = static_cast<int>(state_.immigrants.size());
  Random& random = state_.random;
  Solution& parent = members[state_.turn];
  const Solution& donor = immigrants > 0 && random.chance(tuning::immigrant_donor_chance)
                              ? state_.immigrants[random.below(immigrants)]
                              : members[(state_.turn + 1) % members.size()];
  // Passes without a gain hurry the objective on, which may open new gains.
  const double progress =
      std::clamp((meter.now() - plan.annealing_end) / (plan.crossing_end - plan.annealing_end) +
                     static_cast<double>(state_.idle_passes) / tuning::most_idle_passes,
                 0.0, 1.0);
  const EdgeAssembly::Outcome outcome =
      edge_assembly().improve(parent, donor, crossing_objective(problem_, parent, progress),
                              state_.cycles_per_child, random, meter);
  note(parent);
  state_.pass_differences += outcome.differences;
  state_.pass_improvements += outcome.improved ? 1 : 0;
  if (++state_.turn == std::ssize(members)) {
    end_pass(meter.now());
  }
}

void Worker::end_pass(double now) {
  const double passes_left = (state_.plan.crossing_end - now) / (now - state_.pass_begin + 1e-9);
  state_.idle_passes = state_.pass_improvements > 0 ? 0 : state_.idle_passes + 1;
  if (passes_left < 1 || state_.idle_passes >= tuning::most_idle_passes) {
    begin_polishing();
    return;
  }
  // As few cycles to a child as still let the members converge in time.
  const double differences =
      static_cast<double>(state_.pass_differences) / static_cast<double>(state_.members.size());
  state_.cycles_per_child = static_cast<int>(
      std::clamp(std::round(0.7 * differences / passes_left), 1.0, most_cycles_per_child));
  state_.random.shuffle(state_.members);
  state_.turn = state_.pass_improvements = 0;
  state_.pass_differences = 0;
  state_.pass_begin = now;
}

void Worker::begin_polishing() {
  std::ranges::stable_sort(state_.members, {}, [&](const Solution& member) {
    return longest_after_polishing(problem_, member, state_.best);
  });
  keep_best(state_.members);
  state_.stage = Stage::polishing;
  state_.turn = 0;
}

void Worker::polish(double until, Meter& meter) {
  const RoundPlan& plan = state_.plan;
  std::vector<Solution>& members = state_.members;
  // Each member once, then the best a few times more.
  const int count = static_cast<int>(members.size());
  const int polishes = count + (plan.members > 1 || regroups_ ? further_polishes : 0);
  Solution& member = members[state_.turn < count ? state_.turn : 0];
  if (state_.annealing.empty()) {
    const double now = meter.now();
    const double covering = plan.covering_seconds(problem_);
    const double each =
        (regroups_ ? plan.polishing_seconds() : plan.end - plan.crossing_end - covering) / polishes;
    if (const double spare = plan.end - now - each * further_polishes;
        regroups_ && state_.turn == count && spare > 0) {
      regroup(problem_, spare, member, state_.random, meter);
      note(member);
      return;
    }
    const bool fills = plan.last && (state_.turn >= count || !regroups_);
    const double left = plan.end - now - (state_.turn < count ? covering : 0);
    const double seconds = fills ? left / (polishes - state_.turn) : each;
    state_.cooling = polish_cooling(now, now + std::max(seconds, 0.0), state_.random);
    state_.annealing.assign(2, member);
  }
  if (!anneal(until, meter)) {
    return;
  }
  if (state_.annealing.back().score < member.score) {
    member = std::move(state_.annealing.back());
  }
  state_.annealing.clear();
  if (++state_.turn >= count) {
    std::ranges::stable_sort(members, {}, &Solution::score);
  }
  if (pools_routes_ && state_.turn == count) {
    combine_routes(meter);
  }
  if (state_.turn >= polishes) {
    state_.stage = Stage::between_rounds;
  }
}

void Worker::combine_routes(Meter& meter) {
  const double until = meter.now() + state_.plan.covering_seconds(problem_);
  state_.pool.drop_longer_than(state_.best.score.longest);
  while (std::optional<Solution> found =
             find_better_cover(problem_, state_.pool, state_.best, until, state_.random, meter)) {
    note(*found);
    state_.members.front() = std::move(*found);
  }
}

bool Worker::anneal(double until, Meter& meter) {
  if (pools_routes_) {
    annealer_.collect_routes(state_.pool, state_.best.score.longest);
  }
  // Taking up and putting down a huge solution must not be most of the work.
  const double shortest = meter.now() + 200e-9 * problem_.nodes();
  annealer_.run(state_.cooling, std::min(std::max(until, shortest), state_.cooling.end),
                state_.annealing.front(), state_.annealing.back(), state_.random, meter);
  note(state_.annealing.back());
  if (meter.now() < state_.cooling.end) {
    return false;
  }
  finished_.push_back(state_.annealing.back());
  return true;
}

}  // namespace mtsp
