#include "island/epoch_loop.hpp"

#include <functional>
#include <memory>
#include <vector>

#include "island/checkpointer.hpp"
#include "island/coordinator.hpp"
#include "island/island.hpp"
#include "island/resources.hpp"

namespace mtsp {
namespace {

/// Every rank goes through the same steps, as rank 0 decides them.
class EpochLoop {
 public:
  EpochLoop(const World& world, const Hosts& hosts, const EngineSetup& setup, const Job& job,
            const RunHooks& hooks)
      : ranks_(world.communicator()),
        hooks_(hooks),
        is_new_(job.state.islands == 0),
        island_(ranks_, hosts, setup, hooks, failure_),
        checkpointer_(ranks_, hooks, job.probe.value_or(Probe{}).checkpoint_due) {
    island_.resume(job.state);
    on_root([&] { coordinator_ = std::make_unique<Coordinator>(setup, job, hooks); });
    failure_.throw_on_all(ranks_);
    const auto binding = binding_warning(world, setup.threads, hooks.name_option);
    on_root([&] {
      coordinator_->announce_start();
      if (binding) {
        coordinator_->warn(*binding);
      }
    });
  }

  EpochLoop(const EpochLoop&) = delete;
  EpochLoop& operator=(const EpochLoop&) = delete;
  ~EpochLoop() { lend({}); }

  Result run() {
    Verdict verdict = gather_verdict();
    lend([this] { return salvage(); });
    for (bool first = true; verdict.stop == Stop::running; first = false) {
      // A new run's first checkpoint is small, and must be there by the time that its result is.
      save(verdict, /*at_once=*/first && is_new_);
      run_epoch(first);
      verdict = gather_verdict();
    }
    // The result first: a signal may leave no time for the checkpoint.
    on_root([&] { coordinator_->publish(); });
    save(verdict, /*at_once=*/true);
    Result result;
    on_root([&] {
      checkpointer_.settle();
      result = coordinator_->result();
    });
    failure_.throw_on_all(ranks_);
    return result;
  }

 private:
  void on_root(const std::function<void()>& work) {
    if (ranks_.is_root()) {
      failure_.attempt(work);
    }
  }

  void run_epoch(bool first) {
    // The first plan must allow for the time that publishing takes. Later, the other islands can
    // work meanwhile.
    if (first) {
      on_root([&] { coordinator_->publish(); });
    }
    const EpochPlan plan = ranks_.broadcast(
        ranks_.is_root() ? coordinator_->plan_epoch(checkpointer_.seconds()) : EpochPlan{});
    const Clock::time_point began = Clock::now();
    island_.exchange(plan);
    if (!first) {
      on_root([&] { coordinator_->publish(); });
    }
    island_.evolve(plan, began);
  }

  Verdict gather_verdict() {
    const std::vector<IslandReport> reports = ranks_.gather(island_.report());
    Verdict verdict;
    on_root([&] { verdict = coordinator_->judge(reports, checkpointer_.due()); });
    verdict.failed = verdict.failed || failure_.happened();
    verdict = ranks_.broadcast(verdict);
    if (verdict.failed) {
      failure_.throw_on_all(ranks_);
    }
    if (verdict.best_island) {
      for (const Solution& best : island_.fetch_best(*verdict.best_island)) {
        on_root([&] { coordinator_->take_best(verdict, best); });
      }
    }
    return verdict;
  }

  void save(const Verdict& verdict, bool at_once) {
    if (verdict.checkpoint) {
      checkpointer_.begin(island_.engine(), coordinator_ ? &coordinator_->state() : nullptr,
                          at_once);
    }
    checkpointer_.advance();
  }

  void lend(const Salvage& salvage) const {
    if (ranks_.is_root() && hooks_.on_salvageable) {
      hooks_.on_salvageable(salvage);
    }
  }

  Result salvage() {
    checkpointer_.settle();
    on_root([&] { coordinator_->offer(island_.engine().best()); });
    return coordinator_->result();
  }

  const Communicator& ranks_;
  const RunHooks& hooks_;
  bool is_new_;
  Failure failure_;
  Island island_;
  Checkpointer checkpointer_;
  /// On rank 0.
  std::unique_ptr<Coordinator> coordinator_;
};

}  // namespace

Result run_epochs(const World& world, const Hosts& hosts, const EngineSetup& setup, const Job& job,
                  const RunHooks& hooks) {
  return EpochLoop(world, hosts, setup, job, hooks).run();
}

}  // namespace mtsp
