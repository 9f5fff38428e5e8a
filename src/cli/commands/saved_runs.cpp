#include <fmt/format.h>

#include <filesystem>

#include "cli/commands/commands.hpp"
#include "cli/display/console.hpp"
#include "cli/display/run_table.hpp"
#include "cli/display/summary.hpp"
#include "io/result/result_json.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"
#include "mtsp/solver/read_result.hpp"
#include "options/repeat_command.hpp"
#include "options/typed_options.hpp"
#include "solver/request.hpp"

// The commands that only read results and checkpoints: report, inspect and table.

namespace mtsp::cli {
namespace {

std::string island_line(const CheckpointReader& checkpoint, int index) {
  const IslandSnapshot island = checkpoint.island(index).rest;
  const std::vector<std::int64_t>& accepted = checkpoint.state().counters.migrants_accepted;
  const int routes = routes_searched(checkpoint.state());
  const auto solutions =
      std::ssize(island.route_sizes) / (routes > 0 ? routes : checkpoint.instance().fleet.salesmen);
  return fmt::format("Island {}: {}, {}, {}, {} accepted\n", index, name_of(island.algorithm),
                     count_text(solutions, "solution"),
                     count_text(std::ssize(island.pheromone_levels), "pheromone level"),
                     count_text(index < std::ssize(accepted) ? accepted[index] : 0, "migrant"));
}

}  // namespace

ExitCode report_command(const Arguments& arguments) {
  const std::string& path = arguments.files.front();
  std::vector<std::string> outputs = run_options(arguments).outputs;
  if (outputs.empty()) {
    outputs.push_back(std::filesystem::path(path).replace_extension(".html"));
  }
  const auto [instance, result, legs] = read_result(path, warn);
  for (const std::string& output : outputs) {
    std::error_code absent;
    if (std::filesystem::equivalent(output, path, absent)) {
      throw InputError(fmt::format("{} cannot be both the input and the report", output));
    }
    check_output_path(output);
    check_output_suits(output, instance);
  }
  for (const std::string& output : outputs) {
    write_result(output, instance, result, legs);
    note("Wrote " + output);
  }
  return finished;
}

ExitCode inspect_command(const Arguments& arguments) {
  const CheckpointReader checkpoint = open_checkpoint(arguments.files.front(), warn);
  const RunState& state = checkpoint.state();
  RunSummary run = state.result.run;
  complete_command(run);
  print(
      fmt::format("Checkpoint     format {}, run {}, written by version {}\nInstance       {}\n"
                  "Run            {}\nCommand        {}\nHistory        {}\n",
                  checkpoint.format(), single_line(state.run_id), single_line(run.version),
                  problem_line(checkpoint.instance(), state.result), run_line(state),
                  single_line(run.command), count_text(std::ssize(state.result.history), "row")));
  print(result_lines(checkpoint.instance(), state.result) + "\n");
  for (int island = 0; island < state.islands; ++island) {
    print(island_line(checkpoint, island));
  }
  return finished;
}

ExitCode table_command(const Arguments& arguments) {
  RunTable table;
  for (const std::string& path : arguments.files) {
    const auto [instance, result, legs] = standalone_result(read_result_file(path));
    if (result.stop == Stop::running || result.stop == Stop::signal) {
      warn(path + " is of a run that has not finished; it is left out");
    } else if (!result.feasible() || result.missing_links > 0) {
      warn(path + " breaks limits of its fleet; it is left out");
    } else {
      table.add(instance.name, result);
    }
  }
  print(arguments.is_on("csv") ? table.csv() : table.aligned());
  return finished;
}

}  // namespace mtsp::cli
