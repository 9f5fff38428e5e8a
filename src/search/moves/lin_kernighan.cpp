#include "search/moves/lin_kernighan.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace mtsp {

/// One search from an anchor city. Its reversals are only noted, and positions are mapped through
/// them, so a chain that fails costs nothing to take back.
template <class Distance>
class LinKernighan::Chain {
 public:
  struct Reversal {
    int first;
    int last;
    /// The leg that it adds for good.
    int from;
    int to;

    [[nodiscard]] int map(int position) const {
      return static_cast<unsigned>(position - first) <= static_cast<unsigned>(last - first)
                 ? first + last - position
                 : position;
    }
  };

  Chain(const Problem& problem, const FlatRoutes& routes, Distance distance, int anchor)
      : problem_(problem),
        routes_(routes),
        distance_(distance),
        anchor_(anchor),
        route_(routes.route[anchor]),
        gain_(1e-9 * problem.spacing()) {}

  /// Looks for a gain that starts by dropping the leg on `side` of the anchor.
  bool find(int side) {
    const int at = routes_.position[anchor_];
    const int loose = routes_.order[at + side];
    const double leg = distance_(anchor_, loose);
    gain_ = std::max(gain_, 1e-12 * leg);
    extend(0, at, side, loose, leg);
    return best_depth_ > 0;
  }

  [[nodiscard]] std::span<const Reversal> reversals() const { return {chain_.data(), best_depth_}; }
  [[nodiscard]] double gain() const { return gain_; }
  [[nodiscard]] int tried() const { return tried_; }

 private:
  static constexpr std::size_t most_depth = 5;
  /// Options tried at each depth.
  static constexpr std::array<int, most_depth> breadths{5, 3, 1, 1, 1};

  /// Join the loose end to `near`, at `position`, and drop the leg from there to `freed`.
  struct Option {
    double gain;
    int near;
    int position;
    int freed;
  };

  [[nodiscard]] int position_of(int node, std::size_t depth) const {
    int position = routes_.position[node];
    for (std::size_t step = 0; step < depth; ++step) {
      position = chain_[step].map(position);
    }
    return position;
  }

  [[nodiscard]] int node_at(int position, std::size_t depth) const {
    while (depth > 0) {
      position = chain_[--depth].map(position);
    }
    return routes_.order[position];
  }

  [[nodiscard]] bool was_added(int one, int other, std::size_t depth) const {
    return std::any_of(chain_.begin(), chain_.begin() + depth, [=](const Reversal& step) {
      return (step.from == one && step.to == other) || (step.from == other && step.to == one);
    });
  }

  /// The anchor is at position `at` with `loose` on its `side`; `gain` leaves out the leg between.
  void extend(std::size_t depth, int at, int side, int loose, double gain) {
    if (depth == most_depth || !problem_.is_city(loose)) {
      return;
    }
    std::array<Option, NeighbourLists::most_per_city> options;
    int count = 0;
    for (const Neighbour& near : problem_.neighbours(loose)) {
      if (gain - near.cost <= gain_) {
        break;
      }
      if (routes_.route[near.city] != route_) {
        continue;
      }
      ++tried_;
      const int position = position_of(near.city, depth);
      if (position == at || position == at + 2 * side ||
          std::abs(position - at) > longest_reversal) {
        continue;
      }
      const int freed = node_at(position - side, depth);
      if (!was_added(near.city, freed, depth)) {
        options[count++] = {gain - near.cost + distance_(near.city, freed), near.city, position,
                            freed};
      }
    }
    for (int tries = std::min(breadths[depth], count); tries > 0; --tries) {
      Option& best =
          *std::ranges::max_element(options.begin(), options.begin() + count, {}, &Option::gain);
      follow(depth, at, side, loose, std::exchange(best, options[--count]));
      if (best_depth_ > 0) {
        return;
      }
    }
  }

  void follow(std::size_t depth, int at, int side, int loose, const Option option) {
    const bool ahead = (option.position - at) * side > 0;
    const int one = ahead ? at + side : at;
    const int other = ahead ? option.position - side : option.position;
    chain_[depth] = {std::min(one, other), std::max(one, other), loose, option.near};
    if (const double closed = option.gain - distance_(option.freed, anchor_); closed > gain_) {
      gain_ = closed;
      best_depth_ = depth + 1;
    }
    extend(depth + 1, ahead ? at : option.position, ahead ? side : -side, option.freed,
           option.gain);
  }

  const Problem& problem_;
  const FlatRoutes& routes_;
  Distance distance_;
  int anchor_;
  int route_;
  std::array<Reversal, most_depth> chain_;
  double gain_;
  std::size_t best_depth_ = 0;
  int tried_ = 0;
};

double LinKernighan::kick(int city, double allowance, Random& random, Meter& meter) {
  std::array<int, 3> cuts{routes_.position[city], routes_.position[random_walk(city, random)],
                          routes_.position[random_walk(city, random)]};
  std::ranges::sort(cuts);
  const auto [a, b, c] = cuts;
  meter.charge(300);
  if (a == b || b == c || c - a > longest_reversal) {
    return 0;
  }
  const auto leg = [&](int from, int to) {
    return problem_.cost(routes_.order[from], routes_.order[to]);
  };
  double gain =
      leg(a, a + 1) + leg(b, b + 1) + leg(c, c + 1) - leg(a, b + 1) - leg(c, a + 1) - leg(b, c + 1);
  reversed_.clear();
  reverse(a + 1, b, meter);
  reverse(b + 1, c, meter);
  reverse(a + 1, c, meter);
  gain += descend(meter);
  if (gain > -allowance) {
    return gain;
  }
  for (auto undone = reversed_.rbegin(); undone != reversed_.rend(); ++undone) {
    routes_.reverse(undone->first, undone->second);
  }
  return 0;
}

double LinKernighan::descend(Meter& meter) {
  double saved = 0;
  problem_.with_distance([&](auto distance) {
    // The queue grows meanwhile.
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const int city = queue_[next];
      waiting_[city] = 0;
      Chain chain(problem_, routes_, distance, city);
      if (chain.find(1) || chain.find(-1)) {
        saved += chain.gain();
        for (const auto& reversal : chain.reversals()) {
          reverse(reversal.first, reversal.last, meter);
        }
      }
      meter.charge(40 + 20.0 * chain.tried());
    }
  });
  queue_.clear();
  return saved;
}

void LinKernighan::enqueue(int node) {
  if (problem_.is_city(node) && waiting_[node] == 0) {
    waiting_[node] = 1;
    queue_.push_back(node);
  }
}

void LinKernighan::reverse(int first, int last, Meter& meter) {
  for (const int position : {first - 1, first, last, last + 1}) {
    enqueue(routes_.order[position]);
  }
  routes_.reverse(first, last);
  reversed_.emplace_back(first, last);
  meter.charge(0.8 * (last - first));
}

int LinKernighan::random_walk(int city, Random& random) const {
  constexpr int steps = 4;
  const int route = routes_.route[city];
  const int choices = problem_.neighbour_lists().per_city();
  for (int step = 0; choices > 0 && step < steps; ++step) {
    const int next = problem_.neighbours(city)[random.below(choices)].city;
    city = routes_.route[next] == route ? next : city;
  }
  return city;
}

}  // namespace mtsp
