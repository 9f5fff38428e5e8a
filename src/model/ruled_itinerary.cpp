#include "model/ruled_itinerary.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace mtsp {
namespace {

/// Follows a route under Rules, with every choice of reloads that no other beats.
class RuledRoute {
 public:
  RuledRoute(const Problem& problem, int salesman, std::span<const int> route)
      : problem_(problem), salesman_(salesman), route_(route) {}

  Itinerary between(int start, int end) {
    const auto place_of = [&](int node) {
      return problem_.is_city(node) ? -1 : problem_.instance_node(node);
    };
    const Segment arrival = rules_.arrival(salesman_, place_of(end));
    labels_ = {{rules_.departure(salesman_, place_of(start))}};
    Itinerary itinerary{start, end};
    Label chosen;
    for (int stop = 0; stop < std::ssize(route_) && may_follow(stop); ++stop) {
      extend(stop, start);
      double shortest = INFINITY;
      for (const Label& label : may_end_after(stop) ? std::span(labels_) : std::span<Label>{}) {
        const Segment whole = join(label.head, travel(route_[stop], end), arrival);
        if (const double length = rules_.length(salesman_, whole); length < shortest) {
          shortest = length;
          chosen = {whole, label.last_reload};
          itinerary.served = stop + 1;
          itinerary.waiting = length - whole.time.busy;
        }
      }
    }
    double service = 0;
    for (const int city : route_.first(itinerary.served)) {
      service += cost_.visit(city).service;
    }
    itinerary.length = (chosen.head.time.busy - service) / cost_.pace(salesman_) + service;
    for (int reload = chosen.last_reload; reload >= 0; reload = reloads_[reload].second) {
      itinerary.reloads.push_back(reloads_[reload].first);
    }
    std::ranges::reverse(itinerary.reloads);
    return itinerary;
  }

 private:
  struct Label {
    Segment head{};
    /// In `reloads_`, or -1.
    int last_reload = -1;

    [[nodiscard]] bool beats(const Label& other) const {
      return head.time.busy <= other.head.time.busy && head.time.ready <= other.head.time.ready &&
             head.time.latest >= other.head.time.latest &&
             head.load.last_peak <= other.head.load.last_peak;
    }
  };

  [[nodiscard]] double travel(int from, int to) const {
    const double service = (cost_.visit(from).service + cost_.visit(to).service) / 2;
    return from == to ? 0 : cost_.pace(salesman_) * (problem_.cost(from, to) - service);
  }

  /// Where cities may be left out, a salesman with too few rather stays at home.
  [[nodiscard]] bool may_end_after(int stop) const {
    return carried_.empty() && left_at_place_ == 0 &&
           (!rules_.allow_unserved() || cost_.shortfall(salesman_, stop + 1) == 0);
  }

  /// Checks and notes the rules that no time or load bears on.
  bool may_follow(int stop) {
    const int city = route_[stop];
    const Rules::Stop& own = rules_.stop(city);
    if (labels_.empty() || stop >= cost_.salesman(salesman_).max_stops ||
        !cost_.admits(salesman_, city) || !rules_.qualifies(salesman_, city) ||
        (left_at_place_ > 0 && rules_.stop(route_[stop - 1]).place != own.place) ||
        (own.pickups > 0 && carried_[city] < own.pickups)) {
      return false;
    }
    carried_.erase(city);
    if (own.delivery >= 0) {
      ++carried_[own.delivery];
    }
    may_reload_ = cost_.reloads() && stop > 0 && left_at_place_ == 0;
    left_at_place_ = (left_at_place_ > 0 ? left_at_place_ : own.at_place) - 1;
    return true;
  }

  void extend(int stop, int start) {
    const int from = stop > 0 ? route_[stop - 1] : start;
    const int city = route_[stop];
    const Segment& visit = rules_.stop(city).visit;
    const auto is_broken = [&](const Label& label) {
      return !label.head.time.on_time() ||
             label.head.load.peak() > rules_.salesman(salesman_).capacity;
    };
    reloaded_.clear();
    for (const Label& label : may_reload_ ? std::span(labels_) : std::span<Label>{}) {
      const Segment loaded =
          join(label.head, travel(from, start), rules_.reload(problem_.instance_node(start)));
      // A depot that merely lies on the way is not called at.
      const double reluctance = 1e-13 * problem_.spacing();
      reloaded_.push_back(
          {join(loaded, travel(start, city) + reluctance, visit), label.last_reload});
    }
    for (Label& label : labels_) {
      label.head = join(label.head, travel(from, city), visit);
    }
    std::erase_if(labels_, is_broken);
    for (const Label& label : reloaded_) {
      if (!is_broken(label) &&
          std::ranges::none_of(labels_, [&](const Label& other) { return other.beats(label); })) {
        std::erase_if(labels_, [&](const Label& other) { return label.beats(other); });
        labels_.push_back({label.head, static_cast<int>(reloads_.size())});
        reloads_.emplace_back(stop, label.last_reload);
      }
    }
  }

  const Problem& problem_;
  const RouteCost& cost_ = problem_.route_cost();
  const Rules& rules_ = *cost_.rules();
  int salesman_;
  std::span<const int> route_;
  std::vector<Label> labels_;
  std::vector<Label> reloaded_;
  /// The stop that follows each, and the reload before it.
  std::vector<std::pair<int, int>> reloads_;
  /// By delivery: how many of its loads are on board.
  std::unordered_map<int, int> carried_;
  int left_at_place_ = 0;
  bool may_reload_ = false;
};

}  // namespace

Itinerary ruled_itinerary(const Problem& problem, int salesman, std::span<const int> route,
                          int start, int end) {
  return RuledRoute(problem, salesman, route).between(start, end);
}

}  // namespace mtsp
