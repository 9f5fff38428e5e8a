#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "mtsp/model/settings.hpp"

namespace mtsp {

/// The values are stored in checkpoints: add new ones at the end.
enum class Stop { running, time_limit, generations, patience, target, optimal, signal };

struct Route {
  double length = 0;
  /// Nodes counted from 0: the start, the cities and, unless routes are open, the end. A
  /// reload is a visit to the start. See Fleet for routes without a start.
  std::vector<int> nodes;
  /// With a clock: when the route leaves, and for each of `nodes`, when it arrives and how long it
  /// then waits. Otherwise 0 and empty.
  double departure = 0;
  std::vector<double> arrivals{};
  std::vector<double> waits{};

  bool operator==(const Route&) const = default;
};

/// A city that no route visits, under Fleet::allow_unserved.
struct UnservedStop {
  int node = 0;
  std::string reason;

  bool operator==(const UnservedStop&) const = default;
};

/// One island at the end of one epoch. Values are longest routes.
struct IslandStatistics {
  int island = 0;
  std::int64_t generation = 0;
  double seconds = 0;
  double best = 0;
  double mean = 0;
  /// The standard deviation over the population.
  double spread = 0;
  double mutation_rate = 0;
  /// Since the run began.
  std::int64_t migrants_accepted = 0;

  bool operator==(const IslandStatistics&) const = default;
};

struct RunSummary {
  Algorithm algorithm = Algorithm::gahc;
  Preset preset = Preset::tuned;
  std::uint64_t seed = 0;
  int ranks = 1;
  int threads = 1;
  std::int64_t generations = 0;
  double seconds = 0;
  double seconds_to_best = 0;
  /// The part of `seconds` that the mean rank spent communicating or waiting.
  double communication_seconds = 0;
  std::string version;
  /// The command line that repeats the run; empty outside the program.
  std::string command;
  /// Option names and their values, for people to read.
  std::vector<std::pair<std::string, std::string>> settings;
};

struct Result {
  /// One per salesman, in the fleet's order.
  std::vector<Route> routes;
  /// No solution has a shorter longest route.
  double lower_bound = 0;
  bool optimal = false;
  /// Legs of the routes that the matrix marks as missing.
  int missing_links = 0;
  Stop stop = Stop::running;
  RunSummary run;
  /// In order of time; long runs keep an even sample of their epochs.
  std::vector<IslandStatistics> history;
  /// Each limit of the fleet that the routes break, in words. They are then only the best attempt.
  std::vector<std::string> violations{};
  std::vector<UnservedStop> unserved{};

  [[nodiscard]] bool feasible() const { return violations.empty(); }
  [[nodiscard]] double longest() const;
  [[nodiscard]] double total() const;
  /// The longest route less the shortest.
  [[nodiscard]] double amplitude() const;
  /// longest / lower_bound - 1; infinite when only the bound is 0.
  [[nodiscard]] double gap() const;
};

}  // namespace mtsp
