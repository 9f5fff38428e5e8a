#include "cli/commands/process.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <optional>
#include <vector>

#include "island/mpi/launcher.hpp"
#include "mtsp/model/error.hpp"
#include "options/repeat_command.hpp"

namespace mtsp::cli {
namespace {

std::optional<long> number_in(const char* variable) {
  const char* text = std::getenv(variable);
  return text != nullptr ? std::optional(std::strtol(text, nullptr, 10)) : std::nullopt;
}

std::vector<std::string> command_of(pid_t process) {
  std::ifstream file(fmt::format("/proc/{}/cmdline", process));
  std::vector<std::string> words;
  for (std::string word; std::getline(file, word, '\0');) {
    words.push_back(word);
  }
  return words;
}

/// The words before this program in its parent's command, if that is the mpirun that started it.
/// On any other host than mpirun's, the parent is a daemon.
std::optional<std::string> parent_mpirun() {
  const std::vector<std::string> own = command_of(getpid());
  std::vector<std::string> words = command_of(getppid());
  if (own.empty() || words.size() <= own.size() ||
      !std::equal(own.rbegin(), own.rend() - 1, words.rbegin()) || !is_mpirun(words.front()) ||
      std::ranges::count(words, ":") > 0) {
    return std::nullopt;
  }
  // Called by its own name, prterun reads its options differently, and may not be on the path.
  if (std::filesystem::path file = words.front(); file.filename() == "prterun") {
    std::error_code absent;
    words.front() = exists(file.replace_filename("mpirun"), absent) ? file.string() : "mpirun";
  }
  words.resize(words.size() - own.size());
  std::string text;
  for (const std::string& word : words) {
    text += shell_word(word) + " ";
  }
  return text;
}

/// Older versions of srun do not tell their tasks which MPI plugin they use.
std::string srun_plugin_flag() {
  if (const char* plugin = std::getenv("SLURM_MPI_TYPE")) {
    return fmt::format("--mpi={} ", shell_word(plugin));
  }
  return number_in("PMIX_RANK") ? "--mpi=pmix " : number_in("PMI_FD") ? "--mpi=pmi2 " : "";
}

std::atomic<bool> signalled = false;

}  // namespace

bool is_mpirun(const std::string& program) {
  const std::string name = std::filesystem::path(program).filename();
  return name.starts_with("mpi") || name == "orterun" || name == "prterun" || name == "prte";
}

bool is_first_process() {
  for (const char* variable : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"}) {
    if (const auto rank = number_in(variable)) {
      return *rank == 0;
    }
  }
  return true;
}

void check_tasks_are_joined(int ranks) {
  const Launcher launcher = find_launcher();
  const int processes = launcher.processes.value_or(1);
  if (ranks > 1 || processes <= 1) {
    return;
  }
  if (launcher.kind == Launcher::srun) {
    throw InputError(fmt::format(
        "srun started {} tasks, but MPI did not join them; use srun --mpi=pmix, another plugin of "
        "srun --mpi=list, or mpirun",
        processes));
  }
  throw InputError(fmt::format(
      "the launcher of another MPI, such as {}, started {} separate copies; this program is built "
      "with {}, so use the mpirun of that MPI",
      launcher.kind == Launcher::open_mpi ? "Open MPI" : "MPICH", processes, mpi_library_name()));
}

std::string launch_command(int ranks) {
  std::string program = shell_word(program_invocation_name);
  if (ranks == 1) {
    return program;
  }
  if (find_launcher().kind != Launcher::srun) {
    return parent_mpirun().value_or(fmt::format("mpirun -n {} ", ranks)) + program;
  }
  const auto cpus = number_in("SLURM_CPUS_PER_TASK");
  return fmt::format("srun {}-n {} {}{}", srun_plugin_flag(), ranks,
                     cpus ? fmt::format("-c {} ", *cpus) : "", program);
}

void hasten_mpirun() {
  const pid_t mpirun = getppid();
  if (find_launcher().kind != Launcher::open_mpi || !parent_mpirun() || fork() != 0) {
    return;
  }
  // Out of reach of the abort, and without the pipes that mpirun waits on.
  setsid();
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    close(stream);
  }
  constexpr int tick_microseconds = 100'000;
  constexpr int patient_ticks = 50;
  // It quits at once only for several signals in quick succession.
  for (int tick = 0; tick < 2 * patient_ticks; ++tick) {
    if (kill(mpirun, tick < patient_ticks ? 0 : SIGTERM) != 0) {
      break;
    }
    usleep(tick_microseconds);
  }
  _exit(0);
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

std::jthread on_unanswered_signal(std::function<void()> give_up) {
  return std::jthread([give_up = std::move(give_up)](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never_notified;
    const auto is_ended_within = [&](int milliseconds) {
      return never_notified.wait_for(lock, stop, std::chrono::milliseconds(milliseconds),
                                     [&] { return stop.stop_requested(); });
    };
    while (!signalled && !is_ended_within(50)) {
    }
    if (!is_ended_within(1000)) {
      give_up();
    }
  });
}

}  // namespace mtsp::cli
