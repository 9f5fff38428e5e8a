#include "python/background_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <system_error>
#include <thread>
#include <utility>

#include "island/resources.hpp"
#include "python/spare_thread.hpp"
#include "solver/advice.hpp"
#include "solver/runner.hpp"

namespace mtsp::python {
namespace {

void fit_into_batch(Arguments& arguments) {
  for (const char* name : {"output", "checkpoint", "restart", "trace"}) {
    if (arguments.has(name)) {
      arguments.refuse(name, "the runs of a batch cannot share a file; use solve() for each");
    }
  }
  arguments.options.try_emplace("threads", Arguments::Given{{"1"}, "threads"});
}

Request request_for(Call& call) {
  const Arguments& arguments = call.arguments;
  Statement stated{.initial = std::move(call.initial)};
  if (call.instance) {
    stated.instance = *std::exchange(call.instance, nullptr);
  }
  Request request = read_request(arguments, std::move(stated));
  if (request.is_example) {
    throw InputError("there is nothing to solve; give points, a matrix, a file or restart");
  }
  if (arguments.has("stall-timeout")) {
    arguments.warn("stall_timeout has no effect, since only the program may end a whole job");
  }
  return request;
}

}  // namespace

std::shared_ptr<BackgroundSearch> BackgroundSearch::start(std::vector<Call> calls,
                                                          SearchPlan plan) {
  auto search = std::make_shared<BackgroundSearch>();
  search->requests_.resize(calls.size());
  search->results_.resize(calls.size());
  search->must_be_awaited_ = plan.world.size() > 1;
  search->calls_ = std::move(calls);
  search->plan_ = std::move(plan);
  run_on_spare_thread([search] { search->lead(); });
  return search;
}

void BackgroundSearch::lead() {
  // A stop cannot spare the first call, in which other ranks may be taking part.
  const auto is_due = [this](std::size_t index) {
    const std::lock_guard lock(mutex_);
    return index < calls_.size() && !error_ && (index == 0 || !stopped_);
  };
  for (std::size_t index = 0; is_due(index); ++index) {
    attempt(index, &BackgroundSearch::prepare);
  }
  std::atomic<std::size_t> taken = 0;
  const auto work = [&] {
    for (std::size_t index = taken++; is_due(index); index = taken++) {
      attempt(index, &BackgroundSearch::solve);
    }
  };
  std::vector<std::jthread> helpers;
  if (is_due(1)) {
    const int threads = requests_.front().job.state.settings.threads;
    const int cpus = default_threads(plan_.world);
    const int workers = plan_.workers > 0 ? plan_.workers : threads > 0 ? cpus / threads : 1;
    try {
      while (std::ssize(helpers) + 1 < std::min<std::ptrdiff_t>(workers, std::ssize(calls_))) {
        helpers.emplace_back(work);
      }
    } catch (const std::system_error& error) {
      post({fmt::format("only {} workers could be started: {}", helpers.size() + 1, error.what()),
            true});
    }
  }
  work();
  helpers.clear();
  // Claims and communicators must be gone by the time that the caller goes on.
  requests_.clear();
  plan_.world = World();
  const std::lock_guard lock(mutex_);
  has_ended_ = true;
  changed_.notify_all();
}

void BackgroundSearch::attempt(std::size_t index, void (BackgroundSearch::*step)(std::size_t)) {
  std::exception_ptr error;
  try {
    (this->*step)(index);
    return;
  } catch (const InputError& cause) {
    const std::string place = plan_.is_batch ? fmt::format("batch[{}]: ", index) : "";
    error = std::make_exception_ptr(InputError(place + cause.what()));
  } catch (...) {
    error = std::current_exception();
  }
  const std::lock_guard lock(mutex_);
  error_ = error_ ? error_ : error;
  stopped_ = true;
}

void BackgroundSearch::prepare(std::size_t index) {
  Arguments& arguments = calls_[index].arguments;
  arguments.on_warning = [this](const std::string& text) { post({text, true}); };
  plan_.world.on_root([&] {
    merge_run_file(arguments);
    if (arguments.has("quiet")) {
      arguments.on_note = [this](const std::string& text) { post({text, false}); };
    }
    if (plan_.is_batch) {
      fit_into_batch(arguments);
    }
    const Request& request = requests_[index] = request_for(calls_[index]);
    if (request.claim || !request.options.outputs.empty()) {
      must_be_awaited_ = true;
    }
  });
}

void BackgroundSearch::solve(std::size_t index) {
  Request& request = requests_[index];
  if (plan_.is_batch) {
    request.job.started = std::chrono::steady_clock::now();
  }
  Observer observer{.routes_in_progress = plan_.reports_routes,
                    .stop_requested = [this] { return stopped_.load(); }};
  if (plan_.reports_progress) {
    observer.on_progress = [this](const Progress& progress) { report(progress); };
  }
  Outcome outcome = Runner(calls_[index].arguments, request, observer).run(plan_.world);
  if (plan_.world.is_root()) {
    advise_on(calls_[index].arguments, request.job.instance, request.job.state.settings,
              outcome.best);
  }
  auto result = std::make_shared<StandaloneResult>(
      StandaloneResult{std::move(request.job.instance), std::move(outcome.best)});
  const std::lock_guard lock(mutex_);
  results_[index] = std::move(result);
  output_failure_ = outcome.failure;
  ++solved_;
}

void BackgroundSearch::post(Remark remark) {
  const std::lock_guard lock(mutex_);
  events_.emplace_back(std::move(remark));
  changed_.notify_all();
}

void BackgroundSearch::report(const Progress& progress) {
  std::unique_lock lock(mutex_);
  if (!stopped_) {
    events_.emplace_back(progress);
    is_paused_ = true;
    changed_.notify_all();
    changed_.wait(lock, [this] { return !is_paused_ || stopped_; });
  }
}

BackgroundSearch::Event BackgroundSearch::next(double seconds) {
  std::unique_lock lock(mutex_);
  if (events_.empty() && std::exchange(is_paused_, false)) {
    changed_.notify_all();
  }
  changed_.wait_for(lock, std::chrono::duration<double>(seconds),
                    [this] { return !events_.empty() || has_ended_; });
  Event event;
  if (!events_.empty()) {
    event = std::move(events_.front());
    events_.pop_front();
  }
  return event;
}

void BackgroundSearch::stop() {
  const std::lock_guard lock(mutex_);
  stopped_ = true;
  changed_.notify_all();
}

bool BackgroundSearch::is_over() {
  const std::lock_guard lock(mutex_);
  return has_ended_ && events_.empty();
}

std::vector<std::shared_ptr<StandaloneResult>> BackgroundSearch::results() {
  const std::lock_guard lock(mutex_);
  return results_;
}

std::string BackgroundSearch::conclude() const {
  if (error_) {
    std::rethrow_exception(error_);
  }
  return output_failure_;
}

}  // namespace mtsp::python
