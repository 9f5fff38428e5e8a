#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engines/state/snapshot.hpp"
#include "model/problem.hpp"
#include "model/solution.hpp"
#include "mtsp/model/settings.hpp"
#include "search/meter.hpp"

namespace mtsp {

class MergedStops;

/// What an engine is built from. The problem must outlive the engine.
struct EngineSetup {
  const Problem& problem;
  Settings settings;
  /// This island's number, which picks its random streams.
  int island = 0;
  int islands = 1;
  /// This island's place among those that run the same algorithm, which share its population.
  int peer = 0;
  int peers = 1;
  /// At least 1.
  int threads = 1;
  /// If set, the tuned engine searches this problem in place of `problem`.
  const MergedStops* merged = nullptr;
  /// Memory that the islands of this host share while they cooperate, or none. With it, one of them
  /// leads and the others follow; see Engine.
  std::span<std::byte> board{};
  bool leads = true;
  /// Whether restore() or accept() will follow at once, so that no first solution is needed.
  bool resumes = false;
};

/// One call's worth of work, and where it lies in the run. All but the deadline is the same on
/// every island.
struct Epoch {
  /// Generations done and seconds spent before this epoch, across restarts.
  std::int64_t generation = 0;
  double seconds = 0;
  /// The run's budget, which may grow at a restart. A schedule follows the generations if they are
  /// limited, else the seconds; with neither, the engine must improve without knowing the end.
  Limits limits;
  /// Do this many generations. Unless the deadline passes, the outcome then depends on no clock
  /// when generations are limited. Unset: work until the deadline.
  std::optional<std::int64_t> generations;
  /// Return within moments of this, in a state that can be saved and continued.
  Clock::time_point deadline = Clock::time_point::max();
  /// When the run had spent `seconds`.
  Clock::time_point began = Clock::now();
};

struct PopulationStatistics {
  /// Of the longest routes.
  double mean = 0;
  double spread = 0;
  double mutation_rate = 0;
};

/// One island's search. An engine holds a valid best() from construction on, which is quick: long
/// work, a large first population included, belongs in evolve().
class Engine {
 public:
  virtual ~Engine() = default;

  /// Returns the generations done.
  virtual std::int64_t evolve(const Epoch& epoch) = 0;

  /// The best solution that this island has ever held. It never gets worse. An island that
  /// cooperates has none until it has adopted one, and only the score while it follows.
  [[nodiscard]] virtual const Solution& best() const = 0;
  [[nodiscard]] virtual PopulationStatistics statistics() const = 0;

  /// Up to `count` solutions to send to other islands.
  virtual std::vector<Solution> elites(int count) = 0;
  /// Offers evaluated solutions from elsewhere and returns how many were taken. One that beats
  /// best() always is; one identical to a resident never is.
  virtual int accept(std::span<const Solution> migrants) = 0;

  /// Levels that the caller may change between epochs, laid out alike on every ACO island of a
  /// run. Empty for GAHC.
  virtual std::span<float> pheromones() { return {}; }

  /// Whether the islands now search one solution together, in place of trading elites and
  /// pheromones. That is the same on all of them once they have adopted one shared_state().
  [[nodiscard]] virtual bool cooperates() const { return false; }
  /// Set when this island waits for the others. Once all do, each leader must merge() what all have
  /// given, in the order of the islands. A lone island does so by itself.
  [[nodiscard]] virtual std::optional<std::string> contribution() const { return std::nullopt; }
  virtual void merge(std::span<const std::string> /*contributions*/) {}
  /// On a leader: makes ready the work that evolve() would begin with.
  virtual void prepare(const Epoch& /*epoch*/) {}
  /// After adopt(), merge() and prepare(), each follower must follow() what its leader has for it.
  [[nodiscard]] virtual std::string briefing(int /*island*/) const { return {}; }
  virtual void follow(const std::string& /*briefing*/) {}
  /// Of island 0: what the other leaders must adopt(). If it does not cooperate this is empty, and
  /// all other islands must adopt that.
  [[nodiscard]] virtual std::string shared_state() const { return {}; }
  virtual void adopt(const std::string& /*state*/) {}

  [[nodiscard]] virtual IslandSnapshot snapshot() const = 0;
  /// With the snapshot's own setup, the engine goes on exactly as the saved one would have. With
  /// other counts of islands or threads, or private state from another version, it keeps the best
  /// and as much else as fits, and draws on streams of its own. Throws InputError if the snapshot
  /// is not of this problem.
  virtual void restore(const IslandSnapshot& snapshot) = 0;
};

}  // namespace mtsp
