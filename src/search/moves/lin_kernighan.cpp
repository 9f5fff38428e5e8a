#include "search/moves/lin_kernighan.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <tuple>

#include "model/matrix_neighbours.hpp"
#include "search/moves/lin_kernighan_chain.hpp"

namespace mtsp {

LinKernighan::LinKernighan(const Problem& problem, FlatRoutes& routes)
    : problem_(problem), routes_(routes), queued_(problem.nodes()), dropped_(problem.nodes()) {
  const std::vector<OctantNeighbours> lists = all_octant_neighbours(problem);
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

void LinKernighan::kick(int city, double allowance, Random& random, Meter& meter,
                        const std::function<bool()>& approves) {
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
  const double added = cost - descend(cost, meter);
  if (added >= allowance || (approves && (std::abs(added) <= noise_ || !approves()))) {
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
