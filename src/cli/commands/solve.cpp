#include <chrono>
#include <optional>

#include "cli/commands/commands.hpp"
#include "cli/commands/process.hpp"
#include "cli/commands/request.hpp"
#include "cli/commands/run_output.hpp"
#include "cli/display/console.hpp"
#include "cli/options/arguments.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp::cli {
namespace {

ExitCode solve_on(const World& world, Arguments& arguments, const std::exception_ptr& parse_error) {
  const auto on_root = [&](const std::function<void()>& work) {
    world.together(world.is_root() ? work : [] {});
  };
  Request request;
  std::optional<RunOutput> output;
  RunHooks hooks;
  hooks.stop_requested = stop_signalled;
  hooks.name_option = flag_name;
  on_root([&] {
    if (parse_error) {
      std::rethrow_exception(parse_error);
    }
    check_tasks_are_joined(world.size());
    merge_run_file(arguments);
    check_file_count(arguments);
    request = read_request(arguments);
    output.emplace(request).connect(hooks);
  });
  for (int left = world.broadcast(request.options.runs); left > 0; --left) {
    const Result result = run_islands(world, request.job, hooks);
    on_root([&] { output->end_run(result); });
    if (result.stop == Stop::signal) {
      break;
    }
    ++request.job.state.settings.seed;
    request.job.started = std::chrono::steady_clock::now();
  }
  ExitCode code = finished;
  on_root([&] { code = output->conclude(); });
  return static_cast<ExitCode>(world.broadcast(code));
}

}  // namespace

ExitCode solve_command(Arguments arguments, const std::exception_ptr& parse_error) {
  catch_stop_signals();
  const MpiSession session;
  const auto fail_together = [&](const std::exception& error, ExitCode code) {
    if (session.world().is_root()) {
      print_error(error.what());
    }
    // mpirun kills every rank once one has exited, so none may leave before the message is out.
    return static_cast<ExitCode>(session.world().broadcast(code));
  };
  try {
    return solve_on(session.world(), arguments, parse_error);
  } catch (const InputError& error) {
    return fail_together(error, bad_input);
  } catch (const RunError& error) {
    return fail_together(error, failed);
  } catch (const std::exception& error) {
    print_error(error.what());
    session.abort(failed);
  }
}

}  // namespace mtsp::cli
