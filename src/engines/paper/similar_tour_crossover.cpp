#include "engines/paper/similar_tour_crossover.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace mtsp {

SimilarTourCrossover::SimilarTourCrossover(const Problem& problem)
    : problem_(problem),
      legs_(problem.nodes()),
      leg_of_(problem.nodes()),
      missing_(problem.cities()),
      next_(problem.nodes()),
      route_in_second_(problem.cities()),
      shared_(problem.salesmen()) {}

int SimilarTourCrossover::find_most_similar(std::span<const int> cities) {
  for (const int city : cities) {
    ++shared_[route_in_second_[city]];
  }
  int best = -1;
  int most = 0;
  const auto weigh = [&](int route) {
    const int shared = std::exchange(shared_[route], 0);
    best = shared > most ? route : best;
    most = std::max(most, shared);
  };
  if (shared_.size() <= cities.size()) {
    for (int route = 0; route < problem_.salesmen(); ++route) {
      weigh(route);
    }
  } else {
    std::ranges::for_each(cities, [&](int city) { weigh(route_in_second_[city]); });
  }
  return best;
}

void SimilarTourCrossover::cross_route(int route, std::span<const int> own, Chromosome second,
                                       Random& random) {
  const int similar = find_most_similar(own);
  const std::span<const int> other = similar < 0 ? own : second.route(similar);
  const int cuts = static_cast<int>(std::min(own.size(), other.size())) + 1;
  const int one = random.below(cuts);
  const int two = random.below(cuts);
  const int low = std::min(one, two);
  const int high = std::max(one, two);

  // Without a branch: a city that the child has already is written, and then overwritten.
  int count = leg_count_;
  const auto append = [&](int node) {
    const int known = leg_of_[node];
    const int is_new = known < 0 ? 1 : 0;
    legs_[count].from = node;
    leg_of_[node] = known + is_new * (count + 1);
    count += is_new;
  };
  append(problem_.start(route));
  std::ranges::for_each(own.first(low), append);
  // Equal routes often run opposite ways, so either way must get its chance.
  const bool backwards = problem_.symmetric() && random.below(2) == 1;
  for (int index = low; index < high; ++index) {
    append(other[backwards ? other.size() - 1 - index : index]);
  }
  std::ranges::for_each(own.subspan(high), append);
  legs_[count].from = problem_.end(route);
  for (int leg = leg_count_; leg < count; ++leg) {
    legs_[leg].to = legs_[leg + 1].from;
  }
  leg_count_ = count;
}

template <bool symmetric, class Distance>
int SimilarTourCrossover::cheapest_leg(Distance distance, int city) const {
  const auto added = [&](int index) {
    const Leg& leg = legs_[index];
    // One row of a table is quicker to read than a row and a column.
    return (symmetric ? distance(city, leg.from) : distance(leg.from, city)) +
           distance(city, leg.to) - leg.cost;
  };
  if (is_searched_in_full(problem_)) {
    // The index rides in the last bits of the cost, so the hottest loop needs only a minimum.
    constexpr std::int64_t index_bits = (1 << 18) - 1;
    double least = std::numeric_limits<double>::infinity();
#pragma GCC unroll 4
    for (std::int64_t index = 0; index < leg_count_; ++index) {
      const auto bits = std::bit_cast<std::int64_t>(added(static_cast<int>(index)));
      least = std::min(least, std::bit_cast<double>((bits & ~index_bits) | index));
    }
    return static_cast<int>(std::bit_cast<std::int64_t>(least) & index_bits);
  }
  int best = leg_count_ - 1;
  for (const Neighbour& near : problem_.neighbour_lists().incoming(city)) {
    const int index = leg_of_[near.city];
    best = index >= 0 && added(index) < added(best) ? index : best;
  }
  return best;
}

template <class Distance>
bool SimilarTourCrossover::insert_missing(Distance distance, Random& random) {
  int left = 0;
  for (int city = 0; city < problem_.cities(); ++city) {
    missing_[left] = city;
    left += leg_of_[city] < 0 ? 1 : 0;
  }
  random.shuffle(std::span(missing_).first(left));
  for (Leg& leg : std::span(legs_).first(left > 0 ? leg_count_ : 0)) {
    leg.cost = distance(leg.from, leg.to);
  }
  const auto insert = [&](int city, Leg& leg) {
    leg_of_[city] = leg_count_;
    legs_[leg_count_++] = {city, leg.to, distance(city, leg.to)};
    leg = {leg.from, city, distance(leg.from, city)};
  };
  for (int route = 0; route < problem_.salesmen() && !problem_.allow_idle(); ++route) {
    if (Leg& leg = legs_[leg_of_[problem_.start(route)]]; !problem_.is_city(leg.to)) {
      if (left == 0) {
        return false;
      }
      insert(missing_[--left], leg);
    }
  }
  for (const int city : std::span(missing_).first(left)) {
    insert(city, legs_[problem_.symmetric() ? cheapest_leg<true>(distance, city)
                                            : cheapest_leg<false>(distance, city)]);
  }
  return true;
}

void SimilarTourCrossover::cross(Chromosome first, Chromosome second, Chromosome child,
                                 Random& random) {
  leg_count_ = 0;
  std::ranges::fill(leg_of_, -1);
  for (int route = 0; route < second.routes(); ++route) {
    for (const int city : second.route(route)) {
      route_in_second_[city] = route;
    }
  }
  for (int route = 0; route < first.routes(); ++route) {
    cross_route(route, first.route(route), second, random);
  }
  if (!problem_.with_distance([&](auto distance) { return insert_missing(distance, random); })) {
    child.copy_from(first);
    return;
  }
  for (const Leg& leg : std::span(legs_).first(leg_count_)) {
    next_[leg.from] = leg.to;
  }
  child.link(problem_, next_);
}

}  // namespace mtsp
