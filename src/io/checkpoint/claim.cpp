#include "io/checkpoint/claim.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <stdexcept>

#include "io/atomic_file.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

constexpr std::chrono::seconds claim_beat{1};
constexpr std::chrono::seconds claim_lease{6};
constexpr std::chrono::milliseconds claim_poll{50};

/// Opens the file anew, which makes a network file system fetch it.
std::optional<std::string> first_line_of(const std::string& path) {
  std::ifstream file(path);
  std::string line;
  std::getline(file, line);
  return file.is_open() ? std::optional(line) : std::nullopt;
}

/// A process, told from any other that has had or will have its number.
struct Claimant {
  std::string host = "unknown";
  /// The boot and the namespace in which `process` counts.
  std::string system;
  pid_t process = 0;
  std::string started;

  /// In clock ticks since the boot; "ended" for a zombie; empty if it cannot be seen.
  static std::string start_of(pid_t process) {
    constexpr int fields_from_state_to_start = 19;
    const std::string status = first_line_of(fmt::format("/proc/{}/stat", process)).value_or("");
    std::istringstream fields(status.substr(status.rfind(')') + 1));
    std::string state;
    std::string start;
    fields >> state;
    for (int field = 0; field < fields_from_state_to_start; ++field) {
      fields >> start;
    }
    return state == "Z" ? "ended" : start;
  }

  static Claimant self() {
    std::array<char, 256> host{};
    ::gethostname(host.data(), host.size() - 1);
    std::error_code unknown;
    return {host.data(),
            first_line_of("/proc/sys/kernel/random/boot_id").value_or("") + "/" +
                std::filesystem::read_symlink("/proc/self/ns/pid", unknown).string(),
            ::getpid(), start_of(::getpid())};
  }

  static Claimant named_in(const std::string& claim) {
    Claimant named;
    std::istringstream(claim) >> named.host >> named.system >> named.process >> named.started;
    return named;
  }

  [[nodiscard]] std::string text() const {
    return fmt::format("{} {} {} {} ", host, system, process, started);
  }

  /// Unset if that cannot be seen from here.
  [[nodiscard]] std::optional<bool> is_running() const {
    if (const Claimant here = self(); host != here.host || system != here.system || process <= 0) {
      return std::nullopt;
    }
    if (::kill(process, 0) != 0 && errno == ESRCH) {
      return false;
    }
    const std::string start = start_of(process);
    return start.empty() ? std::nullopt : std::optional(start == started);
  }
};

std::string claim_path_of(const std::filesystem::path& checkpoint) {
  return checkpoint.parent_path() / ("." + checkpoint.filename().string() + ".claim");
}

/// Empty if there is no such file.
std::string version_of(const std::string& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) != 0
             ? ""
             : fmt::format("{} {} {}", status.st_ino, status.st_size, status.st_mtime);
}

/// Closes the file.
bool write_claim(int descriptor, const std::string& owner, std::uint64_t beats) {
  const std::string text = fmt::format("{}{}\n", owner, beats);
  const bool written = ::write(descriptor, text.data(), text.size()) == std::ssize(text);
  return ::close(descriptor) == 0 && written;
}

/// Returns once `claim`, which is at `path`, is void or gone. Otherwise it is in use.
void wait_until_void(const std::string& path, const std::string& claim,
                     const std::string& checkpoint) {
  const auto refuse = [&](const std::string& text) {
    const Claimant holder = Claimant::named_in(text);
    throw InputError(
        fmt::format("{} is in use by another run, process {} on {}; stop that run, or "
                    "use another checkpoint",
                    checkpoint, holder.process, holder.host));
  };
  const Claimant holder = Claimant::named_in(claim);
  const auto deadline = std::chrono::steady_clock::now() + claim_lease;
  while (holder.is_running().value_or(true)) {
    const bool late = std::chrono::steady_clock::now() > deadline;
    const std::optional<std::string> now = first_line_of(path);
    if (!now) {
      return;
    }
    if (*now != claim || (late && holder.is_running().value_or(false))) {
      refuse(*now);
    }
    if (late) {
      return;
    }
    std::this_thread::sleep_for(claim_poll);
  }
}

}  // namespace

CheckpointClaim::CheckpointClaim(const std::string& checkpoint)
    : checkpoint_(checkpoint),
      path_(claim_path_of(follow_links(checkpoint))),
      owner_(Claimant::self().text()) {
  acquire();
  version_ = version_of(checkpoint_);
  renewer_ = std::jthread([this](const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (
        !never_notified_.wait_for(lock, stop, claim_beat, [&] { return stop.stop_requested(); })) {
      renew();
    }
  });
}

CheckpointClaim::~CheckpointClaim() {
  renewer_ = {};
  if (first_line_of(path_).value_or("").starts_with(owner_)) {
    ::unlink(path_.c_str());
  }
}

void CheckpointClaim::acquire() {
  constexpr int most_tries = 3;
  for (int tries = 0; tries < most_tries; ++tries) {
    if (create() && tries == 0) {
      return;
    }
    // Two restarts may both remove a void claim, and the slower the claim that the other just made.
    std::this_thread::sleep_for(tries * claim_poll);
    const std::optional<std::string> claim = first_line_of(path_);
    if (claim && claim->starts_with(owner_)) {
      return;
    }
    if (claim) {
      wait_until_void(path_, *claim, checkpoint_);
      if (first_line_of(path_) == claim) {
        ::unlink(path_.c_str());
      }
    }
  }
}

bool CheckpointClaim::create() {
  const int descriptor = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    return false;
  }
  if (!write_claim(descriptor, owner_, beats_)) {
    ::unlink(path_.c_str());
    return false;
  }
  return true;
}

void CheckpointClaim::renew() {
  const std::optional<std::string> claim = first_line_of(path_);
  if (lost_ || (claim && claim->empty())) {
    return;
  }
  if (!claim) {
    // Removed by hand, or by a run that took over and has ended since.
    const std::string version = version_of(checkpoint_);
    lost_ = !version.empty() && version != version_;
    if (!lost_) {
      create();
    }
  } else if (!claim->starts_with(owner_)) {
    lost_ = true;
  } else if (const int descriptor = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC); descriptor >= 0) {
    write_claim(descriptor, owner_, ++beats_);
  }
}

void CheckpointClaim::check() const {
  if (lost_) {
    throw std::runtime_error("another run has taken over " + checkpoint_);
  }
}

void CheckpointClaim::confirm() {
  const std::lock_guard lock(mutex_);
  renew();
  check();
}

void CheckpointClaim::note_written() {
  const std::lock_guard lock(mutex_);
  version_ = version_of(checkpoint_);
}

}  // namespace mtsp
