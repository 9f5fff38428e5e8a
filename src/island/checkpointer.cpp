#include "island/checkpointer.hpp"

#include <algorithm>
#include <chrono>
#include <numeric>
#include <utility>
#include <vector>

#include "island/clock.hpp"
#include "island/machine.hpp"
#include "island/ranks/messages.hpp"
#include "island/ranks/snapshot_transfer.hpp"

namespace mtsp {
namespace {

/// Checkpoints with fewer nodes in all keep plain arrays, which any HDF5 tool can show.
constexpr std::size_t most_plain_nodes = std::size_t{1} << 18U;
constexpr std::uint64_t most_queued_bytes = std::uint64_t{32} << 20U;
constexpr std::uint64_t has_failed = ~std::uint64_t{0};
/// With long epochs, a few islands after each would take too long.
constexpr std::chrono::seconds longest_collection{60};

}  // namespace

double default_checkpoint_rest(double took) {
  constexpr double most_unsaved = 600;
  // Work is unsaved from one snapshot until the next is on disk, and that write may be slower.
  return std::min(std::max(60.0, 199 * took), std::max(most_unsaved - 3 * took, 0.0));
}

Clock::time_point next_checkpoint_due(std::optional<double> interval, Clock::time_point began,
                                      Clock::time_point ended) {
  return ended + as_duration(interval.value_or(default_checkpoint_rest(seconds_of(ended - began))));
}

void warn_of_unsaved_run(const RunHooks& hooks, const std::string& cause) {
  if (hooks.on_warning) {
    hooks.on_warning("no checkpoint was written: " + cause);
  }
}

bool Checkpointer::due() {
  if (writer_ && writer_->ended()) {
    settle();
  }
  return hooks_.write_checkpoint && !writer_ && Clock::now() >= due_at_;
}

void Checkpointer::settle() {
  if (!writer_) {
    return;
  }
  const BackgroundWriter::Outcome outcome = std::exchange(writer_, nullptr)->finish();
  took_ = seconds_of(outcome.ended - began_);
  due_at_ = next_checkpoint_due(interval_, began_, outcome.ended);
  if (!outcome.error.empty()) {
    warn_of_unsaved_run(hooks_, outcome.error);
  }
}

std::shared_ptr<const ReferenceTour> Checkpointer::share_reference(const RunState* state,
                                                                   bool needed) {
  ReferenceTour tour;
  if (state != nullptr) {
    failure_.attempt([&] {
      for (const Route& route : state->result.routes) {
        tour.insert(tour.end(), route.nodes.begin(), route.nodes.end());
      }
    });
  }
  if (ranks_.minimum(needed && !ranks_.is_root() ? 0 : 1) == 0) {
    return broadcast_reference(ranks_, failure_, tour);
  }
  return tour.empty() ? nullptr : std::make_shared<const ReferenceTour>(std::move(tour));
}

void Checkpointer::begin(const Engine& engine, const RunState* state, bool at_once) {
  compressing_ = {};
  message_.clear();
  IslandSnapshot snapshot;
  failure_.attempt([&] {
    settle();
    began_ = Clock::now();
    snapshot = engine.snapshot();
  });
  const std::size_t nodes = snapshot.population.size() + 2 * snapshot.pheromone_levels.size();
  const bool plain = ranks_.minimum(nodes * ranks_.size() <= most_plain_nodes ? 1 : 0) != 0;
  reference_ = plain ? nullptr : share_reference(state, nodes > 0);
  failure_.attempt([&] {
    auto encode = [own = std::move(snapshot), reference = reference_, at_once]() mutable {
      if (reference && !at_once) {
        // Or every rank would wait for the one whose messages this thread holds up.
        lower_thread_priority();
      }
      return pack(compress(std::move(own), reference));
    };
    compressing_ =
        std::async(plain ? std::launch::deferred : std::launch::async, std::move(encode));
    if (state != nullptr) {
      interval_ = state->checkpoint_seconds;
      at_once_ = at_once || interval_ == 0;
      writer_ = std::make_unique<BackgroundWriter>(
          [&write = hooks_.write_checkpoint, saved = *state](const IslandSource& islands) {
            write(saved, islands);
          });
    }
  });
  next_ = 0;
}

std::uint64_t Checkpointer::ready_bytes(bool wait) {
  if (compressing_.valid() &&
      (wait || compressing_.wait_for(std::chrono::seconds(0)) != std::future_status::timeout)) {
    failure_.attempt([&] { message_ = compressing_.get(); });
  }
  return failure_.happened() ? has_failed : message_.size();
}

Checkpointer::Call Checkpointer::plan_call(std::span<const std::uint64_t> ready) {
  if (std::ranges::count(ready, has_failed) > 0) {
    return {.abandoned = true};
  }
  at_once_ = at_once_ || Clock::now() - began_ > longest_collection;
  if (writer_ && at_once_) {
    writer_->wait_for_room();
  }
  if (!writer_ || writer_->ended()) {
    return {.abandoned = true};
  }
  Call call{.end = *next_, .more = at_once_};
  std::uint64_t queued = writer_->queued_bytes();
  while (call.end < ranks_.size() && ready[call.end] > 0 && queued < most_queued_bytes) {
    queued += ready[call.end++];
  }
  return call;
}

void Checkpointer::transfer(int end) {
  const bool sends = ranks_.rank() >= *next_ && ranks_.rank() < end;
  if (!ranks_.is_root()) {
    if (sends) {
      ranks_.send(0, std::exchange(message_, {}));
    }
    return;
  }
  std::vector<int> sources(std::max(end - std::max(*next_, 1), 0));
  std::iota(sources.begin(), sources.end(), std::max(*next_, 1));
  std::vector<std::string> messages = ranks_.exchange({}, {}, sources);
  failure_.attempt([&] {
    if (sends) {
      messages.insert(messages.begin(), std::exchange(message_, {}));
    }
    for (std::string& message : messages) {
      const std::size_t bytes = message.size();
      auto island = unpack<CompressedSnapshot>(std::move(message));
      island.reference = reference_;
      writer_->add(std::move(island), bytes);
    }
  });
}

void Checkpointer::advance() {
  for (Call call; next_;) {
    const std::vector<std::uint64_t> ready = ranks_.gather(ready_bytes(call.more));
    call = ranks_.broadcast(ranks_.is_root() ? plan_call(ready) : Call{});
    if (!call.abandoned) {
      transfer(call.end);
    }
    next_ = call.end;
    if (call.abandoned || call.end == ranks_.size()) {
      next_.reset();
      reference_.reset();
      if (at_once_) {
        failure_.attempt([&] { settle(); });
      }
      failure_.throw_on_all(ranks_);
    } else if (!call.more) {
      return;
    }
  }
}

}  // namespace mtsp
