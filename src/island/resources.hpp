#pragma once

#include <optional>
#include <span>
#include <string>

#include "island/machine.hpp"
#include "island/ranks/world.hpp"
#include "settings/option.hpp"

namespace mtsp {

/// How many threads a rank on `own` CPUs may fairly run, at least 1. Each CPU counts in equal parts
/// for the ranks of the machine that may run on it: `on_node`, this rank included.
int fair_share(const CpuSet& own, std::span<const CpuSet> on_node);

/// Collective. The smallest fair share of any rank, within any CPU quota and OMP_NUM_THREADS.
int default_threads(const World& world);

/// Collective. The fault and its cures, if some rank's `threads` are bound to too few CPUs, or to
/// the same ones as another rank's while others are idle.
std::optional<std::string> binding_warning(const World& world, int threads,
                                           const OptionNamer& name);

/// One rank's, in bytes.
struct MemoryNeed {
  double own = 0;
  /// The part of that which it has taken already.
  double held = 0;
  /// What it maps of another rank's.
  double borrowed = 0;
};

/// Collective. Throws InputError, ending in `advice`, unless each machine has room for all its
/// ranks.
void require_memory(const World& world, const MemoryNeed& need, const std::string& advice);

}  // namespace mtsp
