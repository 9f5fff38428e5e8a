#include "engines/state/run_state.hpp"

#include <cereal/archives/json.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/utility.hpp>
#include <cereal/types/vector.hpp>
#include <sstream>

#include "mtsp/model/error.hpp"
#include "settings/names.hpp"
#include "settings/settings.hpp"
#include "settings/table.hpp"

namespace mtsp {

using cereal::make_nvp;

namespace {

template <class Field>
void archive_setting(cereal::JSONOutputArchive& archive, const char* name, Field& field) {
  archive(make_nvp(name, field));
}

/// By name, so that versions may add and reorder settings.
template <class Field>
void archive_setting(cereal::JSONInputArchive& archive, const char* name, Field& field) {
  try {
    archive(make_nvp(name, field));
  } catch (const cereal::RapidJSONException&) {
    throw;
  } catch (const cereal::Exception&) {
    // Saved before the setting existed.
  }
}

bool is_consistent(const RunState& state) {
  const RunCounters& counters = state.counters;
  const RunSummary& run = state.result.run;
  const auto is_named = []<class Enum>(Enum value) {
    return static_cast<std::size_t>(value) < enum_names<Enum>.size();
  };
  return state.islands >= 0 && counters.epochs >= 0 && counters.history_stride >= 1 &&
         counters.exchanges >= 0 && run.generations >= 0 && run.seconds >= 0 &&
         state.stall_seconds.value_or(0) >= 0 && is_named(state.result.stop) &&
         is_named(run.algorithm) && is_named(run.preset);
}

}  // namespace

template <class Archive>
void serialize(Archive& archive, Settings& settings) {
  for_each_setting(
      [&](const Option& option, auto& field) { archive_setting(archive, option.name, field); },
      settings);
}

template <class Archive>
void serialize(Archive& archive, RunSummary& run) {
  archive(make_nvp("algorithm", run.algorithm), make_nvp("preset", run.preset),
          make_nvp("seed", run.seed), make_nvp("ranks", run.ranks),
          make_nvp("threads", run.threads), make_nvp("generations", run.generations),
          make_nvp("seconds", run.seconds), make_nvp("seconds_to_best", run.seconds_to_best),
          make_nvp("communication_seconds", run.communication_seconds),
          make_nvp("version", run.version), make_nvp("command", run.command),
          make_nvp("settings", run.settings));
}

template <class Archive>
void serialize(Archive& archive, RunCounters& counters) {
  archive(make_nvp("epochs", counters.epochs), make_nvp("history_stride", counters.history_stride),
          make_nvp("searched_longest", counters.searched_longest),
          make_nvp("generation_of_best", counters.generation_of_best),
          make_nvp("generation_of_exchange", counters.generation_of_exchange),
          make_nvp("exchanges", counters.exchanges),
          make_nvp("migrants_accepted", counters.migrants_accepted));
}

template <class Archive>
void serialize(Archive& archive, SizeTrial& trial) {
  archive(make_nvp("size", trial.size), make_nvp("crew", trial.crew),
          make_nvp("longest", trial.longest), make_nvp("total", trial.total),
          make_nvp("feasible", trial.feasible), make_nvp("fits", trial.fits),
          make_nvp("open", trial.open), make_nvp("thorough", trial.thorough),
          make_nvp("bound", trial.bound), make_nvp("rival_bound", trial.rival_bound));
}

template <class Archive>
void serialize(Archive& archive, SizingState& sizing) {
  archive(make_nvp("began", sizing.began), make_nvp("trials", sizing.trials),
          make_nvp("thorough", sizing.thorough), make_nvp("queue", sizing.queue),
          make_nvp("rivals", sizing.rivals), make_nvp("seconds", sizing.seconds));
}

template <class Archive>
void serialize(Archive& archive, RunState& state) {
  Result& result = state.result;
  archive(make_nvp("run_id", state.run_id), make_nvp("settings", state.settings),
          make_nvp("islands", state.islands), make_nvp("lower_bound", result.lower_bound),
          make_nvp("optimal", result.optimal), make_nvp("missing_links", result.missing_links),
          make_nvp("stop", result.stop), make_nvp("run", result.run),
          make_nvp("counters", state.counters),
          make_nvp("checkpoint_seconds", state.checkpoint_seconds),
          make_nvp("outputs", state.outputs));
  archive_setting(archive, "violations", result.violations);
  archive_setting(archive, "employed", state.employed);
  archive_setting(archive, "employed_settled", state.employed_settled);
  archive_setting(archive, "sizing", state.sizing);
  archive_setting(archive, "rival_bound", state.rival_bound);
  archive_setting(archive, "trace", state.trace);
  archive_setting(archive, "stall_seconds", state.stall_seconds);
}

std::string save_run_state(const RunState& state) {
  std::ostringstream text;
  {
    cereal::JSONOutputArchive archive(text);
    archive(make_nvp("state", state));
  }
  return text.str();
}

RunState load_run_state(const std::string& text) {
  RunState state;
  try {
    std::istringstream stream(text);
    cereal::JSONInputArchive archive(stream);
    archive(make_nvp("state", state));
  } catch (const cereal::Exception& error) {
    throw InputError(std::string("the saved settings cannot be read: ") + error.what());
  }
  validate(state.settings);
  if (!is_consistent(state)) {
    throw InputError("the saved state of the run is out of range");
  }
  return state;
}

}  // namespace mtsp
