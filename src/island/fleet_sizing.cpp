#include "island/fleet_sizing.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include "island/crews.hpp"
#include "island/ranks/communicator.hpp"
#include "model/employment.hpp"
#include "model/routes.hpp"
#include "model/validation.hpp"
#include "model/violations.hpp"
#include "mtsp/model/error.hpp"
#include "settings/settings.hpp"

namespace mtsp {
namespace {

/// Of a time limit. Nothing is saved meanwhile, so it is capped.
constexpr double sizing_share = 0.6;
constexpr double most_sizing_seconds = 600;
/// A glance at one size takes this share of all sizing.
constexpr double glance_share = 0.04;

/// What is known of one size of crew.
struct Trial {
  Crew crew;
  /// Empty if no crew could meet the limits even in principle.
  Result result;
  bool fits = false;
  /// Some crew of this size has not been proved too small.
  bool open = false;
  bool thorough = false;
};

/// Rank 0's search for the least size that fits. It closes in by glances, and then again by longer
/// searches, among the sizes that came near.
class Sizing {
 public:
  explicit Sizing(const Job& job)
      : stated_(job),
        fleet_(job.instance.fleet),
        max_length_(fleet_.max_length.value_or(INFINITY)),
        crews_(job.instance),
        limits_(effective_limits(job.state.settings)),
        cities_(static_cast<double>(city_nodes(job.instance).size())),
        budget_(std::clamp(
            sizing_share * (limits_.seconds.value_or(INFINITY) - job.state.result.run.seconds), 0.0,
            most_sizing_seconds)),
        probe_{job.instance, {}} {
    take_given_routes();
  }

  /// The next search to make; null when the size is settled.
  const Job* next() {
    while (!queue_.empty() || choose_size()) {
      crew_ = std::move(queue_.back());
      queue_.pop_back();
      if (prepare_probe()) {
        return &probe_;
      }
    }
    return nullptr;
  }

  void record(Result result) {
    Trial& trial = trials_[size_];
    const bool fits =
        result.feasible() && result.missing_links == 0 && fits_length(fleet_, result.longest());
    trial.open = trial.open || fits_length(fleet_, result.lower_bound);
    const auto rank = [](bool fitting, const Result& of) {
      return std::tuple(!fitting, !of.feasible(), of.longest());
    };
    if (trial.result.routes.empty() || rank(fits, result) < rank(trial.fits, trial.result)) {
      trial.crew = crew_;
      trial.fits = fits;
      trial.result = std::move(result);
    }
  }

  [[nodiscard]] Job outcome(bool interrupted) const {
    Job job = stated_;
    RunState& state = job.state;
    const int size = std::min(least_that_fits(), crews_.most());
    const auto trial = trials_.find(size);
    const bool tried = trial != trials_.end() && !trial->second.result.routes.empty();
    state.employed = tried ? trial->second.crew : crews_.of_size(size).front();
    state.employed_settled = !interrupted;
    state.islands = 0;
    state.counters = {};
    state.result.routes = tried ? trial->second.result.routes : std::vector<Route>{};
    state.result.lower_bound = 0;
    state.result.optimal = false;
    return job;
  }

 private:
  void take_given_routes() {
    Result given = stated_.state.result;
    measure_routes(stated_.instance, given.routes);
    for (int salesman = 0; salesman < std::ssize(given.routes); ++salesman) {
      if (count_stops(fleet_, given.routes[salesman].nodes) > 0) {
        crew_.push_back(salesman);
      }
    }
    size_ = static_cast<int>(crew_.size());
    given.violations = find_violations(stated_.instance, given.routes);
    if (size_ > 0 && given.feasible() &&
        (size_ == std::ssize(given.routes) || !are_alike(fleet_))) {
      record(std::move(given));
    }
  }

  [[nodiscard]] double seconds_left() const {
    return budget_ -
           std::chrono::duration<double>(std::chrono::steady_clock::now() - stated_.started)
               .count();
  }

  /// One above the most if none does.
  [[nodiscard]] int least_that_fits() const {
    const auto found =
        std::ranges::find_if(trials_, [](const auto& one) { return one.second.fits; });
    return found == trials_.end() ? crews_.most() + 1 : found->first;
  }

  /// The greatest size below `fitting` whose trial `counts` as a failure; else one below the least.
  template <class Counts>
  [[nodiscard]] int greatest_failure(int fitting, Counts counts) const {
    int failing = crews_.least() - 1;
    for (const auto& [size, trial] : trials_) {
      failing = size < fitting && counts(size, trial) ? size : failing;
    }
    return failing;
  }

  /// A glance leaves routes uneven and, on a large instance, far longer than they need be.
  [[nodiscard]] bool is_conclusive(int size, const Trial& trial) const {
    const double near = 1.03 + 0.2 * std::min(1.0, cities_ / 2000);
    return trial.thorough || !trial.open || trial.result.total() > near * size * max_length_;
  }

  /// More salesmen shorten the longest route less than in proportion.
  [[nodiscard]] int guess_above(int failing) const {
    const auto trial = trials_.find(failing);
    const auto when_even = [&](const Result& result) {
      return std::min(result.longest(), 1.1 * result.total() / failing);
    };
    const double excess =
        trial == trials_.end() ? 0 : when_even(trial->second.result) / max_length_;
    const double guess = std::ceil(failing * (excess > 1.15 ? std::min(excess, 1e3) : 1.15));
    return static_cast<int>(std::clamp<double>(guess, failing + 1, crews_.most()));
  }

  bool choose_size() {
    const int fitting = least_that_fits();
    const bool found = fitting <= crews_.most();
    int failing = greatest_failure(fitting, [](int, const Trial&) { return true; });
    thorough_ = thorough_ || (found && failing + 1 == fitting);
    if (thorough_) {
      failing = greatest_failure(
          fitting, [&](int size, const Trial& trial) { return is_conclusive(size, trial); });
    }
    if (failing + 1 >= fitting || (found && !limits_.generations && seconds_left() < 0)) {
      return false;
    }
    size_ = found ? (failing + fitting) / 2 : guess_above(failing);
    Trial& trial = trials_[size_];
    trial.thorough = thorough_;
    queue_ = trial.crew.empty() ? crews_.of_size(size_) : std::vector<Crew>{trial.crew};
    rivals_ = static_cast<int>(queue_.size());
    const double bisections = std::ceil(std::log2(fitting - failing));
    seconds_ = (thorough_ ? seconds_left() / bisections : glance_share * budget_) / rivals_;
    return true;
  }

  [[nodiscard]] Limits probe_limits() const {
    Limits limits;
    // Crews of one size are compared by their longest routes.
    limits.target = rivals_ == 1 ? fleet_.max_length : std::nullopt;
    if (limits_.generations || !limits_.seconds) {
      // Whatever the run's own limit, so that one which is extended has the same fleet.
      limits.generations =
          static_cast<std::int64_t>(thorough_ ? 10 + cities_ / 2 : 5 + cities_ / 100);
    }
    if (limits_.seconds) {
      const double left = seconds_left();
      limits.seconds = std::max(limits_.generations ? left : std::min(left, seconds_), 0.0);
    }
    return limits;
  }

  /// False if the crew provably cannot meet the limits.
  bool prepare_probe() {
    probe_.instance.fleet = employing(fleet_, crew_);
    try {
      probe_.instance.validate();
    } catch (const InputError&) {
      return false;
    }
    probe_.instance.fleet.max_length.reset();
    probe_.instance.fleet.tie_break = TieBreak::total;
    probe_.state = {};
    probe_.state.settings = stated_.state.settings;
    probe_.state.settings.limits = probe_limits();
    if (crew_ == trials_[size_].crew) {
      probe_.state.result.routes = trials_[size_].result.routes;
    }
    probe_.started = std::chrono::steady_clock::now();
    return true;
  }

  const Job& stated_;
  const Fleet& fleet_;
  double max_length_;
  Crews crews_;
  Limits limits_;
  double cities_;
  double budget_;
  std::map<int, Trial> trials_;

  /// The search under way, and the crews of its size that wait.
  Job probe_;
  int size_ = 0;
  Crew crew_;
  bool thorough_ = false;
  int rivals_ = 1;
  double seconds_ = 0;
  std::vector<Crew> queue_;
};

/// Collective; the job is rank 0's.
Job settle_size(const World& world, const Job& root_job, const RunHooks& hooks,
                const FleetSearch& search) {
  std::optional<Sizing> sizing;
  world.on_root([&] { sizing.emplace(root_job); });
  bool hopeless = false;
  bool asked = false;
  const auto asked_to_stop = [&] {
    return asked = asked || (hooks.stop_requested && hooks.stop_requested());
  };
  RunHooks quiet;
  quiet.name_option = hooks.name_option;
  quiet.tidies = false;
  quiet.stop_requested = [&] { return asked_to_stop() || hopeless; };
  quiet.on_progress = [&](const Progress& now) {
    hopeless = !fits_length(root_job.instance.fleet, now.lower_bound);
  };
  const Job none;
  bool interrupted = false;
  while (!interrupted) {
    const Job* probe = nullptr;
    world.on_root([&] { probe = sizing->next(); });
    if (world.broadcast(probe != nullptr ? 1 : 0) == 0) {
      break;
    }
    hopeless = false;
    Result result = search(probe != nullptr ? *probe : none, quiet);
    world.on_root([&] { sizing->record(std::move(result)); });
    interrupted = world.communicator().minimum(asked_to_stop() ? 0 : 1) == 0;
  }
  Job job;
  world.on_root([&] { job = sizing->outcome(interrupted); });
  return job;
}

}  // namespace

Job size_fleet(const World& world, const Job& root_job, const RunHooks& hooks,
               const FleetSearch& search) {
  const bool settled = world.broadcast(root_job.state.employed_settled ? 1 : 0) != 0;
  Job job = settled ? Job{} : settle_size(world, root_job, hooks, search);
  world.on_root([&] {
    if (settled) {
      job = root_job;
    }
    job.instance.fleet = employing(job.instance.fleet, job.state.employed);
    validate_instance(job.instance, hooks.name_option);
  });
  return job;
}

}  // namespace mtsp
