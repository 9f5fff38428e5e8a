#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>

#include "search/moves/lin_kernighan.hpp"

namespace mtsp {

/// One search from an anchor node, t1, whose leg to t2 is dropped first. Each step joins t2 to t3,
/// drops t3-t4, joins t4 to t5 and drops t5-t6; t6 is the next t2. Its reversals are only noted,
/// and positions are mapped through them, so a chain that fails costs nothing to take back.
template <class Distance, bool directed>
class LinKernighan::Chain {
 public:
  struct Reversal {
    int first;
    int last;
  };

  Chain(LinKernighan& owner, Distance distance, int anchor)
      : problem_(owner.problem_),
        order_(owner.routes_.order.data()),
        position_(owner.routes_.position.data()),
        candidates_((owner.marked_.empty() ? owner.candidates_ : owner.marked_).data()),
        arrivals_(owner.arrivals_.data()),
        dropped_(owner.dropped_.data()),
        distance_(distance),
        noise_(owner.noise_),
        t1_(anchor),
        first_(position_[problem_.start(owner.routes_.route[anchor])]),
        size_(position_[problem_.end(owner.routes_.route[anchor])] - first_ + 1) {}

  /// Looks for a gain that starts by dropping the leg on `side` of the anchor.
  bool find(int side) {
    reversal_count_ = 0;
    forwards_ = side > 0;
    if (!on_route(position_[t1_] + side)) {
      return false;
    }
    int t2 = follower(t1_, side);
    if (t2 < 0) {
      return false;
    }
    double open_gain = leg(t1_, t2);
    least_gain_ = noise_ + 1e-12 * std::abs(open_gain);
    drop(t1_, t2);
    for (int depth = 0; depth < most_steps && gain_ == 0 && problem_.is_city(t2); ++depth) {
      const Step step = best_step(t2, open_gain);
      if (step.t3 < 0) {
        break;
      }
      take(t2, step);
      t2 = step.t6;
      open_gain = step.open_gain;
      least_gain_ += 1e-12 * std::abs(open_gain);
    }
    while (drop_count_ > 0) {
      dropped_[drops_[--drop_count_]] = 0;
    }
    return gain_ > 0;
  }

  [[nodiscard]] std::span<const Reversal> reversals() const {
    return std::span(reversals_).first(reversal_count_);
  }
  [[nodiscard]] double gain() const { return gain_; }
  [[nodiscard]] int tried() const { return tried_; }

 private:
  static constexpr int most_steps = 10;

  enum class Kind { two_opt, two_two_opts, swap_stretches, reverse_stretches };

  struct Step {
    /// Without the leg from t6 back to t1.
    double open_gain = -INFINITY;
    Kind kind = Kind::two_opt;
    int t3 = -1;
    int t4 = -1;
    int t5 = -1;
    int t6 = -1;
  };

  /// Where a node lies after the noted reversals, and -1 if they have turned it round, else 1.
  struct Place {
    int position;
    int orientation;
  };

  [[nodiscard]] Place place_of(int node) const {
    Place place{position_[node], 1};
    for (const auto [first, last] : reversals()) {
      // A mask, since a branch here would mostly be mispredicted.
      const int inside = -static_cast<int>(static_cast<unsigned>(place.position - first) <=
                                           static_cast<unsigned>(last - first));
      place.position += (first + last - 2 * place.position) & inside;
      place.orientation = (place.orientation ^ inside) - inside;
    }
    return place;
  }

  [[nodiscard]] bool on_route(int position) const {
    return static_cast<unsigned>(position - first_) < static_cast<unsigned>(size_);
  }

  /// The node on `side` of a city before any reversal; -1 if that leg cannot be dropped.
  [[nodiscard]] int follower(int city, int side) const {
    const int position = position_[city];
    const int node = order_[position + side];
    return dropped_[position + (side >> 1)] != 0 || problem_.is_fixed(city, node) ? -1 : node;
  }

  /// Between a node and one that follows it as t2 follows t1.
  [[nodiscard]] double leg(int from, int to) const {
    if constexpr (directed) {
      return forwards_ ? problem_.reduce(distance_(from, to), from, to)
                       : problem_.reduce(distance_(to, from), to, from);
    }
    return distance_(from, to);
  }
  /// Those that `city` could follow in that sense.
  [[nodiscard]] const Candidates& candidates_of(int city) const {
    return (directed && forwards_ ? arrivals_ : candidates_)[city];
  }

  void drop(int one, int other) {
    dropped_[drops_[drop_count_++] = std::min(position_[one], position_[other])] = 1;
  }

  /// Whether the route is shorter if the chain ends with `step`.
  bool closes(const Step& step) {
    const double gain = step.open_gain - leg(t1_, step.t6);
    gain_ = gain > least_gain_ + 1e-12 * std::abs(step.open_gain) ? gain : 0;
    return gain_ > 0;
  }

  /// The first step that shortens the route, else the one that leaves most to gain.
  Step best_step(int t2, double open_gain) {
    const int origin = place_of(t2).position;
    const int ahead = origin - place_of(t1_).position;
    // Places on from t2, away from t1, as if the route were a loop.
    const auto rank_of = [&](const Place& place) {
      const int rank = (place.position - origin) * ahead;
      return rank < 0 ? rank + size_ : rank;
    };
    Step best;
    const Candidates& near2 = candidates_of(t2);
    for (int i = 0; i < octants && open_gain - near2.cost[i] > least_gain_; ++i) {
      const int t3 = near2.city[i];
      if (t3 == t1_ || !on_route(position_[t3])) {
        continue;
      }
      const Place place3 = place_of(t3);
      const int rank3 = rank_of(place3);
      for (int side4 = directed ? 1 : -1; side4 <= 1 && rank3 > 1; side4 += 2) {
        const int t4 = follower(t3, side4 * ahead * place3.orientation);
        if (t4 < 0 || t4 == t1_) {
          continue;
        }
        ++tried_;
        const double gain4 = open_gain - near2.cost[i] + leg(t3, t4);

        if (const Step step{gain4, Kind::two_opt, t3, t4, t3, t4}; side4 < 0 && closes(step)) {
          return step;
        }
        if (!problem_.is_city(t4)) {
          continue;
        }
        const Candidates& near4 = candidates_of(t4);
        for (int j = 0; j < octants && gain4 - near4.cost[j] > least_gain_; ++j) {
          const int t5 = near4.city[j];
          if (t5 == t1_ || !on_route(position_[t5])) {
            continue;
          }
          const Place place5 = place_of(t5);
          const int rank5 = rank_of(place5);
          // With t4 beyond t3, t2 to t3 has become a loop, which t5-t6 must open.
          if (std::abs(rank5 - rank3 - side4) <= 1 || (side4 > 0 && rank5 > rank3)) {
            continue;
          }
          const int last_side = side4 > 0 || rank5 < rank3 ? 1 : -1;
          for (int side6 = side4 > 0 && !directed ? -1 : last_side; side6 <= last_side;
               side6 += 2) {
            const int t6 = follower(t5, side6 * ahead * place5.orientation);
            if (t6 < 0) {
              continue;
            }
            ++tried_;
            const Kind kind = side4 < 0   ? Kind::two_two_opts
                              : side6 > 0 ? Kind::swap_stretches
                                          : Kind::reverse_stretches;
            const Step step{gain4 - near4.cost[j] + leg(t5, t6), kind, t3, t4, t5, t6};
            if (closes(step)) {
              return step;
            }
            if (step.open_gain > best.open_gain) {
              best = step;
            }
          }
        }
      }
    }
    return best;
  }

  /// Notes the 2-opt move that drops the legs a-b and c-d.
  void exchange(int a, int b, int c, int d) {
    const int one = std::min(place_of(a).position, place_of(b).position);
    const int other = std::min(place_of(c).position, place_of(d).position);
    reversals_[reversal_count_++] = {std::min(one, other) + 1, std::max(one, other)};
  }

  void take(int t2, const Step& step) {
    const auto [open_gain, kind, t3, t4, t5, t6] = step;
    if (kind == Kind::reverse_stretches) {
      exchange(t1_, t2, t6, t5);
      exchange(t2, t5, t3, t4);
    } else {
      exchange(t1_, t2, t3, t4);
    }
    if (kind == Kind::two_two_opts) {
      exchange(t1_, t4, t5, t6);
    } else if (kind == Kind::swap_stretches) {
      exchange(t1_, t3, t6, t5);
      exchange(t3, t5, t2, t4);
    }
    drop(t3, t4);
    drop(t5, t6);
  }

  const Problem& problem_;
  const int* order_;
  const int* position_;
  const Candidates* candidates_;
  const Candidates* arrivals_;
  std::uint8_t* dropped_;
  Distance distance_;
  double noise_;
  int t1_;
  bool forwards_ = true;
  /// The positions of the route, terminals included.
  int first_;
  int size_;
  std::array<Reversal, 3 * most_steps> reversals_;
  int reversal_count_ = 0;
  std::array<int, 2 * most_steps + 1> drops_;
  int drop_count_ = 0;
  /// Less may be an error of rounding, and a descent that took it might never end.
  double least_gain_ = 0;
  double gain_ = 0;
  int tried_ = 0;
};

}  // namespace mtsp
