#include "search/ruin_recreate.hpp"

#include <algorithm>
#include <limits>

namespace mtsp {

template <class Distance>
class RuinRecreate::Step {
 public:
  Step(RuinRecreate& owner, Distance distance, const Objective& objective, Random& random)
      : problem_(owner.problem_),
        routes_(owner.routes_),
        taken_(owner.taken_),
        gaps_(owner.gaps_),
        distance_(distance),
        objective_(objective),
        random_(random) {}

  void ruin(int seed) {
    taken_.clear();
    gaps_.clear();
    const int wanted = 2 + random_.below(20);
    cut_string(seed, wanted);
    if (random_.chance(0.01)) {
      cut_string(random_.below(problem_.cities()), wanted);
    }
    for (const Neighbour& near : problem_.neighbours(seed)) {
      if (taken() >= wanted) {
        break;
      }
      if (!borders_gap(near.city)) {
        cut_string(near.city, wanted);
      }
    }
  }

  /// Gives up as soon as the objective has risen by `allowance`.
  bool recreate(double allowance) {
    order_cities();
    const bool try_terminals = random_.chance(0.15);
    for (int left = taken(); left > 0; --left) {
      const int city = taken_[left - 1];
      Place best;
      if (left <= emptied_) {
        try_empty_routes(city, best);
      } else {
        try_neighbours(city, best);
        for (const int gap : gaps_) {
          try_after(gap, city, best);
        }
        if (try_terminals) {
          try_terminals_of(random_.below(problem_.salesmen()), city, best);
        }
      }
      change_ += best.cost;
      if (!(change_ < allowance)) {
        return false;
      }
      emptied_ -= emptied_ > 0 && is_empty_route(best.before) ? 1 : 0;
      routes_.insert(city, best.before, distance_(best.before, city),
                     distance_(city, routes_[best.before].next));
    }
    return true;
  }

 private:
  struct Place {
    double cost = std::numeric_limits<double>::infinity();
    int before = 0;

    void offer(double other_cost, int other_before) {
      before = other_cost < cost ? other_before : before;
      cost = std::min(other_cost, cost);
    }
  };

  [[nodiscard]] int taken() const { return static_cast<int>(taken_.size()); }

  [[nodiscard]] bool is_empty_route(int before) const {
    return !problem_.is_city(before) && !problem_.is_city(routes_[before].next);
  }

  [[nodiscard]] bool borders_gap(int city) const {
    return std::ranges::any_of(gaps_,
                               [&](int gap) { return gap == city || routes_[gap].next == city; });
  }

  void cut_string(int city, int wanted) {
    const int route = routes_[city].route;
    if (route == LinkedRoutes::no_route || taken() >= wanted) {
      return;
    }
    const int size = 1 + random_.below(std::min<int>(10, wanted - taken()));
    int before = routes_[city].previous;
    int after = routes_[city].next;
    int left = size - 1;
    for (int back = random_.below(size); back > 0 && problem_.is_city(before); --back, --left) {
      before = routes_[before].previous;
    }
    for (; left > 0 && problem_.is_city(after); --left) {
      after = routes_[after].next;
    }
    const double length = routes_.lengths()[route];
    change_ +=
        objective_.change(length, routes_.cut(before, after, distance_(before, after), taken_));
    std::erase_if(gaps_, [&](int gap) {
      return gap == before || routes_[gap].route == LinkedRoutes::no_route;
    });
    gaps_.push_back(before);
    emptied_ += !problem_.allow_idle() && is_empty_route(before) ? 1 : 0;
  }

  /// Cities are put back from the last to the first.
  void order_cities() {
    const double draw = random_.uniform();
    if (draw < 1) {
      random_.shuffle(taken_);
      return;
    }
    const int origin = random_.chance(0.5) ? problem_.start(routes_[gaps_[0]].route) : taken_[0];
    const double sign = random_.chance(0.7) ? 1 : -1;
    std::array<double, LinkedRoutes::most_changes> keys;
    for (int sorted = 0; sorted < taken(); ++sorted) {
      const int city = taken_[sorted];
      const double key = sign * distance_(origin, city);
      int slot = sorted;
      for (; slot > 0 && keys[slot - 1] > key; --slot) {
        keys[slot] = keys[slot - 1];
        taken_[slot] = taken_[slot - 1];
      }
      keys[slot] = key;
      taken_[slot] = city;
    }
  }

  void try_after(int before, int city, Place& best) const {
    const LinkedRoutes::Link& link = routes_[before];
    const double added = distance_(before, city) + distance_(city, link.next) - link.leg;
    best.offer(objective_.change(routes_.lengths()[link.route], added), before);
  }

  void try_neighbours(int city, Place& best) {
    const bool symmetric = problem_.symmetric();
    int hosts = 7;
    // Overlooking a neighbour now and then lets a city settle for its second-best place.
    const int overlooked = random_.below(40);
    for (const Neighbour& near : problem_.neighbours(city)) {
      const LinkedRoutes::Link& host = routes_[near.city];
      if (host.route == LinkedRoutes::no_route) {
        continue;
      }
      if (--hosts != overlooked) {
        const double ahead =
            distance_(host.previous, city) + near.cost - routes_[host.previous].leg;
        const double behind = (symmetric ? near.cost : distance_(near.city, city)) +
                              distance_(city, host.next) - host.leg;
        best.offer(objective_.change(routes_.lengths()[host.route], std::min(ahead, behind)),
                   ahead < behind ? host.previous : near.city);
      }
      if (hosts == 0) {
        break;
      }
    }
    if (!symmetric) {
      for (const Neighbour& near : problem_.neighbour_lists().incoming(city)) {
        if (routes_[near.city].route != LinkedRoutes::no_route) {
          try_after(near.city, city, best);
        }
      }
    }
  }

  void try_terminals_of(int route, int city, Place& best) const {
    try_after(problem_.start(route), city, best);
    try_after(routes_[problem_.end(route)].previous, city, best);
  }

  void try_empty_routes(int city, Place& best) const {
    for (const int gap : gaps_) {
      if (is_empty_route(gap)) {
        try_after(gap, city, best);
      }
    }
  }

  const Problem& problem_;
  LinkedRoutes& routes_;
  std::vector<int>& taken_;
  std::vector<int>& gaps_;
  Distance distance_;
  Objective objective_;
  Random& random_;
  double change_ = 0;
  /// Routes that have no city and must get one.
  int emptied_ = 0;
};

bool RuinRecreate::step(int seed, const Objective& objective, double allowance, Random& random) {
  const bool kept = problem_.with_distance([&](auto distance) {
    Step<decltype(distance)> step(*this, distance, objective, random);
    step.ruin(seed);
    return step.recreate(allowance);
  });
  if (kept) {
    routes_.keep();
  } else {
    routes_.undo();
  }
  return kept;
}

}  // namespace mtsp
