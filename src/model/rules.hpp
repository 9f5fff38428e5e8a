#pragma once

#include <cmath>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "model/segment.hpp"

namespace mtsp {

class Problem;
class RouteCost;

/// The rules under which a city may fit nowhere: windows, shifts, pairs, skills, places served
/// together, and limits that cities may be left out for. No route ever breaks one. It leaves out
/// the cities that do not fit instead; see Itinerary.
class Rules {
 public:
  struct Stop {
    Segment visit{};
    /// The city that takes this one's load, or -1; and how many bring theirs here.
    int delivery = -1;
    int pickups = 0;
    /// Shared by the cities that must follow each other, or -1; and how many they are.
    int place = -1;
    int at_place = 1;
    int request = 0;
    /// Numbers the sets of skills; -1 if nobody may serve the city.
    int skills = 0;
    double priority = 1;
  };

  struct Salesman {
    Window shift;
    double capacity = INFINITY;
    double max_length = INFINITY;
    /// By Stop::skills.
    std::vector<std::uint8_t> qualified;
  };

  /// Null if the problem has no such rule, or none that a good plan could come near. `cost` must
  /// be known but for its rules. Half of a pair, in a problem of only some cities, is a city alone.
  static std::shared_ptr<const Rules> of(const Problem& problem, const RouteCost& cost);

  /// For a subproblem, whose `cities` rise. A request that it holds only in part is never served.
  [[nodiscard]] std::shared_ptr<const Rules> restricted_to(std::span<const int> cities,
                                                           std::span<const int> salesmen) const;

  [[nodiscard]] const Stop& stop(int city) const { return stops_[city]; }
  [[nodiscard]] const Salesman& salesman(int index) const { return salesmen_[index]; }
  [[nodiscard]] bool qualifies(int salesman, int city) const {
    const int skills = stops_[city].skills;
    return skills >= 0 && salesmen_[salesman].qualified[skills] != 0;
  }

  /// A request is a city, or cities that are served by one salesman or not at all.
  [[nodiscard]] int requests() const { return static_cast<int>(first_member_.size()) - 1; }
  /// Each delivery comes before its pickups.
  [[nodiscard]] std::span<const int> members(int request) const {
    return {members_.data() + first_member_[request], members_.data() + first_member_[request + 1]};
  }
  [[nodiscard]] double priority(int request) const { return priorities_[request]; }

  [[nodiscard]] bool has_clock() const { return has_clock_; }
  [[nodiscard]] bool has_places() const { return has_places_; }
  [[nodiscard]] bool allow_unserved() const { return allow_unserved_; }

  /// The segments of a route's terminals, and of a reload, at a node of the instance or at -1.
  [[nodiscard]] Segment departure(int salesman, int node) const;
  [[nodiscard]] Segment arrival(int salesman, int node) const;
  [[nodiscard]] Segment reload(int node) const {
    return {TimeSegment::of(window(node)), LoadSegment::reload()};
  }

  /// The length of a whole route with at least one city; infinity if it breaks a rule.
  [[nodiscard]] double length(int salesman, const Segment& route) const {
    const Salesman& own = salesmen_[salesman];
    const double length = counts_finish_ ? route.time.ready - origin_ : route.time.duration();
    return route.time.on_time() && route.load.peak() <= own.capacity && length <= own.max_length
               ? length
               : INFINITY;
  }

 private:
  [[nodiscard]] Window window(int node) const {
    return has_clock_ ? instance_->window(node) : Window{};
  }
  void read_stops(const Problem& problem);
  void read_skills(const Problem& problem);
  /// Numbers them from 0, given any Stop::request that tells them apart.
  void find_requests();

  const Instance* instance_ = nullptr;
  std::vector<Stop> stops_;
  std::vector<Salesman> salesmen_;
  std::vector<int> members_;
  std::vector<int> first_member_;
  std::vector<double> priorities_;
  double origin_ = 0;
  bool has_clock_ = false;
  bool has_places_ = false;
  bool counts_finish_ = false;
  bool allow_unserved_ = false;
};

}  // namespace mtsp
