#include "engines/tuned/cooperation/region_crew.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <utility>

#include "model/threads.hpp"
#include "mtsp/model/error.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

double thread_cpu_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace

RegionCrew::RegionCrew(const EngineSetup& setup, const RegionBoard& board)
    : setup_(setup),
      board_(board),
      threads_(setup.threads),
      searches_(setup.threads),
      usage_(setup.threads) {}

void RegionCrew::follow(Briefing briefing) {
  const bool goes_on = schedule().batch_under_way() && briefing.schedule.batch_under_way();
  briefing_ = std::move(briefing);
  for (int thread = 0; !goes_on && thread < setup_.threads; ++thread) {
    ThreadState& state = threads_[thread];
    state.slot = schedule().first_slot;
    state.outcomes.clear();
    if (!briefing_.found.empty()) {
      state.found = std::move(briefing_.found[thread]);
    } else if (schedule().between_rounds()) {
      state.found.clear();
    }
    searches_[thread].reset();
    usage_[thread] = {};
  }
  if (std::optional<CrewState> saved = std::exchange(saved_, std::nullopt)) {
    resume(std::move(*saved));
  }
}

void RegionCrew::resume(CrewState saved) {
  if (saved.threads.empty() || encode(saved.schedule) != encode(schedule())) {
    return;
  }
  threads_ = std::move(saved.threads);
  for (int thread = 0; thread < setup_.threads; ++thread) {
    if (std::optional<RegionSearch::Saved>& search = saved.searches[thread];
        search && schedule().batch_under_way()) {
      resume_search(thread, std::move(*search));
    }
  }
}

void RegionCrew::resume_search(int thread, RegionSearch::Saved saved) {
  std::unique_ptr<Region> region =
      cut_region(schedule().region_of(worker_of(thread), threads_[thread].slot));
  const auto evaluate = [&](Solution& solution) {
    if (region == nullptr || !is_valid(region->problem(), solution)) {
      throw InputError("a saved solution does not solve its region");
    }
    solution.evaluate(region->problem());
  };
  WorkerState& state = saved.state;
  evaluate(state.best);
  for (std::vector<Solution>* list : {&state.elites, &state.members, &state.annealing}) {
    std::ranges::for_each(*list, evaluate);
  }
  searches_[thread] =
      std::make_unique<RegionSearch>(setup_, std::move(region), pass(), std::move(saved));
}

CrewState RegionCrew::save() const {
  CrewState state{schedule(), threads_, {}};
  for (const std::unique_ptr<RegionSearch>& search : searches_) {
    state.searches.push_back(search ? std::optional(search->save()) : std::nullopt);
  }
  return state;
}

std::unique_ptr<Region> RegionCrew::cut_region(int index) const {
  const Problem& problem = board_.problem();
  const RouteView routes = board_.routes();
  const std::vector<int> cities(board_.cities().begin() + briefing_.region_offsets.at(index),
                                board_.cities().begin() + briefing_.region_offsets.at(index + 1));
  const double phase = schedule().random(setup_.settings.seed, PassSchedule::for_limits).uniform();
  if (pass().kind == RegionPass::Kind::long_legs) {
    std::unique_ptr<Region> region = Region::cut(problem, routes, cities, {}, phase);
    if (region != nullptr) {
      // So soft that it lowers the total: the later passes even out the routes.
      region->set_objective(std::vector<double>(region->salesmen().size()),
                            problem.spacing() + briefing_.longest, 0.5);
    }
    return region;
  }
  // A few of the idle salesmen, and never one that another region has.
  constexpr std::size_t most_idle = 16;
  std::vector<int> idle;
  for (std::size_t rank = (index + schedule().passes_begun) % pass().regions;
       rank < briefing_.idle_routes.size() && idle.size() < most_idle; rank += pass().regions) {
    idle.push_back(briefing_.idle_routes[rank]);
  }
  std::unique_ptr<Region> region = Region::cut(problem, routes, cities, idle, phase);
  if (region != nullptr) {
    briefing_.balance.instruct(problem, routes, cities, briefing_.multipliers, pass().softness,
                               *region);
    region->set_prices(problem, briefing_.prices);
  }
  return region;
}

void RegionCrew::work(const Meter& meter, double now, double until, std::optional<double> horizon,
                      bool counts) {
  if (!schedule().batch_under_way()) {
    return;
  }
  const double wall = meter.now();
  run_on_threads(setup_.threads, [&](int thread) {
    const double cpu = thread_cpu_seconds();
    work_on_thread(thread, counts ? Meter::counting(std::max(now, threads_[thread].clock)) : meter,
                   until,
                   horizon ? *horizon - schedule().closing_seconds(setup_.problem) : INFINITY);
    if (!counts) {
      usage_[thread].cpu_seconds += thread_cpu_seconds() - cpu;
      usage_[thread].wall_seconds += meter.now() - wall;
    }
  });
}

void RegionCrew::work_on_thread(int thread, Meter meter, double until, double run_end) {
  const PassSchedule& plan = schedule();
  ThreadState& state = threads_[thread];
  std::unique_ptr<RegionSearch>& search = searches_[thread];
  const int worker = worker_of(thread);
  // A slow worker leaves its last regions as they are, and holds no other up. But no later work is
  // worth as much as a descent.
  const double deadline =
      pass().kind == RegionPass::Kind::descend ? std::max(run_end, plan.batch_end) : plan.batch_end;
  while (state.slot < plan.last_slot && (meter.now() < until || until >= deadline)) {
    const int index = plan.region_of(worker, state.slot);
    if (search == nullptr) {
      const double now = meter.now();
      const double end = now + (plan.batch_end - now) / (plan.last_slot - state.slot);
      std::unique_ptr<Region> region =
          now < deadline || state.slot == plan.first_slot ? cut_region(index) : nullptr;
      if (region == nullptr) {
        ++state.slot;
        continue;
      }
      const Random random(
          setup_.settings.seed + plan.passes_begun * 0x10001,
          cooperation_streams + (std::uint64_t{1} << 32U) * (worker + 1) + state.slot);
      search = std::make_unique<RegionSearch>(setup_, std::move(region), pass(),
                                              std::exchange(state.found, {}), end, random, meter);
    }
    if (search->work(meter, until)) {
      state.outcomes.push_back(outcome_of(*search, index));
      search.reset();
      ++state.slot;
    }
  }
  state.clock = meter.now();
}

RegionOutcome RegionCrew::outcome_of(const RegionSearch& search, int region) const {
  RegionOutcome outcome{search.region().changes_to(search.outcome()),
                        schedule().recombines_next() ? search.outcome() : Solution{}};
  outcome.changes.region = region;
  if (pass().tail_softness > 0) {
    const Problem& problem = setup_.problem;
    const double dearest = (4 * pass().last_temperature + 0.6) * problem.spacing();
    const int most = std::min(problem.salesmen(), problem.cities() / tuning::swaps_per_route) *
                     tuning::swaps_per_route;
    outcome.changes.swaps =
        search.region().leg_swaps(search.outcome(), dearest, 1 + most / pass().regions);
  }
  return outcome;
}

bool RegionCrew::batch_done() const {
  return schedule().batch_under_way() &&
         std::ranges::all_of(threads_, [&](const ThreadState& thread) {
           return thread.slot >= schedule().last_slot;
         });
}

Contribution RegionCrew::contribution() const {
  Contribution own;
  for (int thread = 0; thread < setup_.threads; ++thread) {
    own.outcomes.insert(own.outcomes.end(), threads_[thread].outcomes.begin(),
                        threads_[thread].outcomes.end());
    own.usage.add(usage_[thread]);
  }
  return own;
}

}  // namespace mtsp
