#include "island/mpi/launcher.hpp"

#include <mpi.h>

#include <algorithm>
#include <cstdlib>
#include <initializer_list>
#include <string_view>

namespace mtsp {
namespace {

bool any_is_set(std::initializer_list<const char*> variables) {
  return std::ranges::any_of(variables,
                             [](const char* name) { return std::getenv(name) != nullptr; });
}

std::optional<int> count_in(const char* variable) {
  const char* text = std::getenv(variable);
  return text != nullptr ? std::optional(std::atoi(text)) : std::nullopt;
}

}  // namespace

Launcher find_launcher() {
  if (const auto processes = count_in("OMPI_COMM_WORLD_SIZE")) {
    return {Launcher::open_mpi, processes, true};
  }
  const auto tasks = count_in("SLURM_STEP_NUM_TASKS");
  if (const auto processes = count_in("PMI_SIZE")) {
    const bool by_srun = processes == tasks && !any_is_set({"MPI_LOCALNRANKS"});
    return {by_srun ? Launcher::srun : Launcher::hydra, processes, true};
  }
  const char* space = std::getenv("PMIX_NAMESPACE");
  if ((space != nullptr && !std::string_view(space).starts_with("slurm")) ||
      any_is_set({"PMI_PORT", "PALS_RANKID", "ALPS_APP_PE", "MPIRUN_RANK"})) {
    return {Launcher::other, std::nullopt, true};
  }
  const bool offers_mpi = any_is_set({"PMIX_RANK", "PMI_RANK", "PMI_FD"});
  if (tasks) {
    return {Launcher::srun, tasks, offers_mpi};
  }
  return {offers_mpi ? Launcher::other : Launcher::none, std::nullopt, offers_mpi};
}

std::string mpi_library_name() {
  std::string text(MPI_MAX_LIBRARY_VERSION_STRING, '\0');
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  text.resize(std::min(text.find_first_of(",\n"), text.find('\0')));
  std::ranges::replace(text, '\t', ' ');
  return text;
}

}  // namespace mtsp
