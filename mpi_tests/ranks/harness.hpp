#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "engines/engine.hpp"
#include "island/run.hpp"

/// Every rank runs every test, so tests use EXPECT: a rank that left early would hang the others.
namespace mtsp::test {

const World& world();

/// Thirty random cities for three salesmen, on one thread per rank.
Job job_of(std::int64_t generations);

/// An island that never searches, and notes what happens to it.
struct Script {
  /// Called as each method of the engine begins, with its name.
  std::function<void(const std::string&)> before = [](const std::string& /*method*/) {};
  std::vector<float> pheromones;
  /// The island that each migrant came from.
  std::vector<int> senders;

  /// The solution that `island` holds, which differs from every other island's.
  static Solution planted(const Problem& problem, int island);

  RunHooks hooks();
};

/// A checkpoint in rank 0's memory.
struct SavedRun {
  RunState state;
  std::vector<CompressedSnapshot> islands;

  /// Adds hooks that write to this and read from it.
  RunHooks attach(RunHooks hooks = {});
};

}  // namespace mtsp::test
