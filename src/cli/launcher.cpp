#include "cli/launcher.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <optional>

#include "mtsp/model/error.hpp"

namespace mtsp::cli {
namespace {

std::optional<long> number_in(const char* variable) {
  const char* text = std::getenv(variable);
  return text != nullptr ? std::optional(std::strtol(text, nullptr, 10)) : std::nullopt;
}

}  // namespace

bool is_first_process() {
  for (const char* variable : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"}) {
    if (const auto rank = number_in(variable)) {
      return *rank == 0;
    }
  }
  return true;
}

void check_tasks_are_joined(int ranks) {
  // mpirun starts its helpers through srun, so their task count says nothing of its ranks.
  const long tasks = number_in("SLURM_STEP_NUM_TASKS").value_or(1);
  if (ranks == 1 && tasks > 1 && !number_in("OMPI_COMM_WORLD_SIZE")) {
    throw InputError(fmt::format(
        "srun started {} tasks, but MPI did not join them; use srun --mpi=pmix, or mpirun", tasks));
  }
}

}  // namespace mtsp::cli
