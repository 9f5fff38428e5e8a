#include "engines/tuned/cooperation/region_search.hpp"

#include <algorithm>
#include <utility>

#include "engines/factory.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

/// For passes that build nothing, and so need no legs ranked.
class CopyingBuilder : public SolutionBuilder {
 public:
  Solution build(const Solution* guide, Random& /*random*/, Meter& /*meter*/) const override {
    return *guide;
  }
};

}  // namespace

RegionSearch::RegionSearch(const EngineSetup& setup, std::unique_ptr<Region> region,
                           const RegionPass& pass, std::vector<Solution> found, double end,
                           Random random, Meter& meter)
    : region_(std::move(region)), kind_(pass.kind) {
  const Problem& problem = region_->problem();
  make_builder(setup);
  // For cutting it out, and finding its neighbours.
  meter.charge(2000.0 * problem.nodes());
  const double now = meter.now();
  WorkerState state;
  state.random = random;
  state.best = region_->solution();
  state.elites = {state.best};
  state.stage = WorkerState::Stage::annealing;
  const int most_members =
      kind_ == RegionPass::Kind::evolve ? setup.settings.tuned.max_population : 1;
  state.plan = RoundPlan::for_region(problem, most_members, now, std::max(end, now));
  if (anneals()) {
    state.annealing.assign(2, state.best);
    state.cooling = {{pass.first_temperature}, {pass.last_temperature}, now, state.plan.end};
    state.cooling.kicks = kind_ != RegionPass::Kind::even_out;
    // Elsewhere a region sees too little of its routes to hold them to their lengths.
    state.cooling.evens_out = kind_ == RegionPass::Kind::even_out ||
                              (kind_ == RegionPass::Kind::anneal &&
                               pass.route_groups == pass.regions && problem.salesmen() >= 4);
  } else {
    builder_->learn(state.best);
  }
  Worker& worker = worker_.emplace(problem, *builder_, most_members, std::move(state));
  if (kind_ <= RegionPass::Kind::descend) {
    worker.descend(meter);
  } else if (kind_ == RegionPass::Kind::recombine) {
    worker.recombine(std::move(found), meter.now());
  }
}

RegionSearch::RegionSearch(const EngineSetup& setup, std::unique_ptr<Region> region,
                           const RegionPass& pass, Saved saved)
    : region_(std::move(region)), kind_(pass.kind) {
  const Problem& problem = region_->problem();
  make_builder(setup);
  if (saved.pheromones.size() != builder_->pheromones().size()) {
    throw InputError("the saved pheromones do not fit their region");
  }
  std::ranges::copy(saved.pheromones, builder_->pheromones().begin());
  worker_.emplace(problem, *builder_, saved.state.plan.members, std::move(saved.state));
}

void RegionSearch::make_builder(const EngineSetup& setup) {
  if (anneals()) {
    builder_ = std::make_unique<CopyingBuilder>();
    return;
  }
  builder_ = mtsp::make_builder(region_->problem(), algorithm_of(setup.settings, setup.island),
                                setup.settings);
}

bool RegionSearch::work(Meter& meter, double until) {
  const double end = worker_->state().plan.end;
  worker_->work(meter, std::min(until, end), end);
  for (const Solution& finished : worker_->take_finished()) {
    builder_->learn(finished);
  }
  return meter.now() >= end;
}

const Solution& RegionSearch::outcome() const {
  const WorkerState& state = worker_->state();
  if (!anneals()) {
    return state.best;
  }
  // The anneal goes on in the next pass, so it hands on where it stands, not the best that it met.
  return state.annealing.empty() ? state.members.front() : state.annealing.front();
}

RegionSearch::Saved RegionSearch::save() const {
  const std::span<const float> levels = builder_->pheromones();
  return {worker_->state(), {levels.begin(), levels.end()}};
}

}  // namespace mtsp
