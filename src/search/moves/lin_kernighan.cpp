#include "search/moves/lin_kernighan.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <tuple>

#include "model/matrix_neighbours.hpp"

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

LinKernighan::LinKernighan(const Problem& problem, FlatRoutes& routes)
    : problem_(problem), routes_(routes), queued_(problem.nodes()), dropped_(problem.nodes()) {
  std::vector<OctantNeighbours> lists = problem.neighbour_lists().octant_lists();
  find_octant_neighbours(problem, problem.neighbour_lists(), 1, lists);
  for (const auto [leaving, reaching] : problem.potentials()) {
    noise_ = std::max(noise_, 1e-12 * (std::abs(leaving) + std::abs(reaching)));
  }
  candidates_.resize(lists.size());
  for (int city = 0; city < problem.cities(); ++city) {
    candidates_[city] = rank_candidates(city, lists[city]);
    if (problem.directed()) {
      arrivals_.push_back(rank_candidates(
          city, choose_unhidden(problem, city, problem.neighbour_lists().incoming(city), false),
          false));
    }
  }
}

LinKernighan::Candidates LinKernighan::rank_candidates(int city, std::span<const int> cities,
                                                       bool outgoing) const {
  std::array<std::pair<double, int>, octants + NeighbourLists::most_per_city> ranked;
  ranked.fill({INFINITY, city});
  problem_.with_travel_distance([&](auto distance) {
    for (std::size_t index = 0; index < cities.size(); ++index) {
      if (cities[index] >= 0) {
        const int from = outgoing ? city : cities[index];
        const int to = outgoing ? cities[index] : city;
        ranked[index] = {problem_.reduce(distance(from, to), from, to), cities[index]};
      }
    }
  });
  std::ranges::sort(std::span(ranked).first(cities.size()));
  Candidates nearest{};
  for (int rank = 0; rank < octants; ++rank) {
    std::tie(nearest.cost[rank], nearest.city[rank]) = ranked[rank];
  }
  return nearest;
}

LinKernighan::Candidates LinKernighan::marked_candidates(int city) const {
  constexpr int nearest_kept = 2;
  constexpr double least_share = 0.003;
  const auto is_marked = [&](float level) { return level > least_share * saturation_; };
  std::array<int, octants + NeighbourLists::most_per_city> cities{};
  std::size_t count = 0;
  const std::span<const float> levels = pheromones_->levels_from(city);
  for (std::size_t index = 0; index < levels.size(); ++index) {
    if (is_marked(levels[index])) {
      cities[count++] = problem_.neighbours(city)[index].city;
    }
  }
  for (int rank = 0; rank < octants; ++rank) {
    const int other = candidates_[city].city[rank];
    const std::optional<std::size_t> leg = pheromones_->index_of(city, other);
    // Legs between rows or clusters are on no list, and so never get pheromone.
    if (leg ? rank < nearest_kept && !is_marked(pheromones_->levels()[*leg]) : other != city) {
      cities[count++] = other;
    }
  }
  return rank_candidates(city, std::span(cities).first(count));
}

void LinKernighan::follow(const PheromoneMap& pheromones) {
  constexpr double least_saturation = 0.25;
  pheromones_ = &pheromones;
  if (std::exchange(revision_, pheromones.revision()) == pheromones.revision()) {
    return;
  }
  saturation_ = pheromones.saturation();
  marked_.clear();
  for (int city = 0; saturation_ >= least_saturation && city < problem_.cities(); ++city) {
    marked_.push_back(marked_candidates(city));
  }
}

void LinKernighan::descend_everywhere(Meter& meter) {
  // Terminals first, since theirs are often the longest legs.
  for (int node = problem_.nodes() - 1; node >= 0; --node) {
    enqueue(node);
  }
  descend(NAN, meter);
  reversed_.clear();
}

double LinKernighan::excess(int city) const {
  const int next = routes_.order[routes_.position[city] + 1];
  if (problem_.is_fixed(city, next)) {
    return 0;
  }
  const double detour = problem_.with_travel_distance([&](auto distance) {
    return problem_.reduce(distance(city, next), city, next);
  }) - candidates_[city].cost[0];
  const std::optional<std::size_t> leg =
      marked_.empty() ? std::nullopt : pheromones_->index_of(city, next);
  constexpr double discount_spacings = 2;
  const double share = leg ? pheromones_->levels()[*leg] / saturation_ : 0;
  return detour - discount_spacings * problem_.spacing() * share;
}

void LinKernighan::kick(int city, double allowance, Random& random, Meter& meter) {
  // Walks this long give cuts some ten cities apart, which a descent seldom merely undoes.
  const int steps = 4 + random.below(problem_.directed() ? 12 : 30);
  const int count = random.chance(0.5) ? 3 : 4;
  std::array<int, 4> all_cuts{routes_.position[city]};
  const std::span<int> cuts = std::span(all_cuts).first(count);
  for (int& cut : cuts.subspan(1)) {
    cut = routes_.position[random_walk(city, steps, random)];
  }
  std::ranges::sort(cuts);
  meter.charge(100 + 3.0 * steps * count);
  const auto node = [&](int position) { return routes_.order[position]; };
  if (std::ranges::adjacent_find(cuts) != cuts.end() || std::ranges::any_of(cuts, [&](int cut) {
        return problem_.is_fixed(node(cut), node(cut + 1));
      })) {
    return;
  }
  // The stretches between the cuts come in the opposite order, each in its own direction.
  double cost = 0;
  for (int index = 0; index < count; ++index) {
    const int cut = cuts[index];
    cost += problem_.cost(node(cut), node(cuts[(index + count - 2) % count] + 1)) -
            problem_.cost(node(cut), node(cut + 1));
  }
  for (int index = 1; index < count; ++index) {
    reverse(cuts[index - 1] + 1, cuts[index], meter);
  }
  reverse(cuts.front() + 1, cuts.back(), meter);
  double& length = routes_.totals[routes_.route[city]].length;
  const double before = std::exchange(length, length + cost);
  if (cost - descend(cost, meter) >= allowance) {
    length = before;
    undo(0);
  }
  reversed_.clear();
}

template <class Search>
double LinKernighan::improve(Search chain, int node, Meter& meter) {
  const bool found = chain.find(1) || chain.find(-1);
  meter.charge(30 + 20.0 * chain.tried());
  if (!found) {
    return 0;
  }
  const std::size_t done = reversed_.size();
  const std::size_t queued = queue_.size();
  turned_ = 0;
  for (const auto [first, last] : chain.reversals()) {
    reverse(first, last, meter);
  }
  const double gain = checks_gains_ ? -turned_ : chain.gain();
  if (!(gain >= 0.5 * chain.gain())) {
    undo(done);
    for (; queue_.size() > queued; queue_.pop_back()) {
      queued_[queue_.back()] = 0;
    }
    return 0;
  }
  routes_.totals[routes_.route[node]].length -= gain;
  return gain;
}

double LinKernighan::descend(double kick_cost, Meter& meter) {
  double saved = 0;
  problem_.with_travel_distance([&](auto distance) MTSP_INLINE_ALL {
    // The queue grows meanwhile.
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const int node = queue_[next];
      queued_[node] = 0;
      if (std::abs(saved - kick_cost) < 1e-9 * problem_.spacing()) {
        continue;
      }
      using Distance = decltype(distance);
      if constexpr (may_be_directed<Distance>) {
        if (problem_.directed()) {
          saved += improve(Chain<Distance, true>(*this, distance, node), node, meter);
          continue;
        }
      }
      saved += improve(Chain<Distance, false>(*this, distance, node), node, meter);
    }
  });
  queue_.clear();
  return saved;
}

void LinKernighan::enqueue(int node) {
  if (queued_[node] == 0) {
    queued_[node] = 1;
    queue_.push_back(node);
  }
}

void LinKernighan::reverse(int first, int last, Meter& meter) {
  for (const int position : {first - 1, first, last, last + 1}) {
    enqueue(routes_.order[position]);
  }
  turn(first, last);
  reversed_.emplace_back(first, last);
  meter.charge(0.6 * (last - first));
}

void LinKernighan::turn(int first, int last) {
  if (checks_gains_) {
    turned_ += routes_.reverse_one_way(problem_, first, last);
  } else {
    routes_.reverse(first, last);
  }
}

void LinKernighan::undo(std::size_t kept) {
  for (; reversed_.size() > kept; reversed_.pop_back()) {
    turn(reversed_.back().first, reversed_.back().second);
  }
}

int LinKernighan::random_walk(int city, int steps, Random& random) const {
  constexpr int steps_per_draw = 21;
  const int route = routes_.route[city];
  std::uint64_t bits = 0;
  for (int step = 0; step < steps; ++step, bits /= octants) {
    bits = step % steps_per_draw == 0 ? random.next() : bits;
    const int next = candidates_[city].city[bits % octants];
    city = routes_.route[next] == route ? next : city;
  }
  return city;
}

}  // namespace mtsp
