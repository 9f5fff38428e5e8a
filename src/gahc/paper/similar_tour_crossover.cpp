#include "gahc/paper/similar_tour_crossover.hpp"

#include <algorithm>
#include <limits>

namespace mtsp {

SimilarTourCrossover::SimilarTourCrossover(const Problem& problem)
    : problem_(problem),
      next_(problem.nodes()),
      leg_(problem.nodes()),
      route_in_second_(problem.cities()),
      shared_(problem.salesmen()),
      claimed_(problem.salesmen()) {
  placed_.reserve(problem.nodes());
  missing_.reserve(problem.cities());
}

int SimilarTourCrossover::claim_most_similar(std::span<const int> cities) {
  for (const int city : cities) {
    ++shared_[route_in_second_[city]];
  }
  int best = -1;
  int most = 0;
  for (const int city : cities) {
    const int route = route_in_second_[city];
    if (shared_[route] > most && claimed_[route] == 0) {
      most = shared_[route];
      best = route;
    }
    shared_[route] = 0;
  }
  if (best >= 0) {
    claimed_[best] = 1;
  }
  return best;
}

void SimilarTourCrossover::cross_route(int route, std::span<const int> own,
                                       std::span<const int> other, Random& random) {
  const int cuts = static_cast<int>(std::min(own.size(), other.size())) + 1;
  const int one = random.below(cuts);
  const int two = random.below(cuts);
  const int low = std::min(one, two);
  const int high = std::max(one, two);
  const int end = problem_.end(route);
  int last = problem_.start(route);
  for (const auto part : {own.first(low), other.subspan(low, high - low), own.subspan(high)}) {
    for (const int city : part) {
      if (next_[city] == unplaced) {
        next_[last] = city;
        next_[city] = end;
        last = city;
      }
    }
  }
  next_[last] = end;
}

template <class Distance>
bool SimilarTourCrossover::insert_missing(Distance distance, Random& random) {
  placed_.clear();
  for (int node = 0; node < problem_.nodes(); ++node) {
    if (next_[node] != unplaced) {
      placed_.push_back(node);
      leg_[node] = distance(node, next_[node]);
    }
  }
  const auto insert = [&](int city, int after) {
    next_[city] = next_[after];
    next_[after] = city;
    leg_[after] = distance(after, city);
    leg_[city] = distance(city, next_[city]);
    placed_.push_back(city);
  };
  random.shuffle(missing_);
  for (int route = 0; route < problem_.salesmen() && !problem_.allow_idle(); ++route) {
    if (next_[problem_.start(route)] == problem_.end(route)) {
      if (missing_.empty()) {
        return false;
      }
      insert(missing_.back(), problem_.start(route));
      missing_.pop_back();
    }
  }
  for (const int city : missing_) {
    double least = std::numeric_limits<double>::infinity();
    int best = placed_.back();
    const auto consider = [&](int after) {
      const double added = distance(after, city) + distance(city, next_[after]) - leg_[after];
      best = added < least ? after : best;
      least = std::min(least, added);
    };
    if (is_searched_in_full(problem_)) {
      std::ranges::for_each(placed_, consider);
    } else {
      for (const Neighbour& near : problem_.neighbour_lists().incoming(city)) {
        if (next_[near.city] != unplaced) {
          consider(near.city);
        }
      }
    }
    insert(city, best);
  }
  return true;
}

void SimilarTourCrossover::cross(Chromosome first, Chromosome second, Chromosome child,
                                 Random& random) {
  std::ranges::fill(next_, unplaced);
  std::ranges::fill(claimed_, 0);
  for (int route = 0; route < second.routes(); ++route) {
    for (const int city : second.route(route)) {
      route_in_second_[city] = route;
    }
  }
  for (int route = 0; route < first.routes(); ++route) {
    const int similar = claim_most_similar(first.route(route));
    cross_route(route, first.route(route), similar < 0 ? std::span<int>() : second.route(similar),
                random);
  }
  missing_.clear();
  for (int city = 0; city < problem_.cities(); ++city) {
    if (next_[city] == unplaced) {
      missing_.push_back(city);
    }
  }
  const auto repair = [&](auto distance) { return insert_missing(distance, random); };
  if (problem_.with_distance(repair)) {
    child.link(problem_, next_);
  } else {
    child.copy_from(first);
  }
}

}  // namespace mtsp
