#include "island/resources.hpp"

#include <fmt/format.h>
#include <omp.h>

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <numeric>
#include <vector>

#include "island/ranks/communicator.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

std::size_t cpus_in(const std::vector<CpuSet>& sets) {
  return std::reduce(sets.begin(), sets.end(), CpuSet(), std::bit_or()).count();
}

/// OpenMP binds each rank's threads without knowing of the other ranks.
bool threads_collide(const World& world, int threads) {
  const std::vector<CpuSet> allowed = world.communicator().host().all_gather(allowed_cpus());
  const std::vector<CpuSet> used = world.communicator().host().all_gather(cpus_of_threads(threads));
  const bool collide = cpus_in(used) < std::min(cpus_in(allowed), allowed.size() * threads);
  return world.communicator().minimum(collide ? 0 : 1) == 0;
}

}  // namespace

int fair_share(const CpuSet& own, std::span<const CpuSet> on_node) {
  constexpr double rounding = 1e-9;
  double share = rounding;
  for (std::size_t cpu = 0; cpu < own.size(); ++cpu) {
    if (own[cpu]) {
      share += 1.0 / std::ranges::count_if(on_node, [&](const CpuSet& cpus) { return cpus[cpu]; });
    }
  }
  return std::max(static_cast<int>(share), 1);
}

int default_threads(const World& world) {
  const CpuSet own = allowed_cpus();
  const std::vector<CpuSet> on_node = world.communicator().host().all_gather(own);
  double threads = std::min<double>(fair_share(own, on_node), group_limits().cpus / on_node.size());
  if (std::getenv("OMP_NUM_THREADS") != nullptr) {
    threads = std::min<double>(threads, omp_get_max_threads());
  }
  return world.communicator().minimum(std::max(static_cast<int>(threads), 1));
}

std::optional<std::string> binding_warning(const World& world, int threads,
                                           const OptionNamer& name) {
  const int cpus = world.communicator().minimum(static_cast<int>(allowed_cpus().count()));
  if (cpus < threads) {
    return fmt::format(
        "a rank's {0} threads are bound to {1} CPU{2}; give mpirun --bind-to none or --map-by "
        "slot:PE={0}, give srun --cpus-per-task={0}, or use {3} {1}",
        threads, cpus, cpus == 1 ? "" : "s", name("threads"));
  }
  if (threads_collide(world, threads)) {
    return fmt::format(
        "OMP_PROC_BIND or OMP_PLACES binds several threads to the same CPU while others are idle; "
        "unset both, or give each rank its own CPUs with mpirun --map-by slot:PE={}",
        threads);
  }
  return std::nullopt;
}

void require_memory(const World& world, const MemoryNeed& need, const std::string& advice) {
  MemoryNeed host;
  for (const MemoryNeed& one : world.communicator().host().all_gather(need)) {
    host.own += one.own;
    host.held += one.held;
  }
  const auto require = [&](const char* where, double needed, double free) {
    constexpr double gigabyte = 1e9;
    if (needed > free) {
      throw InputError(
          fmt::format("the run needs {:.2f} GB of memory {}, but {:.2f} GB are free; {}",
                      needed / gigabyte, where, free / gigabyte, advice));
    }
  };
  world.together([&] {
    require("on one machine", host.own, free_shared_memory(host.held));
    require("in one process", need.own + need.borrowed, free_own_memory() + need.held);
  });
}

}  // namespace mtsp
