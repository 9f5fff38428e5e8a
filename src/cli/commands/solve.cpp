#include <fmt/format.h>

#include <memory>
#include <optional>

#include "cli/commands/commands.hpp"
#include "cli/commands/process.hpp"
#include "cli/commands/run_output.hpp"
#include "cli/display/console.hpp"
#include "cli/display/summary.hpp"
#include "island/mpi/mpi_session.hpp"
#include "mtsp/model/error.hpp"
#include "options/typed_options.hpp"
#include "solver/request.hpp"

namespace mtsp::cli {
namespace {

std::string silence_text(const Silence& silence) {
  return fmt::format(
      "rank {} on {} has been silent for {}{}", silence.rank, silence.host,
      duration_text(silence.seconds),
      silence.others > 0 ? ", as well as " + count_text(silence.others, "other") : "");
}

/// One rank's part in the command. Rank 0 alone has a request, and prints.
class SolveCommand {
 public:
  ExitCode run(CommandLine& arguments, const std::exception_ptr& parse_error) {
    try {
      read_input(arguments, parse_error);
      return solve(arguments);
    } catch (const InputError& error) {
      return fail_together(error, bad_input);
    } catch (const RunError& error) {
      return fail_together(error, failed);
    } catch (const std::exception& error) {
      fail_alone(error.what());
    }
  }

 private:
  /// For reading, which a large file or an open pipe can make endless.
  void read_on_root(const std::function<void()>& read) const {
    world_.on_root([&] {
      const std::jthread guard = on_unanswered_signal(
          [this] { fail_alone("stopped by a signal while reading the input"); });
      read();
    });
  }

  void read_input(CommandLine& arguments, const std::exception_ptr& parse_error) {
    double stall_seconds = 0;
    read_on_root([&] {
      if (parse_error) {
        std::rethrow_exception(parse_error);
      }
      check_tasks_are_joined(world_.size());
      complete_arguments(arguments);
      stall_seconds = run_options(arguments).stall_seconds;
    });
    stall_seconds = world_.broadcast(stall_seconds);
    watch_ranks(stall_seconds);
    read_on_root([&] {
      request_ = read_request(arguments);
      if (!request_.is_example && !request_.saved) {
        arguments.note(terms_line(request_.job.instance, arguments.has("depot")));
      }
    });
    if (const double recalled = world_.broadcast(request_.options.stall_seconds);
        recalled != stall_seconds) {
      watch_ranks(recalled);
    }
    if (!watch_ && world_.size() > 1 && world_.is_root() && request_.options.stall_seconds > 0) {
      warn("this MPI lacks MPI_THREAD_MULTIPLE, so --stall-timeout has no effect");
    }
  }

  void watch_ranks(double seconds) {
    watch_.reset();
    watch_ = session_.watch(
        seconds, {.stop_requested = stop_signalled,
                  .on_warning = [](const Silence& silence) { warn(silence_text(silence)); },
                  .on_stall = [this](const Silence& silence) { give_up_on(silence); }});
  }

  [[noreturn]] void give_up_on(const Silence& silence) {
    try {
      if (runner_) {
        output_.salvage(*runner_);
      }
    } catch (const std::exception& error) {
      warn(error.what());
    }
    hasten_mpirun();
    fail_alone(silence_text(silence) + "; giving up (see --stall-timeout)");
  }

  ExitCode solve(const Arguments& arguments) {
    Observer observer = output_.observer();
    observer.stop_requested = stop_signalled;
    observer.routes_on_every_rank = false;
    observer.may_salvage = watch_ != nullptr;
    const Outcome outcome = runner_.emplace(arguments, request_, observer).run(world_);
    ExitCode code = finished;
    world_.on_root([&] { code = output_.conclude(arguments, outcome); });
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
  RunOutput output_{request_};
  std::optional<Runner> runner_;
  /// Last, since its threads use the rest.
  std::unique_ptr<StallWatch> watch_;
};

}  // namespace

ExitCode solve_command(CommandLine arguments, const std::exception_ptr& parse_error) {
  catch_stop_signals();
  return SolveCommand().run(arguments, parse_error);
}

}  // namespace mtsp::cli
