#pragma once

#include <optional>
#include <span>
#include <string>

#include "island/machine.hpp"
#include "island/mpi/world.hpp"
#include "settings/option.hpp"

namespace mtsp {

/// How many threads a rank on `own` CPUs may fairly run, at least 1. Each CPU counts in equal parts
/// for the ranks of the machine that may run on it: `on_node`, this rank included.
int fair_share(const CpuSet& own, std::span<const CpuSet> on_node);

/// Collective. The smallest fair share of any rank, within any CPU quota and OMP_NUM_THREADS.
int default_threads(const World& world);

/// Some rank has more threads than CPUs to run them on.
struct BindingWarning {
  int threads;
  int cpus;

  /// The fault and its cures.
  [[nodiscard]] std::string text(const OptionNamer& name) const;
};

/// Collective. Unset if every rank has a CPU for each of its `threads`.
std::optional<BindingWarning> binding_warning(const World& world, int threads);

/// Collective. Throws InputError, ending in `advice`, unless each machine has the `bytes` of all
/// its ranks free.
void require_memory(const World& world, double bytes, const std::string& advice);

}  // namespace mtsp
