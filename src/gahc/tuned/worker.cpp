#include "gahc/tuned/worker.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mtsp {
namespace {

constexpr std::size_t most_guests = 8;

bool is_better(const Solution& one, const Solution& other) {
  return std::pair(one.score.longest, one.score.total) <
         std::pair(other.score.longest, other.score.total);
}

/// Equal scores mean equal routes, whichever salesman has them and whichever way they run.
bool is_alike(const Solution& one, const Solution& other) {
  return !one.score.better_than(other.score) && !other.score.better_than(one.score);
}

std::size_t elite_count(const RoundPlan& plan) { return 1 + plan.members / 8; }

}  // namespace

Worker::Worker(const Problem& problem, const Founder& founder, int most_members, WorkerState state)
    : problem_(problem),
      founder_(founder),
      most_members_(most_members),
      state_(std::move(state)),
      annealer_(problem) {
  if (state_.stage == Stage::crossing) {
    edge_assembly().census().recount(state_.members);
  }
}

void Worker::work(Meter meter, double until, std::optional<double> horizon) {
  while (meter.now() < until) {
    switch (state_.stage) {
      case Stage::between_rounds:
        begin_round(meter.now(), horizon);
        break;
      case Stage::raising:
        raise(until, meter);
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

void Worker::begin_round(double now, std::optional<double> horizon) {
  std::vector<Solution>& elites = state_.elites;
  std::vector<Solution>& members = state_.members;
  state_.plan = state_.plan.next(problem_, most_members_, now, horizon);
  const bool stuck = !elites.empty() && !members.empty() &&
                     members.front().score.longest >= elites.front().score.longest * (1 - 1e-9) &&
                     state_.plan.natural_seconds > 2000 * 1e-6 * problem_.nodes();
  members.insert(members.end(), elites.begin(), elites.end());
  if (state_.plan.last && !members.empty()) {
    members.push_back(state_.best);
  }
  std::ranges::stable_sort(members, is_better);
  members.erase(std::unique(members.begin(), members.end(), is_alike), members.end());
  members.resize(stuck && !state_.plan.last ? 0
                                            : std::min(members.size(), elite_count(state_.plan)));
  elites = std::exchange(members, {});
  state_.stage = Stage::raising;
}

void Worker::raise(double until, Meter& meter) {
  const RoundPlan& plan = state_.plan;
  Random& random = state_.random;
  if (state_.annealing.empty()) {
    const bool fresh =
        state_.elites.empty() || (plan.members > 1 && random.chance(plan.last ? 0.2 : 0.5));
    const Solution* guide =
        fresh
            ? nullptr
            : &state_
                   .elites[random.below(1 + random.below(static_cast<int>(state_.elites.size())))];
    Solution start = founder_.found(guide, random, meter);
    if (fresh && 1 && problem_.symmetric())
      annealer_.descend(start, meter);
    const double now = meter.now();
    const double end = now + std::max(plan.raising_end - now, 0.0) /
                                 static_cast<double>(plan.members - state_.members.size());
    state_.cooling = (fresh ? fresh_cooling : reheat_cooling)(problem_, start, now, end, random);
    state_.annealing.assign(2, start);
  }
  if (!anneal(until, meter)) {
    return;
  }
  state_.members.push_back(std::move(state_.annealing.front()));
  state_.annealing.clear();
  if (std::ssize(state_.members) >= plan.members || meter.now() >= plan.raising_end) {
    begin_crossing(meter.now());
  }
}

void Worker::begin_crossing(double now) {
  if (1 && !state_.elites.empty() && state_.plan.members > 1) {
    state_.members.push_back(state_.elites.front());
  }
  if (state_.members.size() < 2) {
    begin_polishing(now);
    return;
  }
  edge_assembly().census().recount(state_.members);
  state_.stage = Stage::crossing;
  state_.turn = state_.pass_improvements = state_.idle_passes = 0;
  state_.pass_differences = 0;
  state_.pass_begin = now;
  state_.cycles_per_child = 1;
}

void Worker::cross(Meter& meter) {
  const RoundPlan& plan = state_.plan;
  std::vector<Solution>& members = state_.members;
  Random& random = state_.random;
  Solution& parent = members[state_.turn];
  const bool guest = !state_.guests.empty() && random.chance(0.3);
  const Solution& donor = guest
                              ? state_.guests[random.below(static_cast<int>(state_.guests.size()))]
                              : members[(state_.turn + 1) % members.size()];
  const double progress = std::clamp(
      (meter.now() - plan.raising_end) / (plan.crossing_end - plan.raising_end), 0.0, 1.0);
  const EdgeAssembly::Outcome outcome = edge_assembly().improve(
      parent, donor,
      crossing_objective(problem_, parent, std::min(1.0, progress + state_.idle_passes * 0)),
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
  const double differences =
      static_cast<double>(state_.pass_differences) / static_cast<double>(state_.members.size());
  state_.idle_passes = state_.pass_improvements > 0 ? 0 : state_.idle_passes + 1;
  if (passes_left < 1 || state_.idle_passes >= 20) {
    begin_polishing(now);
    return;
  }
  // As few cycles to a child as still let the members converge in time.
  state_.cycles_per_child =
      static_cast<int>(std::clamp(0.7 * differences / passes_left + 0.5, 1.0, 50.0));
  state_.random.shuffle(state_.members);
  state_.turn = state_.pass_improvements = 0;
  state_.pass_differences = 0;
  state_.pass_begin = now;
}

void Worker::begin_polishing([[maybe_unused]] double now) {
  std::vector<Solution>& members = state_.members;
  const auto promise = [&](const Solution& member) {
    return smooth_longest(member.lengths, 5 * problem_.spacing(), 0.1);
  };
  std::ranges::stable_sort(members, {}, promise);
  members.erase(std::unique(members.begin(), members.end(), is_alike), members.end());
  members.resize(std::min(members.size(), elite_count(state_.plan)));
  state_.stage = Stage::polishing;
  state_.turn = 0;
}

void Worker::polish(double until, Meter& meter) {
  const RoundPlan& plan = state_.plan;
  std::vector<Solution>& members = state_.members;
  // Each member once, then the best a few times more.
  const int count = static_cast<int>(members.size());
  const int polishes = count + (plan.members > 1 ? 2 : 0);
  Solution& member = members[state_.turn < count ? state_.turn : 0];
  if (state_.annealing.empty()) {
    const double now = meter.now();
    const double left =
        plan.last ? plan.end - now : std::min(plan.end - now, plan.end - plan.crossing_end);
    const double seconds = std::max(
        plan.last ? left / (polishes - state_.turn) : (plan.end - plan.crossing_end) / polishes,
        0.0);
    state_.cooling = polish_cooling(problem_, member, now, now + seconds, state_.random);
    state_.annealing.assign(2, member);
  }
  if (!anneal(until, meter)) {
    return;
  }
  if (is_better(state_.annealing.back(), member)) {
    member = std::move(state_.annealing.back());
  }
  state_.annealing.clear();
  if (++state_.turn >= count) {
    std::ranges::stable_sort(members, is_better);
  }
  if (state_.turn >= polishes) {
    state_.stage = Stage::between_rounds;
  }
}

bool Worker::anneal(double until, Meter& meter) {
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

bool Worker::welcome(const Solution& migrant) {
  const auto alike = [&](const Solution& resident) { return is_alike(resident, migrant); };
  std::vector<Solution>& guests = state_.guests;
  if (migrant.score.better_than(state_.best.score)) {
    state_.best = migrant;
    if (state_.stage == Stage::polishing) {
      if (is_better(migrant, state_.members.front()) && state_.turn > 0)
        state_.members.front() = migrant;
      else
        state_.elites.insert(state_.elites.begin(), migrant);
    } else {
      state_.elites.insert(state_.elites.begin(), migrant);
    }
    state_.elites.resize(std::min(state_.elites.size(), elite_count(state_.plan)));
    return true;
  }
  if (alike(state_.best) || std::ranges::any_of(guests, alike) ||
      std::ranges::any_of(state_.members, alike)) {
    return false;
  }
  if (guests.size() >= most_guests) {
    guests.erase(guests.begin());
  }
  guests.push_back(migrant);
  return true;
}

}  // namespace mtsp
