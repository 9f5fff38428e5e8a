#include <cstdio>
#include <exception>

#include "cli/commands/commands.hpp"
#include "cli/commands/process.hpp"
#include "cli/display/console.hpp"
#include "cli/display/help.hpp"
#include "cli/huge_pages.hpp"
#include "mtsp/model/error.hpp"
#include "mtsp/model/version.hpp"

namespace mtsp::cli {
namespace {

bool asks_about_program(const CommandLine& arguments) {
  return arguments.help || arguments.man || arguments.version;
}

ExitCode run_without_mpi(CommandLine& arguments) {
  if (asks_about_program(arguments)) {
    print(arguments.help  ? help_text(arguments.command)
          : arguments.man ? man_page()
                          : std::string("mtsp_island ") + version() + "\n");
    return finished;
  }
  complete_arguments(arguments);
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
  CommandLine arguments;
  try {
    arguments = parse_command_line(words);
  } catch (const InputError&) {
    return solve_command({}, std::current_exception());
  }
  if (arguments.command == Command::solve && !asks_about_program(arguments)) {
    return solve_command(arguments, nullptr);
  }
  return is_first_process() ? run_without_mpi(arguments) : finished;
}

}  // namespace
}  // namespace mtsp::cli

int main(int count, char** words) {
  using namespace mtsp::cli;
  prefer_huge_pages();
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
