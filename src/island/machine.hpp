#pragma once

#include <bitset>

/// What Linux grants this process.
namespace mtsp {

using CpuSet = std::bitset<1024>;

/// The CPUs that this process may run on; never none.
CpuSet allowed_cpus();

/// How many CPUs' worth of time its container may use; infinite without a quota.
double cpu_quota();

/// The bytes that the processes of its machine or container can still take, together.
double free_shared_memory();

/// The bytes that `ulimit -v` and `ulimit -d` leave it; infinite without a limit.
double free_own_memory();

}  // namespace mtsp
