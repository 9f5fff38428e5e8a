#include "island/machine.hpp"

#include <fcntl.h>
#include <omp.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <limits>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

namespace mtsp {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

/// What follows `key` on the first line that starts with it.
std::optional<std::string> find_line(const char* path, const std::string& key) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with(key)) {
      return line.substr(key.size());
    }
  }
  return std::nullopt;
}

double listed_bytes(const char* path, const std::string& key, double otherwise) {
  const auto kilobytes = find_line(path, key);
  return kilobytes ? 1024 * std::stod(*kilobytes) : otherwise;
}

/// A file of a control group holds a limit, a limit and its period, or "max" or -1 for none.
double read_limit(const std::filesystem::path& path, double otherwise = unlimited) {
  std::ifstream file(path);
  double limit = 0;
  double period = 0;
  if (!(file >> limit) || limit < 0) {
    return otherwise;
  }
  return file >> period ? limit / period : limit;
}

bool lists(const std::string& list, const std::string& item) {
  return ("," + list + ",").find("," + item + ",") != std::string::npos;
}

/// This process's group in the hierarchy of `controller`, which is "" for version 2.
std::optional<std::filesystem::path> own_group(const std::filesystem::path& root,
                                               const std::string& controller) {
  std::ifstream file(root / "proc/self/cgroup");
  for (std::string id, controllers, group; std::getline(file, id, ':') &&
                                           std::getline(file, controllers, ':') &&
                                           std::getline(file, group);) {
    if (lists(controllers, controller)) {
      return group;
    }
  }
  return std::nullopt;
}

/// The folders of that group and of those above it. A container mounts only a part of the tree.
std::vector<std::filesystem::path> group_folders(const std::filesystem::path& root,
                                                 const std::string& controller) {
  const auto group = own_group(root, controller);
  std::vector<std::filesystem::path> folders;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; group && std::getline(mounts, line);) {
    std::string skipped;
    std::string top;
    std::string place;
    std::string type;
    std::string options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top >> place;
    std::istringstream(line.substr(line.find(" - ") + 1)) >> skipped >> type >> skipped >> options;
    const std::filesystem::path below = group->lexically_relative(top);
    if ((controller.empty() ? type == "cgroup2" : type == "cgroup" && lists(options, controller)) &&
        !below.string().starts_with("..")) {
      folders.push_back(root / std::filesystem::path(place).relative_path());
      for (const std::filesystem::path& part : below) {
        folders.push_back(folders.back() / part);
      }
    }
  }
  return folders;
}

CpuSet cpus_of_this_thread() {
  CpuSet cpus;
  cpu_set_t mask;
  if (sched_getaffinity(0, sizeof mask, &mask) == 0) {
    for (std::size_t cpu = 0; cpu < cpus.size(); ++cpu) {
      cpus[cpu] = CPU_ISSET(cpu, &mask);
    }
  }
  return cpus;
}

double left_of(decltype(RLIMIT_AS) resource, const char* usage) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
    return unlimited;
  }
  return static_cast<double>(limit.rlim_cur) - listed_bytes("/proc/self/status", usage, 0);
}

}  // namespace

CpuSet allowed_cpus() {
  CpuSet cpus = cpus_of_this_thread();
  // With OMP_PROC_BIND this thread is already pinned to the first of OpenMP's places.
  for (int place = 0; place < omp_get_num_places(); ++place) {
    std::vector<int> ids(omp_get_place_num_procs(place));
    omp_get_place_proc_ids(place, ids.data());
    for (const int cpu : ids) {
      cpus.set(cpu % cpus.size());
    }
  }
  return cpus.any() ? cpus : CpuSet(1);
}

CpuSet cpus_of_threads(int threads) {
  if (omp_get_proc_bind() == omp_proc_bind_false) {
    return allowed_cpus();
  }
  CpuSet cpus;
#pragma omp parallel num_threads(threads)
#pragma omp critical
  cpus |= cpus_of_this_thread();
  return cpus;
}

void lower_thread_priority() {
  // On Linux each thread has a niceness of its own.
  [[maybe_unused]] const int niceness = nice(10);
}

GroupLimits group_limits(const std::filesystem::path& root) {
  GroupLimits limits{unlimited, unlimited};
  for (const char* controller : {"", "cpu", "memory"}) {
    for (const std::filesystem::path& folder : group_folders(root, controller)) {
      limits.cpus = std::min(
          {limits.cpus, read_limit(folder / "cpu.max"),
           read_limit(folder / "cpu.cfs_quota_us") / read_limit(folder / "cpu.cfs_period_us", 1)});
      limits.bytes = std::min({limits.bytes, read_limit(folder / "memory.max"),
                               read_limit(folder / "memory.limit_in_bytes")});
    }
  }
  return limits;
}

double free_shared_memory(double held) {
  return std::min(listed_bytes("/proc/meminfo", "MemAvailable:", unlimited) + held,
                  group_limits().bytes);
}

double free_own_memory() {
  return std::min(left_of(RLIMIT_AS, "VmSize:"), left_of(RLIMIT_DATA, "VmData:"));
}

std::string window_folder() {
  const char* chosen = std::getenv("OMPI_MCA_osc_sm_backing_directory");
  return chosen != nullptr ? chosen : "/dev/shm";
}

double free_bytes_in(const std::string& folder) {
  std::error_code error;
  const std::filesystem::space_info space = std::filesystem::space(folder, error);
  return error || access(folder.c_str(), W_OK) != 0 ? 0 : static_cast<double>(space.available);
}

bool claim_pages(std::span<std::byte> memory) {
  const int zeros = open("/dev/zero", O_RDONLY | O_CLOEXEC);
  while (zeros >= 0 && !memory.empty()) {
    const ssize_t done = read(zeros, memory.data(), memory.size());
    if (done <= 0 && (done == 0 || errno != EINTR)) {
      break;
    }
    memory = memory.subspan(std::max<ssize_t>(done, 0));
  }
  close(zeros);
  return memory.empty();
}

}  // namespace mtsp
