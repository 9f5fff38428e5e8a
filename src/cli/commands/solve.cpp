#include <fmt/core.h>

#include <chrono>
#include <memory>
#include <optional>

#include "cli/commands/commands.hpp"
#include "cli/commands/process.hpp"
#include "cli/commands/request.hpp"
#include "cli/commands/run_output.hpp"
#include "cli/display/console.hpp"
#include "cli/options/arguments.hpp"
#include "cli/options/typed_options.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp::cli {
namespace {

std::string silence_text(const Silence& silence) {
  return fmt::format(
      "rank {} on {} has been silent for {}{}", silence.rank, silence.host,
      duration_text(silence.seconds),
      silence.others > 0 ? ", as well as " + count_text(silence.others, "other") : "");
}

/// One rank's part in the command. Rank 0 alone has a request and an output.
class SolveCommand {
 public:
  ExitCode run(Arguments& arguments, const std::exception_ptr& parse_error) {
    try {
      read_input(arguments, parse_error);
      return solve_each_seed();
    } catch (const InputError& error) {
      return fail_together(error, bad_input);
    } catch (const RunError& error) {
      return fail_together(error, failed);
    } catch (const std::exception& error) {
      fail_alone(error.what());
    }
  }

 private:
  void on_root(const std::function<void()>& work) const {
    world_.together(world_.is_root() ? work : [] {});
  }

  /// For reading, which a large file or an open pipe can make endless.
  void read_on_root(const std::function<void()>& read) const {
    on_root([&] {
      const std::jthread guard = on_unanswered_signal(
          [this] { fail_alone("stopped by a signal while reading the input"); });
      read();
    });
  }

  void read_input(Arguments& arguments, const std::exception_ptr& parse_error) {
    double stall_seconds = 0;
    read_on_root([&] {
      if (parse_error) {
        std::rethrow_exception(parse_error);
      }
      check_tasks_are_joined(world_.size());
      merge_run_file(arguments);
      check_file_count(arguments);
      stall_seconds = program_options(arguments).stall_seconds;
    });
    watch_ranks(world_.broadcast(stall_seconds));
    read_on_root([&] {
      request_ = read_request(arguments);
      output_.emplace(request_).connect(hooks_, watch_ != nullptr);
    });
  }

  void watch_ranks(double seconds) {
    watch_ = session_.watch(
        seconds, {.stop_requested = stop_signalled,
                  .on_warning = [](const Silence& silence) { warn(silence_text(silence)); },
                  .on_stall = [this](const Silence& silence) { give_up_on(silence); }});
    if (!watch_ && world_.size() > 1 && world_.is_root() && seconds > 0) {
      warn("this MPI lacks MPI_THREAD_MULTIPLE, so --stall-timeout has no effect");
    }
  }

  [[noreturn]] void give_up_on(const Silence& silence) {
    try {
      if (output_) {
        output_->salvage();
      }
    } catch (const std::exception& error) {
      warn(error.what());
    }
    hasten_mpirun();
    fail_alone(silence_text(silence) + "; giving up (see --stall-timeout)");
  }

  ExitCode solve_each_seed() {
    hooks_.stop_requested = stop_signalled;
    hooks_.name_option = flag_name;
    for (int left = world_.broadcast(request_.options.runs); left > 0; --left) {
      const Result result = run_islands(world_, request_.job, hooks_);
      on_root([&] { output_->end_run(result); });
      if (result.stop == Stop::signal) {
        break;
      }
      ++request_.job.state.settings.seed;
      request_.job.started = std::chrono::steady_clock::now();
    }
    ExitCode code = finished;
    on_root([&] { code = output_->conclude(); });
    return static_cast<ExitCode>(world_.broadcast(code));
  }

  [[nodiscard]] ExitCode fail_together(const std::exception& error, ExitCode code) const {
    if (world_.is_root()) {
      print_error(error.what());
    }
    // mpirun kills every rank once one has exited, so none may leave before the message is out.
    return static_cast<ExitCode>(world_.broadcast(code));
  }

  [[noreturn]] void fail_alone(const std::string& message) const {
    print_error(message);
    session_.abort(failed);
  }

  const MpiSession session_;
  const World& world_ = session_.world();
  Request request_;
  std::optional<RunOutput> output_;
  RunHooks hooks_;
  /// Last, since its threads use the rest.
  std::unique_ptr<StallWatch> watch_;
};

}  // namespace

ExitCode solve_command(Arguments arguments, const std::exception_ptr& parse_error) {
  catch_stop_signals();
  return SolveCommand().run(arguments, parse_error);
}

}  // namespace mtsp::cli
