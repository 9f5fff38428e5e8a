#include "engines/tuned/cooperation/shared_solution.hpp"

#include <algorithm>
#include <utility>

#include "search/decomposition/long_legs.hpp"
#include "search/decomposition/merge.hpp"
#include "search/decomposition/tail_annealing.hpp"
#include "search/fleet/penalties.hpp"
#include "search/tuning.hpp"

namespace mtsp {

SharedSolution::SharedSolution(const EngineSetup& setup, RegionBoard& board, SharedState state)
    : setup_(setup), board_(board), state_(std::move(state)), partition_(setup.problem) {
  if (setup.problem.roams()) {
    anchors_.emplace(setup.problem, board.problem());
  }
  const PassSchedule& schedule = state_.schedule;
  if (schedule.last_slot > 0 ||
      (!schedule.between_rounds() && pass().kind == RegionPass::Kind::recombine)) {
    post_routes();
    post_regions();
  }
}

void SharedSolution::post_routes() {
  if (anchors_) {
    // The same throughout a round, since a recombining pass must find the regions that evolved.
    Random stream(setup_.settings.seed + PassSchedule::for_anchors,
                  cooperation_streams + state_.schedule.round.passes.size());
    anchors_->drop(state_.current, stream);
  }
  board_.post_routes(state_.current);
}

void SharedSolution::post_regions() {
  region_offsets_.assign(1, 0);
  const auto post = [&](const std::vector<int>& cities) {
    std::ranges::copy(cities, board_.cities().begin() + region_offsets_.back());
    region_offsets_.push_back(region_offsets_.back() + static_cast<int>(cities.size()));
  };
  if (pass().kind == RegionPass::Kind::long_legs) {
    post(ends_of_long_legs(board_.problem(), state_.current));
    return;
  }
  const Random stream = random(PassSchedule::for_partition);
  if (pass().route_groups > 0) {
    partition_.draw_by_routes(pass().regions, pass().route_groups, state_.pass_start, stream,
                              setup_.threads);
  } else {
    partition_.draw(pass().regions, stream, setup_.threads);
  }
  for (int region = 0; region < pass().regions; ++region) {
    post(partition_.cities_of(region));
  }
}

bool SharedSolution::begin_batch(double now, std::optional<double> horizon, double merge_interval) {
  PassSchedule& schedule = state_.schedule;
  if (schedule.batch_under_way() ||
      (schedule.between_rounds() &&
       !schedule.begin_round(setup_.problem, state_.balance.border_share, now, horizon))) {
    return false;
  }
  evolved_region_.clear();
  found_in_region_.clear();
  post_routes();
  if (schedule.begin_batch(setup_.problem, now, merge_interval)) {
    state_.pass_start = pass().route_groups > 0 ? state_.current : Solution{};
    post_regions();
    state_.balance = BalancePlan::make(setup_.problem, state_.current, board_.routes(), partition_,
                                       setup_.threads);
  } else if (pass().kind == RegionPass::Kind::long_legs) {
    post_regions();
  }
  return true;
}

Briefing SharedSolution::brief(int island) const {
  const Solution& current = state_.current;
  Briefing briefing{state_.schedule, state_.best.score, current.score.longest};
  if (state_.schedule.batch_under_way()) {
    briefing.balance = state_.balance;
    briefing.multipliers = current.multipliers;
    briefing.prices = current.prices;
    briefing.region_offsets = region_offsets_;
    for (int route = 0; route < current.routes(); ++route) {
      if (current.route(route).empty()) {
        briefing.idle_routes.push_back(route);
      }
    }
  }
  for (int thread = 0; !evolved_region_.empty() && thread < setup_.threads; ++thread) {
    const auto found = found_in_region_.find(evolved_region_[island * setup_.threads + thread]);
    briefing.found.push_back(found != found_in_region_.end() ? found->second
                                                             : std::vector<Solution>{});
  }
  return briefing;
}

/// The best changes to each region; none if the workers are to recombine what they have found.
std::vector<RegionChanges> SharedSolution::collect(std::span<const std::string> contributions) {
  PassSchedule& schedule = state_.schedule;
  const bool recombines = schedule.recombines_next();
  for (int worker = 0; recombines && worker < schedule.workers; ++worker) {
    evolved_region_.push_back(schedule.region_of(worker, 0));
  }
  std::map<int, RegionChanges> best_by_region;
  constexpr double memory = 0.8;
  schedule.usage = {memory * schedule.usage.cpu_seconds, memory * schedule.usage.wall_seconds};
  for (const std::string& message : contributions) {
    Contribution contribution = decode_contribution(message);
    schedule.usage.add(contribution.usage);
    for (RegionOutcome& outcome : contribution.outcomes) {
      const int region = outcome.changes.region;
      if (recombines) {
        found_in_region_[region].push_back(std::move(outcome.solution));
      } else if (const auto known = best_by_region.find(region);
                 known == best_by_region.end() || outcome.changes.gain > known->second.gain) {
        best_by_region[region] = std::move(outcome.changes);
      }
    }
  }
  std::vector<RegionChanges> changes;
  changes.reserve(best_by_region.size());
  for (auto& [region, found] : best_by_region) {
    changes.push_back(std::move(found));
  }
  return changes;
}

void SharedSolution::merge(std::span<const std::string> contributions) {
  const std::vector<RegionChanges> changes = collect(contributions);
  merge_regions(board_.problem(), changes, state_.current);
  if (pass().tail_softness > 0) {
    exchange_tails(changes);
  }
  if (anchors_ && !state_.schedule.recombines_next()) {
    Random stream = random(PassSchedule::for_anchors);
    anchors_->turn(state_.current, stream);
  }
  state_.current.evaluate(setup_.problem);
  if (state_.current.score.better_than(state_.best.score)) {
    state_.best = state_.current;
  }
  if (state_.schedule.batch_ends_pass()) {
    end_pass();
  }
  state_.schedule.end_batch();
}

void SharedSolution::exchange_tails(std::span<const RegionChanges> regions) {
  const Problem& problem = board_.problem();
  std::vector<LegSwap> swaps;
  for (const RegionChanges& region : regions) {
    swaps.insert(swaps.end(), region.swaps.begin(), region.swaps.end());
  }
  measured_.load(problem, state_.current);
  measured_.measure(problem);
  Random stream = random(PassSchedule::for_tails);
  if (!problem.directed() && state_.schedule.pass_index % tuning::passes_per_split == 2 &&
      split_long_legs(problem, measured_, stream, state_.current)) {
    measured_.load(problem, state_.current);
    measured_.measure(problem);
  }
  anneal_tails(problem, swaps, pass().last_temperature * problem.spacing(),
               pass().tail_softness * state_.balance.scale, measured_, stream, state_.current);
}

void SharedSolution::end_pass() {
  if (pass().kind == RegionPass::Kind::anneal) {
    state_.balance.update_multipliers(setup_.problem, pass().softness, state_.current);
  }
  if (const RouteCost& cost = setup_.problem.route_cost();
      cost.has_limits() && !cost.needs_whole_routes() &&
      pass().kind != RegionPass::Kind::long_legs) {
    update_room_prices(setup_.problem, pass().last_temperature, state_.current);
  }
}

}  // namespace mtsp
