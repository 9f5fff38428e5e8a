#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/run_table.hpp"
#include "io/result/result_json.hpp"

namespace mtsp::cli {

ExitCode table_command(const Arguments& arguments) {
  RunTable table;
  for (const std::string& path : arguments.files) {
    const auto [instance, result] = standalone_result(read_result_file(path));
    if (result.stop == Stop::running || result.stop == Stop::signal) {
      warn(path + " is of a run that has not finished; it is left out");
    } else {
      table.add(instance.name, result);
    }
  }
  print(arguments.flag("csv") ? table.csv() : table.aligned());
  return finished;
}

}  // namespace mtsp::cli
