#include "cli/display/console.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "cli/commands/process.hpp"
#include "io/text/escape.hpp"

namespace mtsp::cli {
namespace {

bool status_shown = false;

/// A closed pipe or a full disk behind a log must not end the run.
void write_to(std::FILE* stream, std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stream);
  std::fflush(stream);
}

}  // namespace

void print(std::string_view text) {
  show_status("");
  write_to(stdout, text);
}

void note(std::string_view text) {
  show_status("");
  write_to(stderr, single_line(text) + "\n");
}

void warn(std::string_view text) { note(fmt::format("warning: {}", text)); }

void print_error(std::string_view text) { note(fmt::format("mtsp_island: error: {}", text)); }

bool progress_reaches_terminal() {
  const char* terminal = std::getenv("TERM");
  if (terminal != nullptr && std::string_view(terminal) == "dumb") {
    return false;
  }
  if (std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr) {
    return isatty(STDERR_FILENO) != 0;
  }
  // mpirun gives each rank a pipe, so look at where its own standard error goes.
  const std::filesystem::path parent = fmt::format("/proc/{}", getppid());
  std::error_code unknown;
  const std::string program = std::filesystem::read_symlink(parent / "exe", unknown);
  const std::string stream = std::filesystem::read_symlink(parent / "fd/2", unknown);
  return is_mpirun(program) && (stream.starts_with("/dev/pts/") || stream.starts_with("/dev/tty"));
}

int terminal_columns() {
  winsize size{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0) {
    const int launcher = open(fmt::format("/proc/{}/fd/2", getppid()).c_str(),
                              O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (launcher >= 0) {
      ioctl(launcher, TIOCGWINSZ, &size);
      close(launcher);
    }
  }
  return size.ws_col > 0 ? size.ws_col : 80;
}

void show_status(std::string_view text) {
  if (status_shown || !text.empty()) {
    write_to(stderr, fmt::format("\r{}\x1b[K", text));
  }
  status_shown = !text.empty();
}

std::string length_text(double length) {
  return length >= 10 && length < 1e15 ? fmt::format("{:.2f}", length)
                                       : fmt::format("{:.6g}", length);
}

std::string duration_text(double seconds) {
  if (seconds < 600) {
    return fmt::format("{:.{}f} s", seconds, seconds < 10 ? 2 : 1);
  }
  const auto minutes = static_cast<long long>(seconds / 60);
  return minutes < 60 ? fmt::format("{} min", minutes)
                      : fmt::format("{} h {} min", minutes / 60, minutes % 60);
}

std::string count_text(long long count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace mtsp::cli
