#include "island/machine.hpp"

#include <omp.h>
#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <optional>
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

/// A file of a control group holds a limit, a limit and its period, or "max".
double read_limit(const std::filesystem::path& path) {
  std::ifstream file(path);
  double limit = 0;
  double period = 0;
  if (!(file >> limit)) {
    return unlimited;
  }
  return file >> period ? limit / period : limit;
}

/// The tightest limit among this process's control group and those above it.
double group_limit(const char* name) {
  const std::filesystem::path group = find_line("/proc/self/cgroup", "0::/").value_or("");
  std::filesystem::path folder = "/sys/fs/cgroup";
  double limit = read_limit(folder / name);
  for (const std::filesystem::path& part : group) {
    folder /= part;
    limit = std::min(limit, read_limit(folder / name));
  }
  return limit;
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
  CpuSet cpus;
  cpu_set_t mask;
  if (sched_getaffinity(0, sizeof mask, &mask) == 0) {
    for (std::size_t cpu = 0; cpu < cpus.size(); ++cpu) {
      cpus[cpu] = CPU_ISSET(cpu, &mask);
    }
  }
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

double cpu_quota() { return group_limit("cpu.max"); }

double free_shared_memory() {
  return std::min({listed_bytes("/proc/meminfo", "MemAvailable:", unlimited),
                   group_limit("memory.max"), group_limit("memory/memory.limit_in_bytes")});
}

double free_own_memory() {
  return std::min(left_of(RLIMIT_AS, "VmSize:"), left_of(RLIMIT_DATA, "VmData:"));
}

}  // namespace mtsp
