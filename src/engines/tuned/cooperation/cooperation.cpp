#include "engines/tuned/cooperation/cooperation.hpp"

#include <algorithm>
#include <cmath>

#include <ctime>
#include <map>
#include <utility>

#include "model/threads.hpp"
#include "mtsp/model/error.hpp"
#include "search/decomposition/long_legs.hpp"
#include "search/decomposition/merge.hpp"
#include "search/decomposition/tail_annealing.hpp"
#include "search/fleet/penalties.hpp"
#include "search/tuning.hpp"

namespace mtsp {
namespace {

/// Every island merges every batch, which takes this long for each city.
constexpr double merge_seconds_per_city = 0.06e-6;
/// Apart from the streams of populations and of migration.
constexpr std::uint64_t cooperation_streams = std::uint64_t{1} << 62U;

enum Purpose : std::uint64_t { for_partition, for_tails, for_limits, for_anchors };

double thread_cpu_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace

Cooperation::Cooperation(const EngineSetup& setup, Solution start)
    : setup_(setup),
      threads_(setup.threads),
      searches_(setup.threads),
      partition_(setup.problem),
      usage_(setup.threads) {
  if (setup.problem.roams()) {
    anchors_.emplace(setup.problem);
  }
  shared_.workers = setup.islands * setup.threads;
  shared_.balance.potentials.resize(start.routes());
  shared_.balance.excess.resize(start.routes());
  shared_.balance.regions_of_route.resize(start.routes());
  start.multipliers.assign(start.routes(), 1);
  shared_.best = start;
  shared_.current = std::move(start);
}

Cooperation::Cooperation(const EngineSetup& setup, CooperationState saved)
    : Cooperation(setup, Solution{}) {
  shared_ = std::move(saved.shared);
  if (saved.threads.empty()) {
    abandon_round();
    return;
  }
  threads_ = std::move(saved.threads);
  resume_pass();
  for (int thread = 0; thread < setup.threads; ++thread) {
    if (std::optional<RegionSearch::Saved>& search = saved.searches[thread];
        search && batch_under_way()) {
      resume_search(thread, std::move(*search));
    }
  }
}

void Cooperation::resume_search(int thread, RegionSearch::Saved saved) {
  std::unique_ptr<Region> region = cut_region(region_of(thread, threads_[thread].slot));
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

CooperationState Cooperation::save() const {
  CooperationState state{shared_, threads_, {}};
  for (const std::unique_ptr<RegionSearch>& search : searches_) {
    state.searches.push_back(search ? std::optional(search->save()) : std::nullopt);
  }
  return state;
}

void Cooperation::resume_pass() {
  if (shared_.last_slot > 0 || (!between_rounds() && pass().kind == RegionPass::Kind::recombine)) {
    draw_partition();
    load_routes();
  }
}

void Cooperation::adopt(SharedState state) {
  if (encode(state) != encode(shared_)) {
    shared_ = std::move(state);
    drop_own_work();
    resume_pass();
  }
}

void Cooperation::replace_solution(const Solution& solution) {
  shared_.best = shared_.current = solution;
  shared_.current.multipliers.assign(solution.routes(), 1);
  shared_.current.prices = {};
  abandon_round();
}

void Cooperation::abandon_round() {
  if (!between_rounds()) {
    shared_.round = shared_.round.abandoned();
    shared_.pass = 0;
  }
  shared_.first_slot = shared_.last_slot = 0;
  shared_.workers = setup_.islands * setup_.threads;
  drop_own_work();
}

void Cooperation::drop_own_work() {
  threads_.assign(setup_.threads, {.slot = shared_.first_slot});
  for (std::unique_ptr<RegionSearch>& search : searches_) {
    search.reset();
  }
}

double Cooperation::seconds_for(double effort) const {
  return 1e-6 * effort * setup_.problem.nodes() / (shared_.workers * shared_.usage.share());
}

double Cooperation::closing_seconds() const {
  return 1e-3 + merge_seconds_per_city * setup_.problem.nodes() / shared_.usage.share();
}

void Cooperation::begin_round(double now, std::optional<double> horizon) {
  std::optional<double> effort_left;
  if (horizon) {
    effort_left = (*horizon - now - closing_seconds()) / seconds_for(1);
  }
  shared_.round = shared_.round.next(setup_.problem, shared_.workers, shared_.balance.border_share,
                                     effort_left);
  shared_.pass = 0;

  shared_.round_pace = seconds_for(1);
  shared_.round_end = now + shared_.round_pace * effort_left_in_round();
}

double Cooperation::effort_left_in_round() const {
  double effort = 0;
  for (const RegionPass& later : std::span(shared_.round.passes).subspan(shared_.pass)) {
    effort += later.effort;
  }
  return effort;
}

/// Passes can outlast their plan, and a round that ended while still hot would be lost.
void Cooperation::skip_overdue_passes(double now) {
  const std::vector<RegionPass>& passes = shared_.round.passes;
  const auto anneals = [&](std::size_t pass) {
    return pass < passes.size() && passes[pass].kind == RegionPass::Kind::anneal;
  };
  while (anneals(shared_.pass) && anneals(shared_.pass + 1) &&
         shared_.round_end - now < shared_.round_pace * (effort_left_in_round() - pass().effort)) {
    ++shared_.pass;
  }
}

Random Cooperation::pass_random(std::uint64_t purpose) const {
  return Random(setup_.settings.seed + purpose, cooperation_streams + shared_.passes_begun);
}

void Cooperation::draw_partition() {
  const Random random = pass_random(for_partition);
  if (pass().route_groups > 0) {
    partition_.draw_by_routes(pass().regions, pass().route_groups, shared_.pass_start, random,
                              setup_.threads);
  } else {
    partition_.draw(pass().regions, random, setup_.threads);
  }
}

void Cooperation::load_routes() {
  if (anchors_) {
    // The same throughout a round, since a recombining pass must find the regions that evolved.
    Random random(setup_.settings.seed + for_anchors,
                  cooperation_streams + shared_.round.passes.size());
    anchors_->drop(shared_.current, random);
  }
  routes_.load(setup_.problem, shared_.current);
  if (!setup_.problem.route_cost().plain()) {
    routes_.measure(searched());
  }
  idle_routes_.clear();
  for (int route = 0; route < shared_.current.routes(); ++route) {
    if (shared_.current.route(route).empty()) {
      idle_routes_.push_back(route);
    }
  }
}

void Cooperation::begin_pass(double now) {
  shared_.pass_end =
      now + std::max(shared_.round_end - now, 0.0) * pass().effort / effort_left_in_round();
  // Recombining needs the regions that were evolved, under the same objective.
  if (pass().kind != RegionPass::Kind::recombine && pass().kind != RegionPass::Kind::long_legs) {
    ++shared_.passes_begun;
    shared_.pass_start = pass().route_groups > 0 ? shared_.current : Solution{};
    draw_partition();
    shared_.balance =
        BalancePlan::make(setup_.problem, shared_.current, routes_, partition_, setup_.threads);
  }
}

void Cooperation::begin_batch(double now, double merge_interval) {
  load_routes();
  if (shared_.first_slot == 0) {
    skip_overdue_passes(now);
    begin_pass(now);
  }
  const int slots_left = slots() - shared_.first_slot;
  const double seconds_left = std::max(shared_.pass_end - now, 1e-9);
  const double shortest = std::max(tuning::merges_per_batch * merge_seconds_per_city *
                                       setup_.problem.nodes() / shared_.usage.share(),
                                   merge_interval);
  // Exchanging tails between batches would outdate the balance plan.
  const int most_batches = pass().tail_softness > 0 ? 1 : slots_left;
  const int batches =
      static_cast<int>(std::clamp<double>(seconds_left / shortest, 1, most_batches));
  const int count = (slots_left + batches - 1) / batches;
  shared_.last_slot = shared_.first_slot + count;
  shared_.batch_end = now + seconds_left * count / slots_left;
  if (merge_interval > 0) {
    const double intervals = std::max(std::round((shared_.batch_end - now) / merge_interval), 1.0);
    // A hair early, so that rounding cannot put it off by an interval.
    shared_.batch_end = now + (intervals - 1e-3) * merge_interval;
  }
  for (ThreadState& thread : threads_) {
    thread.slot = shared_.first_slot;
  }
}

/// The regions of one slot lie far apart, so that their changes seldom clash.
int Cooperation::region_of(int thread, int slot) const {
  return ((setup_.island * setup_.threads + thread) * slots() + slot) % pass().regions;
}

std::unique_ptr<Region> Cooperation::cut_region(int index) const {
  const Problem& problem = searched();
  const double phase = pass_random(for_limits).uniform();
  if (pass().kind == RegionPass::Kind::long_legs) {
    std::unique_ptr<Region> region =
        Region::cut(problem, routes_, ends_of_long_legs(problem, shared_.current), {}, phase);
    if (region != nullptr) {
      // So soft that it lowers the total: the later passes even out the routes.
      region->set_objective(std::vector<double>(region->salesmen().size()),
                            problem.spacing() + shared_.current.score.longest, 0.5);
    }
    return region;
  }
  const std::vector<int> cities = partition_.cities_of(index);
  // A few of the idle salesmen, and never one that another region has.
  constexpr std::size_t most_idle = 16;
  std::vector<int> idle;
  for (std::size_t rank = (index + shared_.passes_begun) % pass().regions;
       rank < idle_routes_.size() && idle.size() < most_idle; rank += pass().regions) {
    idle.push_back(idle_routes_[rank]);
  }
  std::unique_ptr<Region> region = Region::cut(problem, routes_, cities, idle, phase);
  if (region != nullptr) {
    shared_.balance.instruct(problem, routes_, cities, shared_.current.multipliers, pass().softness,
                             *region);
    region->set_prices(problem, shared_.current.prices);
  }
  return region;
}

void Cooperation::work(const Meter& meter, double now, double until, std::optional<double> horizon,
                       double merge_interval) {
  if (!batch_under_way()) {
    if (between_rounds()) {
      if (horizon && *horizon - now < 2 * closing_seconds()) {
        return;
      }
      begin_round(now, horizon);
    }
    begin_batch(now, merge_interval);
  }
  const double wall = meter.now();
  run_on_threads(setup_.threads, [&](int thread) {
    const double cpu = thread_cpu_seconds();
    work_on_thread(
        thread, merge_interval > 0 ? Meter::counting(std::max(now, threads_[thread].clock)) : meter,
        until, horizon ? *horizon - closing_seconds() : INFINITY);
    if (merge_interval == 0) {
      usage_[thread].cpu_seconds += thread_cpu_seconds() - cpu;
      usage_[thread].wall_seconds += meter.now() - wall;
    }
  });
}

void Cooperation::work_on_thread(int thread, Meter meter, double until, double run_end) {
  ThreadState& state = threads_[thread];
  std::unique_ptr<RegionSearch>& search = searches_[thread];
  const int worker = setup_.island * setup_.threads + thread;
  // A slow worker leaves its last regions as they are, and holds no other up. But no later work is
  // worth as much as a descent.
  const double deadline = pass().kind == RegionPass::Kind::descend
                              ? std::max(run_end, shared_.batch_end)
                              : shared_.batch_end;
  while (state.slot < shared_.last_slot && (meter.now() < until || until >= deadline)) {
    const int index = region_of(thread, state.slot);
    if (search == nullptr) {
      const double now = meter.now();
      const double end = now + (shared_.batch_end - now) / (shared_.last_slot - state.slot);
      std::unique_ptr<Region> region =
          now < deadline || state.slot == shared_.first_slot ? cut_region(index) : nullptr;
      if (region == nullptr) {
        ++state.slot;
        continue;
      }
      const Random random(
          setup_.settings.seed + shared_.passes_begun * 0x10001,
          cooperation_streams + (std::uint64_t{1} << 32U) * (worker + 1) + state.slot);
      search = std::make_unique<RegionSearch>(setup_, std::move(region), pass(),
                                              std::exchange(state.found, {}), end, random, meter);
    }
    if (search->work(meter, until)) {
      RegionOutcome& outcome = state.outcomes.emplace_back();
      outcome.changes = search->region().changes_to(search->outcome());
      outcome.changes.region = index;
      if (pass().tail_softness > 0) {
        outcome.changes.swaps = leg_swaps_of(*search);
      }
      if (recombines_next()) {
        outcome.solution = search->outcome();
      }
      search.reset();
      ++state.slot;
    }
  }
  state.clock = meter.now();
}

std::vector<LegSwap> Cooperation::leg_swaps_of(const RegionSearch& search) const {
  const Problem& problem = setup_.problem;
  const double dearest = (4 * pass().last_temperature + 0.6) * problem.spacing();
  const int most = std::min(problem.salesmen(), problem.cities() / tuning::swaps_per_route) *
                   tuning::swaps_per_route;
  return search.region().leg_swaps(search.outcome(), dearest, 1 + most / pass().regions);
}

bool Cooperation::batch_done() const {
  return batch_under_way() && std::ranges::all_of(threads_, [&](const ThreadState& thread) {
           return thread.slot >= shared_.last_slot;
         });
}

std::string Cooperation::contribution() const {
  Contribution own;

  for (int thread = 0; thread < setup_.threads; ++thread) {
    own.outcomes.insert(own.outcomes.end(), threads_[thread].outcomes.begin(),
                        threads_[thread].outcomes.end());
    own.usage.add(usage_[thread]);
  }
  return encode(own);
}

void Cooperation::merge(std::span<const std::string> contributions) {
  const bool recombines = recombines_next();
  std::map<int, RegionChanges> best_by_region;
  constexpr double memory = 0.8;
  shared_.usage = {memory * shared_.usage.cpu_seconds, memory * shared_.usage.wall_seconds};
  for (const std::string& message : contributions) {
    Contribution contribution = decode_contribution(message);
    shared_.usage.add(contribution.usage);
    for (RegionOutcome& outcome : contribution.outcomes) {
      const int region = outcome.changes.region;
      for (int thread = 0; recombines && thread < setup_.threads; ++thread) {
        if (region_of(thread, 0) == region) {
          threads_[thread].found.push_back(outcome.solution);
        }
      }
      const auto known = best_by_region.find(region);
      if (!recombines &&
          (known == best_by_region.end() || outcome.changes.gain > known->second.gain)) {
        best_by_region[region] = std::move(outcome.changes);
      }
    }
  }

  std::vector<RegionChanges> changes;
  changes.reserve(best_by_region.size());
  for (auto& [region, found] : best_by_region) {
    changes.push_back(std::move(found));
  }
  merge_regions(searched(), changes, shared_.current);
  if (pass().tail_softness > 0) {
    exchange_tails(changes);
  }
  if (anchors_ && !recombines) {
    Random random = pass_random(for_anchors);
    anchors_->turn(shared_.current, random);
  }
  shared_.current.evaluate(setup_.problem);
  if (shared_.current.score.better_than(shared_.best.score)) {
    shared_.best = shared_.current;
  }
  end_batch();
}

void Cooperation::exchange_tails(std::span<const RegionChanges> regions) {
  const Problem& problem = searched();
  std::vector<LegSwap> swaps;
  for (const RegionChanges& region : regions) {
    swaps.insert(swaps.end(), region.swaps.begin(), region.swaps.end());
  }
  routes_.load(problem, shared_.current);
  routes_.measure(problem);
  Random random = pass_random(for_tails);
  if (!problem.directed() && shared_.pass % tuning::passes_per_split == 2 &&
      split_long_legs(problem, routes_, random, shared_.current)) {
    routes_.load(problem, shared_.current);
    routes_.measure(problem);
  }
  anneal_tails(problem, swaps, pass().last_temperature * problem.spacing(),
               pass().tail_softness * shared_.balance.scale, routes_, random, shared_.current);
}

void Cooperation::end_batch() {
  for (ThreadState& thread : threads_) {
    thread.outcomes.clear();
  }
  usage_.assign(setup_.threads, {});
  shared_.first_slot = shared_.last_slot;
  if (shared_.first_slot < slots()) {
    return;
  }
  if (pass().kind == RegionPass::Kind::anneal) {
    shared_.balance.update_multipliers(setup_.problem, pass().softness, shared_.current);
  }
  if (const RouteCost& cost = setup_.problem.route_cost();
      cost.has_limits() && !cost.needs_whole_routes() &&
      pass().kind != RegionPass::Kind::long_legs) {
    update_room_prices(setup_.problem, pass().last_temperature, shared_.current);
  }
  shared_.first_slot = shared_.last_slot = 0;
  ++shared_.pass;
}

}  // namespace mtsp
