#include "engines/tuned/cooperation/cooperation_state.hpp"

#include <cereal/archives/portable_binary.hpp>
#include <cereal/types/common.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/vector.hpp>

#include <sstream>

#include "engines/factory.hpp"
#include "engines/snapshot_population.hpp"

namespace mtsp {

/// Structs of ints go as one block, since every leader reads all that the others have changed.
template <class Archive, class Ints>
void serialize_block(Archive& archive, std::vector<Ints>& items) {
  cereal::size_type size = items.size();
  archive(cereal::make_size_tag(size));
  items.resize(size);
  archive(cereal::binary_data(reinterpret_cast<std::int32_t*>(items.data()), size * sizeof(Ints)));
}

template <class Archive>
void serialize(Archive& archive, RegionChanges& changes) {
  archive(changes.region, changes.gain);
  serialize_block(archive, changes.nodes);
  serialize_block(archive, changes.swaps);
}

template <class Archive>
void serialize(Archive& archive, Briefing& briefing) {
  // Bound by position, so that no member of a score can be forgotten.
  auto& [longest, total, violation, runners_up] = briefing.best;
  archive(briefing.schedule, longest, total, violation, runners_up, briefing.longest,
          briefing.balance, briefing.multipliers, briefing.prices, briefing.idle_routes,
          briefing.region_offsets, briefing.found);
}

template <class Archive>
void serialize(Archive& archive, ThreadState& thread) {
  archive(thread.slot, thread.clock, thread.outcomes, thread.found);
}

template <class Archive>
void serialize(Archive& archive, RegionSearch::Saved& saved) {
  WorkerState& state = saved.state;
  archive(state, state.best, state.elites, state.members, state.annealing, saved.pheromones);
  archive(state.best.multipliers, state.best.prices);
  for (std::vector<Solution>* list : {&state.elites, &state.members, &state.annealing}) {
    for (Solution& solution : *list) {
      archive(solution.multipliers, solution.prices);
    }
  }
}

namespace {

/// Change it whenever the archive changes. Older checkpoints then restart from their solutions.
constexpr std::uint32_t cooperation_layout = 0x636f6f04;
/// From this one on, island 0's archive begins alike. The regions of an older one were cut
/// otherwise, so its round is begun again.
constexpr std::uint32_t oldest_cooperation_layout = 0x636f6f02;

template <class... Values>
std::string to_archive(const Values&... values) {
  std::ostringstream stream;
  cereal::PortableBinaryOutputArchive archive(stream);
  archive(values...);
  return std::move(stream).str();
}

template <class... Values>
void from_archive(const std::string& bytes, Values&... values) {
  std::istringstream stream(bytes);
  cereal::PortableBinaryInputArchive archive(stream);
  archive(values...);
}

bool fits(const Problem& problem, const SharedState& state) {
  const std::size_t routes = problem.salesmen();
  const auto is_sound = [&](const RegionPass& pass) {
    return pass.regions >= 1 && pass.regions <= problem.cities() && pass.route_groups >= 0 &&
           pass.route_groups <= pass.regions;
  };
  const LimitPrices& prices = state.current.prices;
  const PassSchedule& schedule = state.schedule;
  const std::vector<RegionPass>& passes = schedule.round.passes;
  const bool begun = schedule.first_slot > 0 || schedule.last_slot > 0;
  return schedule.pass_index >= 0 && schedule.pass_index + (begun ? 1 : 0) <= std::ssize(passes) &&
         schedule.first_slot >= 0 &&
         (!begun || schedule.pass().route_groups == 0 || is_valid(problem, state.pass_start)) &&
         state.current.multipliers.size() == routes && prices.loads.size() == prices.stops.size() &&
         (prices.loads.empty() || prices.loads.size() == routes) &&
         std::ranges::all_of(passes, is_sound) && state.balance.potentials.size() == routes &&
         state.balance.excess.size() == routes && state.balance.regions_of_route.size() == routes;
}

}  // namespace

IslandSnapshot save_cooperation(const EngineSetup& setup, const SharedState* shared,
                                const CrewState& crew) {
  IslandSnapshot snapshot;
  snapshot.algorithm = algorithm_of(setup.settings, setup.island);
  const PassSchedule& schedule = crew.schedule;
  // Streams are drawn anew for each region, from the seed and this count.
  snapshot.random_state = {setup.settings.seed, static_cast<std::uint64_t>(schedule.passes_begun),
                           0, 0};
  snapshot.schedule = {static_cast<double>(schedule.pass_index), schedule.batch_end,
                       schedule.pass_end, schedule.round_end};
  const auto archive = [&](const auto&... first) {
    return to_archive(cooperation_layout, std::int32_t{setup.island}, std::int32_t{setup.islands},
                      first..., schedule, crew.threads, crew.searches);
  };
  if (shared != nullptr) {
    snapshot.population.reserve(2 * shared->best.cities.size());
    append_solution(setup.problem, shared->best, snapshot);
    append_solution(setup.problem, shared->current, snapshot);
  }
  snapshot.engine_state = shared != nullptr ? archive(*shared, shared->current.prices) : archive();
  return snapshot;
}

std::optional<CooperationState> load_cooperation(const EngineSetup& setup,
                                                 const IslandSnapshot& snapshot) {
  SharedState shared;
  CrewState crew;
  std::uint32_t layout = 0;
  std::int32_t island = 0;
  std::int32_t islands = 0;
  try {
    std::istringstream stream(snapshot.engine_state);
    cereal::PortableBinaryInputArchive archive(stream);
    archive(layout);
    if (layout < oldest_cooperation_layout || layout > cooperation_layout) {
      return std::nullopt;
    }
    archive(island, islands);
    if (island == 0 && setup.island == 0) {
      shared.current = read_solution(setup.problem, snapshot, 1);
      archive(shared);
      if (layout > oldest_cooperation_layout) {
        archive(shared.current.prices);
      }
    }
    if (layout == cooperation_layout && island == setup.island && islands == setup.islands) {
      archive(crew.schedule, crew.threads, crew.searches);
    }
  } catch (const cereal::Exception&) {
    return std::nullopt;
  }
  if (std::ssize(crew.threads) != setup.threads || crew.searches.size() != crew.threads.size()) {
    crew = {};
  }
  if (setup.island != 0) {
    return CooperationState{std::nullopt, std::move(crew)};
  }
  if (!fits(setup.problem, shared)) {
    return std::nullopt;
  }
  shared.best = read_solution(setup.problem, snapshot, 0);
  return CooperationState{std::move(shared), std::move(crew)};
}

std::string encode(const SharedState& state) {
  return to_archive(state, state.current, state.current.prices, state.best);
}

std::string encode(const Contribution& contribution) {
  return to_archive(contribution.outcomes, contribution.usage);
}

std::string encode(const Briefing& briefing) { return to_archive(briefing); }

std::string encode(const PassSchedule& schedule) { return to_archive(schedule); }

std::string encode(const Solution& solution) {
  return to_archive(solution, solution.multipliers, solution.prices);
}

SharedState decode_shared_state(const Problem& problem, const std::string& message) {
  SharedState state;
  from_archive(message, state, state.current, state.current.prices, state.best);
  state.current.evaluate(problem);
  state.best.evaluate(problem);
  return state;
}

Contribution decode_contribution(const std::string& message) {
  Contribution contribution;
  from_archive(message, contribution.outcomes, contribution.usage);
  return contribution;
}

Briefing decode_briefing(const std::string& message) {
  Briefing briefing;
  from_archive(message, briefing);
  return briefing;
}

Solution decode_solution(const Problem& problem, const std::string& message) {
  Solution solution;
  from_archive(message, solution, solution.multipliers, solution.prices);
  solution.evaluate(problem);
  return solution;
}

}  // namespace mtsp
