#include "engines/tuned/cooperation/cooperation_state.hpp"

#include <cereal/archives/portable_binary.hpp>
#include <cereal/types/common.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/vector.hpp>

#include <sstream>

#include "engines/factory.hpp"
#include "engines/snapshot_population.hpp"

namespace mtsp {

/// Structs of ints go as one block, since every island reads all that the others have changed.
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
constexpr std::uint32_t cooperation_layout = 0x636f6f03;
/// Its regions were cut and numbered otherwise, so the pass under way is begun again.
constexpr std::uint32_t cooperation_layout_2 = 0x636f6f02;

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
  const bool begun = state.first_slot > 0 || state.last_slot > 0;
  return state.pass >= 0 && state.pass + (begun ? 1 : 0) <= std::ssize(state.round.passes) &&
         state.first_slot >= 0 &&
         (!begun || state.round.passes[state.pass].route_groups == 0 ||
          is_valid(problem, state.pass_start)) &&
         state.current.multipliers.size() == routes && prices.loads.size() == prices.stops.size() &&
         (prices.loads.empty() || prices.loads.size() == routes) &&
         std::ranges::all_of(state.round.passes, is_sound) &&
         state.balance.potentials.size() == routes && state.balance.excess.size() == routes &&
         state.balance.regions_of_route.size() == routes;
}

}  // namespace

IslandSnapshot save_cooperation(const EngineSetup& setup, const CooperationState& state) {
  IslandSnapshot snapshot;
  snapshot.algorithm = algorithm_of(setup.settings, setup.island);
  const SharedState& shared = state.shared;
  append_solution(setup.problem, shared.best, snapshot);
  append_solution(setup.problem, shared.current, snapshot);
  // Streams are drawn anew for each region, from the seed and this count.
  snapshot.random_state = {setup.settings.seed, static_cast<std::uint64_t>(shared.passes_begun), 0,
                           0};
  snapshot.schedule = {static_cast<double>(shared.pass), shared.batch_end, shared.pass_end,
                       shared.round_end};
  snapshot.engine_state =
      to_archive(cooperation_layout, std::int32_t{setup.island}, std::int32_t{setup.islands},
                 shared, shared.current.prices, state.threads, state.searches);
  return snapshot;
}

std::optional<CooperationState> load_cooperation(const EngineSetup& setup,
                                                 const IslandSnapshot& snapshot) {
  CooperationState state;
  std::uint32_t layout = 0;
  std::int32_t island = 0;
  std::int32_t islands = 0;
  try {
    from_archive(snapshot.engine_state, layout);
    if (layout != cooperation_layout && layout != cooperation_layout_2) {
      return std::nullopt;
    }
    state.shared.current = read_solution(setup.problem, snapshot, 1);
    if (layout == cooperation_layout_2) {
      from_archive(snapshot.engine_state, layout, island, islands, state.shared);
    } else {
      from_archive(snapshot.engine_state, layout, island, islands, state.shared,
                   state.shared.current.prices, state.threads, state.searches);
    }
  } catch (const cereal::Exception&) {
    return std::nullopt;
  }
  if (!fits(setup.problem, state.shared)) {
    return std::nullopt;
  }
  state.shared.best = read_solution(setup.problem, snapshot, 0);
  if (island != setup.island || islands != setup.islands ||
      std::ssize(state.threads) != setup.threads || state.searches.size() != state.threads.size()) {
    state.threads.clear();
    state.searches.clear();
  }
  return state;
}

std::string encode(const SharedState& state) {
  return to_archive(state, state.current, state.current.prices, state.best);
}

std::string encode(const Contribution& contribution) {
  return to_archive(contribution.outcomes, contribution.usage);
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

}  // namespace mtsp
