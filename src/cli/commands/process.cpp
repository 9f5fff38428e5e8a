#include "cli/commands/process.hpp"

#include <fmt/core.h>

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <optional>

#include "mtsp/model/error.hpp"

namespace mtsp::cli {
namespace {

std::optional<long> number_in(const char* variable) {
  const char* text = std::getenv(variable);
  return text != nullptr ? std::optional(std::strtol(text, nullptr, 10)) : std::nullopt;
}

std::atomic<bool> signalled = false;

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

void catch_stop_signals() {
  for (const int number : {SIGUSR1, SIGTERM, SIGINT}) {
    struct sigaction action {};
    action.sa_handler = [](int) { signalled = true; };
    action.sa_flags = static_cast<int>(SA_RESTART | (number == SIGINT ? SA_RESETHAND : 0));
    sigaction(number, &action, nullptr);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool stop_signalled() { return signalled; }

}  // namespace mtsp::cli
