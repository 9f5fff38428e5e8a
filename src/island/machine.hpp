#pragma once

#include <bitset>
#include <cstddef>
#include <filesystem>
#include <span>
#include <string>

/// What Linux grants this process.
namespace mtsp {

using CpuSet = std::bitset<1024>;

/// The CPUs that this process may run on; never none.
CpuSet allowed_cpus();

/// The CPUs that a team of `threads` may run on, once OpenMP has bound them.
CpuSet cpus_of_threads(int threads);

/// Makes the calling thread give way to the others, which then get nine tenths of a shared CPU.
void lower_thread_priority();

/// The tightest limits of this process's control groups and those above them, in version 1 or 2.
/// Each is infinite if there is none.
struct GroupLimits {
  /// How many CPUs' worth of time.
  double cpus;
  double bytes;
};

/// `root` is where /proc and the groups' mounts are found.
GroupLimits group_limits(const std::filesystem::path& root = "/");

/// The bytes that the processes of its machine or container can take together, with the `held` that
/// they have already.
double free_shared_memory(double held);

/// The bytes that `ulimit -v` and `ulimit -d` leave it; infinite without a limit.
double free_own_memory();

/// Where MPI keeps the files behind shared memory.
std::string window_folder();

/// The bytes that this process could still write there; 0 if it is missing or closed to it.
double free_bytes_in(const std::string& folder);

/// Zeroes memory that a file is behind, and says whether there was room for it. A plain write
/// would end the process with SIGBUS if there was not.
bool claim_pages(std::span<std::byte> memory);

}  // namespace mtsp
