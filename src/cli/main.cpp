#include <cstdio>
#include <exception>

#include "cli/command_line.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/help.hpp"
#include "cli/launcher.hpp"
#include "cli/run_file.hpp"
#include "mtsp/model/error.hpp"
#include "mtsp/model/version.hpp"

namespace mtsp::cli {
namespace {

ExitCode run_without_mpi(Arguments& arguments) {
  if (arguments.help || arguments.version) {
    print(arguments.help ? help_text(arguments.command)
                         : std::string("mtsp_island ") + version() + "\n");
    return finished;
  }
  merge_run_file(arguments);
  check_file_count(arguments);
  switch (arguments.command) {
    case Command::verify:
      return verify_command(arguments);
    case Command::report:
      return report_command(arguments);
    case Command::inspect:
      return inspect_command(arguments);
    default:
      return table_command(arguments);
  }
}

ExitCode run(const std::vector<std::string>& words) {
  Arguments arguments;
  try {
    arguments = parse_command_line(words);
  } catch (const InputError&) {
    return solve_command({}, std::current_exception());
  }
  if (arguments.command == Command::solve && !arguments.help && !arguments.version) {
    return solve_command(arguments, nullptr);
  }
  return is_first_process() ? run_without_mpi(arguments) : finished;
}

}  // namespace
}  // namespace mtsp::cli

int main(int count, char** words) {
  using namespace mtsp::cli;
  try {
    const ExitCode code = run({words + 1, words + count});
    if (code == finished && std::ferror(stdout) != 0) {
      print_error("cannot write to standard output");
      return failed;
    }
    return code;
  } catch (const mtsp::InputError& error) {
    print_error(error.what());
    return bad_input;
  } catch (const std::exception& error) {
    print_error(error.what());
    return failed;
  }
}
