#include <fmt/core.h>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/repeat_command.hpp"
#include "cli/restart.hpp"
#include "cli/summary.hpp"
#include "io/text/escape.hpp"

namespace mtsp::cli {
namespace {

std::string island_line(const CheckpointReader& checkpoint, int index) {
  const IslandSnapshot island = checkpoint.island(index);
  const std::vector<std::int64_t>& accepted = checkpoint.state().counters.migrants_accepted;
  const auto solutions = std::ssize(island.route_sizes) / checkpoint.instance().fleet.salesmen;
  return fmt::format("Island {}: {}, {}, {}, {} accepted\n", index, name_of(island.algorithm),
                     count_text(solutions, "solution"),
                     count_text(std::ssize(island.pheromone_levels), "pheromone level"),
                     count_text(index < std::ssize(accepted) ? accepted[index] : 0, "migrant"));
}

}  // namespace

ExitCode inspect_command(const Arguments& arguments) {
  const CheckpointReader checkpoint = open_checkpoint(arguments.files.front());
  const RunState& state = checkpoint.state();
  RunSummary run = state.result.run;
  complete_command(run);
  print(
      fmt::format("Checkpoint     format {}, run {}, written by version {}\nInstance       {}\n"
                  "Run            {}\nCommand        {}\nHistory        {}\n",
                  checkpoint.format(), single_line(state.run_id), single_line(run.version),
                  problem_line(checkpoint.instance()), run_line(state), single_line(run.command),
                  count_text(std::ssize(state.result.history), "row")));
  print(result_lines(checkpoint.instance(), state.result) + "\n");
  for (int island = 0; island < state.islands; ++island) {
    print(island_line(checkpoint, island));
  }
  return finished;
}

}  // namespace mtsp::cli
