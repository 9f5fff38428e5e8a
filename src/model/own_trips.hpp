#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "model/reach.hpp"
#include "mtsp/model/instance.hpp"

namespace mtsp {

/// What keeps a salesman from some linked cities, from the plainest to the nearest miss.
enum class Obstacle {
  cycle,
  cycle_of_places,
  pins,
  skills,
  stops,
  load,
  no_way,
  window,
  end,
  length,
  none
};

struct OwnTrip {
  Obstacle obstacle = Obstacle::none;
  /// Who comes nearest to making it, and the city at fault.
  int salesman = 0;
  int city = 0;
  /// The amount or the time that is at fault, and its limit. Without an obstacle, `value` is a
  /// length that no route through the cities is below.
  double value = 0;
  double limit = 0;
  /// The pickup that must come first, or the city that is pinned elsewhere; else -1.
  int other = -1;
  /// Without an obstacle: that salesman's route leaves by the first time, and ends after the
  /// second.
  double last_departure = INFINITY;
  double first_end = 0;
};

/// Relaxes a plan to each city or pair alone, reached by the shortest ways. What fails so fails in
/// every plan. With very many salesmen who all differ, it gives up and finds no obstacle.
class OwnTrips {
 public:
  /// `instance` must be well formed, and outlive this.
  explicit OwnTrips(const Instance& instance);

  /// The first of each set of cities that pairs and Fleet::together link, or that stand alone.
  [[nodiscard]] const std::vector<int>& groups() const { return groups_; }
  [[nodiscard]] std::vector<int> members(int group) const;
  [[nodiscard]] int delivery(int city) const {
    return deliveries_.empty() ? -1 : deliveries_[city];
  }

  /// The shortest trip of any salesman, or the first that is no longer than `enough`.
  OwnTrip best(int group, double enough);
  /// The trip of the only salesman who can serve the group, if that is known.
  std::optional<OwnTrip> forced(int group);
  /// Whether the salesman may be able to serve some group.
  bool has_work(int salesman);

  /// When service at a city can begin at the earliest and the latest, whoever comes.
  [[nodiscard]] Window reach(int city) const;
  /// No route leaves sooner.
  [[nodiscard]] double first_departure() const { return first_departure_; }
  ShortestWays& ways() { return ways_; }

 private:
  /// Stands for all salesmen who are like `salesman`, at one of their depots.
  struct Traveller {
    int salesman;
    int start;
    int end;
    double speed;
    Window leaves;
    Window ends;
    /// Whether it stands for several.
    bool shared = false;
  };

  void list_travellers();
  void weigh_loads();
  void mark_cycles(std::span<const int> places, Obstacle obstacle);
  [[nodiscard]] std::span<const Traveller> travellers_of(int salesman) const;
  /// A city of the group that is pinned, or -1.
  [[nodiscard]] int pinned_member(int group) const;
  OwnTrip try_group(const Traveller& who, int group);
  OwnTrip try_cities(const Traveller& who, std::span<const int> cities);

  const Instance& instance_;
  const Fleet& fleet_;
  ShortestWays ways_;
  double origin_;
  double first_departure_ = 0;
  /// By node.
  std::vector<int> deliveries_;
  std::vector<int> places_;
  std::vector<int> next_member_;
  /// What must be on board at once, on arriving or on leaving.
  std::vector<double> loads_;
  std::vector<Obstacle> cycles_;
  std::vector<int> groups_;
  /// Those of one kind of salesman are consecutive, one for each depot.
  std::vector<Traveller> travellers_;
  std::vector<int> first_traveller_;
  /// Who made the last trip, and is asked first for the next.
  std::size_t favourite_ = 0;
  double effort_left_;
};

}  // namespace mtsp
