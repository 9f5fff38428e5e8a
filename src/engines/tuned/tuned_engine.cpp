#include "engines/tuned/tuned_engine.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "engines/snapshot_population.hpp"
#include "engines/tuned/cooperation/cooperation.hpp"
#include "engines/tuned/populations.hpp"
#include "engines/tuned/worker_snapshot.hpp"
#include "search/fleet/fleet_construction.hpp"
#include "search/shape.hpp"
#include "settings/settings.hpp"

namespace mtsp {
namespace {

/// A generation is this much work for each thread, at the pace of a typical core.
constexpr double generation_seconds = 0.005;
/// Counted work is exchanged only at multiples of this, where every epoch ends.
constexpr int generations_between_exchanges = 10;
constexpr double seconds_between_exchanges = generations_between_exchanges * generation_seconds;

std::int64_t generation_at(double seconds) {
  return static_cast<std::int64_t>(seconds / generation_seconds);
}

bool is_counted(const Epoch& epoch) { return epoch.limits.generations && epoch.generations; }

bool fits_populations(const Problem& problem) {
  return problem.cities() <= NeighbourLists::most_cities_with_full_lists;
}

bool is_of_medium_size(const Problem& problem) { return problem.cities() < 30'000; }

/// Short routes gain more from whole anneals, and from many arrangements, than from regions.
bool prefers_whole_anneals(const Problem& problem) {
  return is_of_medium_size(problem) && problem.cities() < 500.0 * problem.salesmen();
}

/// Length then passes only by trades that reach farther than a region sees.
bool evens_out_slowly(const Problem& problem) {
  return problem.route_cost().interlocks() || problem.route_cost().needs_whole_routes() ||
         problem.roams();
}

/// Whether all workers may do better on one solution than each with a population.
bool may_cooperate(const Problem& problem, int workers) {
  return problem.cities() >= fewest_cities_in_large_problem &&
         (workers >= 4 || !prefers_whole_anneals(problem)) &&
         (workers >= 16 || !is_of_medium_size(problem) || !evens_out_slowly(problem));
}

/// The first byte of a briefing: it is one for the crew, or the solution that ends cooperation.
enum BriefingKind : char { for_crew, hands_over };

class TunedEngine : public Engine {
 public:
  explicit TunedEngine(const EngineSetup& setup) : setup_(setup) {
    const Problem& problem = setup.problem;
    const int workers = setup.islands * setup.threads;
    if (!may_cooperate(problem, workers)) {
      populations_.emplace(setup);
      return;
    }
    // The best of a few divisions of clusters beats twice the work on one.
    const bool shuns_clusters = workers < 4 && is_of_medium_size(problem);
    const bool constructs = setup.island == 0 && !setup.resumes;
    Solution start;
    if (constructs || shuns_clusters) {
      Random random(setup.settings.seed);
      Meter meter = Meter::counting(0);
      start = construct_for_fleet(problem, shortest_legs(problem), random, meter);
    }
    // Only the coarse search leaves multipliers.
    if (shuns_clusters && !start.multipliers.empty() && crosses_empty_land(problem, start)) {
      populations_.emplace(setup);
      return;
    }
    cooperation_.emplace(setup);
    if (constructs) {
      start.multipliers.assign(start.routes(), 1);
      cooperation_->replace_solution(start);
    }
  }

  std::int64_t evolve(const Epoch& epoch) override {
    return is_counted(epoch) ? evolve_by_count(epoch) : evolve_by_clock(epoch);
  }

  [[nodiscard]] const Solution& best() const override {
    return populations_ ? populations_->best() : cooperation_->best();
  }

  [[nodiscard]] PopulationStatistics statistics() const override {
    return populations_ ? populations_->statistics()
                        : PopulationStatistics{.mean = cooperation_->briefing().longest};
  }

  std::vector<Solution> elites(int count) override {
    return populations_ ? populations_->elites(count) : std::vector(std::min(count, 1), best());
  }

  int accept(std::span<const Solution> migrants) override {
    if (populations_) {
      return populations_->accept(migrants);
    }
    int taken = 0;
    for (const Solution& migrant : migrants) {
      // Not by the total, so that a tidied copy of the best does not disturb a restart.
      const auto gist = [](const Score& score) { return Score{score.longest, 0, score.violation}; };
      if (!cooperation_->holds_solution() || gist(migrant.score).better_than(gist(best().score))) {
        cooperation_->replace_solution(migrant);
        ++taken;
      }
    }
    return taken;
  }

  std::span<float> pheromones() override {
    return populations_ ? populations_->pheromones() : std::span<float>{};
  }

  [[nodiscard]] bool cooperates() const override { return cooperation_.has_value(); }

  [[nodiscard]] std::optional<std::string> contribution() const override {
    if (!cooperation_ || !may_merge_ || !cooperation_->batch_done()) {
      return std::nullopt;
    }
    return cooperation_->contribution();
  }

  void merge(std::span<const std::string> contributions) override {
    cooperation_->merge(contributions);
    if (has_outgrown_cooperation()) {
      hand_over(best());
    }
  }

  void prepare(const Epoch& epoch) override {
    if (is_counted(epoch)) {
      cooperation_->prepare(static_cast<double>(epoch.generation) * generation_seconds,
                            std::nullopt, seconds_between_exchanges);
    } else {
      cooperation_->prepare(epoch.seconds, epoch.limits.seconds, 0);
    }
  }

  [[nodiscard]] std::string briefing(int island) const override {
    return cooperation_ ? char{for_crew} + encode(cooperation_->brief(island))
                        : char{hands_over} + encode(handed_over_);
  }

  void follow(const std::string& briefing) override {
    if (briefing.front() == hands_over) {
      hand_over(decode_solution(setup_.problem, briefing.substr(1)));
    } else {
      join_cooperation().follow(decode_briefing(briefing.substr(1)));
    }
  }

  [[nodiscard]] std::string shared_state() const override {
    return cooperation_ ? encode(cooperation_->shared()) : "";
  }

  void adopt(const std::string& state) override {
    if (!state.empty()) {
      join_cooperation().adopt(decode_shared_state(setup_.problem, state));
    } else if (cooperation_) {
      cooperation_.reset();
      populations_.emplace(setup_);
    }
  }

  [[nodiscard]] IslandSnapshot snapshot() const override {
    return populations_ ? populations_->snapshot() : cooperation_->snapshot();
  }

  void restore(const IslandSnapshot& snapshot) override {
    if (std::optional<CooperationState> saved = load_cooperation(setup_, snapshot)) {
      populations_.reset();
      cooperation_.emplace(setup_).restore(std::move(*saved));
    } else if (!holds_workers(snapshot) &&
               (cooperation_ || (setup_.island > 0 && snapshot.route_sizes.empty()))) {
      if (setup_.island == 0) {
        cooperation_->replace_solution(best_solution(setup_.problem, snapshot));
      }
    } else {
      cooperation_.reset();
      (populations_ ? *populations_ : populations_.emplace(setup_)).restore(snapshot);
    }
  }

 private:
  /// A counted schedule ignores the limit, so a run that is extended equals one that was not
  /// stopped.
  std::int64_t evolve_by_count(const Epoch& epoch) {
    std::int64_t generation = epoch.generation;
    while (generation < epoch.generation + *epoch.generations && Clock::now() < epoch.deadline) {
      const double now = static_cast<double>(generation) * generation_seconds;
      const double until = static_cast<double>(++generation) * generation_seconds;
      may_merge_ = generation % generations_between_exchanges == 0;
      if (cooperation_) {
        cooperation_->work(Meter::counting(now), now, until, std::nullopt,
                           seconds_between_exchanges);
        merge_if_alone();
        continue;
      }
      populations_->work_by_count(now, until);
      if (may_merge_) {
        populations_->pass_round_ring();
      }
    }
    return generation - epoch.generation;
  }

  std::int64_t evolve_by_clock(const Epoch& epoch) {
    using Seconds = std::chrono::duration<double>;
    const Meter meter = Meter::timing(epoch.seconds + Seconds(Clock::now() - epoch.began).count());
    double seconds = Seconds(epoch.deadline - epoch.began).count();
    if (epoch.generations) {
      seconds = std::min(seconds, static_cast<double>(*epoch.generations) * generation_seconds);
    }
    const double until = epoch.seconds + std::max(seconds, 0.0);
    may_merge_ = true;
    if (cooperation_) {
      cooperation_->work(meter, epoch.seconds, until, epoch.limits.seconds, 0);
      merge_if_alone();
    } else {
      populations_->work(meter, until, epoch.limits.seconds);
      populations_->pass_round_ring();
    }
    return epoch.generations.value_or(generation_at(meter.now()) - generation_at(epoch.seconds));
  }

  Cooperation& join_cooperation() {
    populations_.reset();
    return cooperation_ ? *cooperation_ : cooperation_.emplace(setup_);
  }

  void merge_if_alone() {
    if (const std::optional<std::string> own =
            setup_.islands == 1 ? contribution() : std::nullopt) {
      merge({&*own, 1});
    }
  }

  [[nodiscard]] bool has_outgrown_cooperation() const {
    const PassSchedule& schedule = cooperation_->briefing().schedule;
    // Microseconds for each city, with which one worker alone can evolve a population.
    const double ample_effort = prefers_whole_anneals(setup_.problem) ? 300 : 3000;
    return schedule.between_rounds() && fits_populations(setup_.problem) &&
           schedule.round.natural_effort >= ample_effort * schedule.workers;
  }

  void hand_over(Solution start) {
    handed_over_ = std::move(start);
    cooperation_.reset();
    populations_.emplace(setup_).accept({&handed_over_, 1});
  }

  EngineSetup setup_;
  /// Exactly one of the two is set.
  std::optional<Cooperation> cooperation_;
  std::optional<Populations> populations_;
  /// What the populations began with, for followers.
  Solution handed_over_;
  bool may_merge_ = false;
};

}  // namespace

std::unique_ptr<Engine> make_tuned_engine(const EngineSetup& setup) {
  return std::make_unique<TunedEngine>(setup);
}

std::size_t tuned_board_bytes(const Problem& problem) {
  return problem.cities() >= fewest_cities_in_large_problem ? RegionBoard::bytes(problem) : 0;
}

double tuned_engine_bytes(double nodes, const Settings& settings, int threads) {
  constexpr double region_bytes = 12e6;
  return nodes <= NeighbourLists::most_cities_with_full_lists
             ? Populations::bytes(nodes, settings, threads)
             : region_bytes * threads;
}

}  // namespace mtsp
