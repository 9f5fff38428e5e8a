#include "island/epoch_loop.hpp"

#include <functional>
#include <memory>
#include <vector>

#include "island/coordinator.hpp"
#include "island/island.hpp"
#include "island/mpi/snapshot_transfer.hpp"
#include "island/resources.hpp"

namespace mtsp {
namespace {

/// Every rank goes through the same steps, as rank 0 decides them.
class EpochLoop {
 public:
  EpochLoop(const World& world, const EngineSetup& setup, const Job& job, const RunHooks& hooks)
      : ranks_(world.communicator()), island_(ranks_, setup, hooks, failure_) {
    island_.resume(job.state);
    on_root([&] { coordinator_ = std::make_unique<Coordinator>(setup, job, hooks); });
    failure_.throw_on_all(ranks_);
    const auto binding = binding_warning(world, setup.threads);
    on_root([&] {
      coordinator_->announce_start();
      if (binding) {
        coordinator_->warn(*binding);
      }
    });
  }

  Result run() {
    Verdict verdict = gather_verdict();
    while (verdict.stop == Stop::running) {
      save_if(verdict.checkpoint);
      run_epoch();
      verdict = gather_verdict();
    }
    // The result first: a signal may leave no time for the checkpoint.
    on_root([&] { coordinator_->publish(); });
    save_if(verdict.checkpoint);
    Result result;
    on_root([&] { result = coordinator_->result(); });
    failure_.throw_on_all(ranks_);
    return result;
  }

 private:
  void on_root(const std::function<void()>& work) {
    if (ranks_.is_root()) {
      failure_.attempt(work);
    }
  }

  void run_epoch() {
    const EpochPlan plan =
        ranks_.broadcast(ranks_.is_root() ? coordinator_->plan_epoch() : EpochPlan{});
    const Clock::time_point began = Clock::now();
    island_.exchange(plan);
    // Here, because the other islands can work meanwhile.
    on_root([&] { coordinator_->publish(); });
    island_.evolve(plan, began);
  }

  Verdict gather_verdict() {
    const std::vector<IslandReport> reports = ranks_.gather(island_.report());
    Verdict verdict;
    on_root([&] { verdict = coordinator_->judge(reports); });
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

  void save_if(bool due) {
    if (!due) {
      return;
    }
    // Apart from failure_, so that a result that cannot be written does not cost the checkpoint.
    Failure failure;
    collect_snapshots(ranks_, failure, island_.engine(), [&](const IslandSource& islands) {
      coordinator_->write_checkpoint(islands);
    });
    failure.throw_on_all(ranks_);
  }

  const Communicator& ranks_;
  Failure failure_;
  Island island_;
  /// On rank 0.
  std::unique_ptr<Coordinator> coordinator_;
};

}  // namespace

Result run_epochs(const World& world, const EngineSetup& setup, const Job& job,
                  const RunHooks& hooks) {
  return EpochLoop(world, setup, job, hooks).run();
}

}  // namespace mtsp
