#include "engines/paper/paper_engine.hpp"

#include <algorithm>
#include <cereal/archives/portable_binary.hpp>
#include <cmath>
#include <sstream>

namespace mtsp {
namespace {

/// "paper" and a version, which changes with the layout or meaning of the private state.
constexpr std::uint64_t paper_state_tag = 0x7061706572'0001;

std::optional<double> share_of_budget(const Epoch& epoch, std::int64_t done, double elapsed) {
  if (const auto generations = epoch.limits.generations) {
    return static_cast<double>(epoch.generation + done) /
           static_cast<double>(std::max<std::int64_t>(1, *generations - 1));
  }
  if (const auto seconds = epoch.limits.seconds) {
    return *seconds > 0 ? (epoch.seconds + elapsed) / *seconds : 1;
  }
  return std::nullopt;
}

}  // namespace

PaperEngine::PaperEngine(const EngineSetup& setup, Algorithm algorithm, int whole_size,
                         double mutation_rate)
    : problem_(setup.problem),
      parameters_(setup.settings.paper),
      evolution_(setup, whole_size),
      schedule_{.mutation_rate = mutation_rate},
      algorithm_(algorithm) {}

std::int64_t PaperEngine::evolve(const Epoch& epoch) {
  const Clock::time_point began = Clock::now();
  evolution_.deadline = epoch.deadline;
  std::int64_t done = 0;
  for (Clock::time_point now = began; done != epoch.generations;) {
    if (advance(share_of_budget(epoch, done, std::chrono::duration<double>(now - began).count()))) {
      ++schedule_.generation;
      schedule_.stage = 0;
      ++done;
    }
    now = Clock::now();
    if (now >= epoch.deadline) {
      break;
    }
  }
  return done;
}

PopulationStatistics PaperEngine::summarise(double (*measure)(double)) const {
  const int size = evolution_.size();
  if (size == 0) {
    return {measure(best().score.longest), 0, schedule_.mutation_rate};
  }
  // Sums of differences from one member lose no digits when all are nearly equal.
  const double origin = measure(evolution_.members().score(0).longest);
  double sum = 0;
  double squares = 0;
  for (int slot = 0; slot < size; ++slot) {
    const double difference = measure(evolution_.members().score(slot).longest) - origin;
    sum += difference;
    squares += difference * difference;
  }
  const double mean = sum / size;
  return {origin + mean, std::sqrt(std::max(0.0, squares / size - mean * mean)),
          schedule_.mutation_rate};
}

PopulationStatistics PaperEngine::statistics() const {
  return summarise([](double longest) { return longest; });
}

std::vector<Solution> PaperEngine::elites(int count) {
  std::vector<Solution> chosen;
  if (count <= 0) {
    return chosen;
  }
  chosen.push_back(best());
  std::vector<int> ranking;
  evolution_.members().rank(count, evolution_.size(), ranking);
  for (const int slot : ranking) {
    Solution member = evolution_.member(slot);
    if (std::ssize(chosen) < count && chosen.back().score.better_than(member.score)) {
      chosen.push_back(std::move(member));
    }
  }
  return chosen;
}

int PaperEngine::accept(std::span<const Solution> migrants) {
  int taken = 0;
  for (const Solution& migrant : migrants) {
    taken += evolution_.accept_migrant(migrant) ? 1 : 0;
  }
  return taken;
}

IslandSnapshot PaperEngine::snapshot() const {
  IslandSnapshot snapshot;
  snapshot.algorithm = algorithm_;
  const Evolution::Progress progress = evolution_.save(snapshot);
  snapshot.schedule = {static_cast<double>(schedule_.generation),
                       static_cast<double>(schedule_.stage), schedule_.mutation_rate,
                       schedule_.progress};
  std::ostringstream bytes;
  cereal::PortableBinaryOutputArchive archive(bytes);
  archive(paper_state_tag, schedule_.generation, schedule_.stage, schedule_.mutation_rate,
          schedule_.spread, schedule_.progress, evolution_.members().slots(),
          progress.position.batch, progress.position.item,
          static_cast<int>(progress.climbers.size()));
  for (const int slot : progress.climbers) {
    archive(slot);
  }
  snapshot.engine_state = bytes.str();
  return snapshot;
}

void PaperEngine::restore(const IslandSnapshot& snapshot) {
  evolution_.load(snapshot);
  schedule_.stage = 0;
  std::uint64_t tag = 0;
  Schedule saved;
  Evolution::Progress progress;
  int slots = 0;
  try {
    std::istringstream bytes(snapshot.engine_state);
    cereal::PortableBinaryInputArchive archive(bytes);
    int climbers = 0;
    archive(tag, saved.generation, saved.stage, saved.mutation_rate, saved.spread, saved.progress,
            slots, progress.position.batch, progress.position.item, climbers);
    // One at a time, so that a false count runs out of bytes and not out of memory.
    for (; climbers > 0; --climbers) {
      archive(progress.climbers.emplace_back());
    }
  } catch (const cereal::Exception&) {
    return;  // Another version's state: the solutions alone are kept.
  }
  const auto is_share = [](double value) { return value >= 0 && value <= 1; };
  if (tag != paper_state_tag || snapshot.algorithm != algorithm_ || saved.generation < 0 ||
      saved.stage < 0 || !is_share(saved.mutation_rate) || !is_share(saved.progress)) {
    return;
  }
  schedule_ = saved;
  const bool same_size = slots == evolution_.members().slots();
  if (!same_size || !evolution_.resume(progress)) {
    evolution_.resume({{progress.position.batch, 0}, {}});
    schedule_.stage = 0;
  }
}

}  // namespace mtsp
