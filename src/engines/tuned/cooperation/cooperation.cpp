#include "engines/tuned/cooperation/cooperation.hpp"

#include <utility>

namespace mtsp {

Cooperation::Cooperation(const EngineSetup& setup)
    : setup_(setup), board_(setup.problem, setup.board, setup.leads), crew_(setup_, board_) {}

void Cooperation::replace_solution(const Solution& solution) {
  SharedState state;
  if (solution_) {
    state.schedule = shared().schedule;
    state.balance = shared().balance;
  }
  state.schedule.abandon_round();
  state.schedule.workers = setup_.islands * setup_.threads;
  state.balance.potentials.resize(solution.routes());
  state.balance.excess.resize(solution.routes());
  state.balance.regions_of_route.resize(solution.routes());
  state.best = state.current = solution;
  state.current.multipliers.assign(solution.routes(), 1);
  state.current.prices = {};
  adopt(std::move(state));
}

void Cooperation::adopt(SharedState state) {
  solution_.emplace(setup_, board_, std::move(state));
  follow(brief(setup_.island));
}

void Cooperation::restore(CooperationState saved) {
  const bool same_workers = !saved.crew.threads.empty();
  crew_.restore(std::move(saved.crew));
  if (saved.shared) {
    if (!same_workers) {
      saved.shared->schedule.abandon_round();
      saved.shared->schedule.workers = setup_.islands * setup_.threads;
    }
    adopt(std::move(*saved.shared));
  }
}

IslandSnapshot Cooperation::snapshot() const {
  return save_cooperation(setup_, setup_.island == 0 ? &shared() : nullptr, crew_.save());
}

void Cooperation::prepare(double now, std::optional<double> horizon, double merge_interval) {
  if (solution_ && solution_->begin_batch(now, horizon, merge_interval)) {
    follow(brief(setup_.island));
  }
}

void Cooperation::work(const Meter& meter, double now, double until, std::optional<double> horizon,
                       double merge_interval) {
  prepare(now, horizon, merge_interval);
  crew_.work(meter, now, until, horizon, merge_interval > 0);
}

void Cooperation::merge(std::span<const std::string> contributions) {
  solution_->merge(contributions);
  follow(brief(setup_.island));
}

void Cooperation::follow(Briefing briefing) {
  best_score_.score = briefing.best;
  crew_.follow(std::move(briefing));
}

}  // namespace mtsp
