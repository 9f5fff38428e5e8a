#include "search/construct/greedy_paths.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include "model/radix_sort.hpp"

namespace mtsp {
namespace {

/// Disjoint paths that grow by joining their ends.
class Fragments {
 public:
  explicit Fragments(const Problem& problem)
      : directed_(problem.directed()),
        links_(problem.cities(), {none, none}),
        far_end_(problem.cities()) {
    std::iota(far_end_.begin(), far_end_.end(), 0);
  }

  [[nodiscard]] bool is_end(int city) const {
    return links_[city][0] == none || links_[city][1] == none;
  }

  void join_if_free(int from, int to) {
    const int out = !directed_ && links_[from][1] != none ? 0 : 1;
    const int in = !directed_ && links_[to][0] != none ? 1 : 0;
    if (links_[from][out] != none || links_[to][in] != none || far_end_[from] == to) {
      return;
    }
    links_[from][out] = to;
    links_[to][in] = from;
    const int first = far_end_[from];
    const int last = far_end_[to];
    far_end_[first] = last;
    far_end_[last] = first;
  }

  [[nodiscard]] bool is_one_path(std::span<const int> ends) const {
    return ends.size() < 2 || (ends.size() == 2 && far_end_[ends[0]] == ends[1]);
  }

  [[nodiscard]] std::vector<int> path_with_end(int end) const {
    std::vector<int> path;
    int previous = none;
    for (int city = links_[end][0] == none ? end : far_end_[end]; city != none;) {
      path.push_back(city);
      const auto [in, out] = links_[city];
      city = in == previous ? out : in;
      previous = path.back();
    }
    return path;
  }

 private:
  static constexpr int none = -1;

  bool directed_;
  /// With one-way costs: the city before, and the city after.
  std::vector<std::array<int, 2>> links_;
  std::vector<int> far_end_;
};

/// Cities near in number are near in space, so each end need only look at the next few.
void join_ends(const Problem& problem, std::vector<int>& ends, Fragments& fragments, double noise,
               Random& random) {
  std::vector<RankedLeg> legs;
  for (std::size_t window = 8; !fragments.is_one_path(ends); window += 8) {
    legs.clear();
    for (std::size_t one = 0; one < ends.size(); ++one) {
      for (std::size_t other = one + 1;
           other < std::min(one + std::max(window, 4000 / ends.size()), ends.size()); ++other) {
        const auto add = [&](int from, int to) {
          legs.push_back(
              {static_cast<float>(problem.cost(from, to) * (1 + noise * random.uniform())), from,
               to});
        };
        add(ends[one], ends[other]);
        if (problem.directed()) {
          add(ends[other], ends[one]);
        }
      }
    }
    sort_legs(legs);
    // The longer legs wait for a wider window, which may show better ones.
    const std::size_t trusted = window < ends.size() ? legs.size() / 4 : legs.size();
    for (const RankedLeg& leg : std::span(legs).first(trusted)) {
      fragments.join_if_free(leg.from, leg.to);
    }
    std::erase_if(ends, [&](int city) { return !fragments.is_end(city); });
  }
}

}  // namespace

void sort_legs(std::vector<RankedLeg>& legs) {
  radix_sort(legs, 32, [](const RankedLeg& leg) { return radix_key(leg.rank); });
}

std::vector<RankedLeg> shortest_legs(const Problem& problem) {
  std::vector<RankedLeg> legs;
  // Most legs are on the lists of both their cities.
  legs.reserve(
      static_cast<std::size_t>(0.7 * problem.cities() * problem.neighbour_lists().per_city()));
  for (int city = 0; city < problem.cities(); ++city) {
    for (const Neighbour& near : problem.neighbours(city)) {
      if (is_own_leg(problem, city, near)) {
        legs.push_back(
            {static_cast<float>(problem.reduce(near.cost, city, near.city)), city, near.city});
      }
    }
  }
  sort_legs(legs);
  return legs;
}

std::vector<std::vector<int>> greedy_paths(const Problem& problem, std::span<const RankedLeg> legs,
                                           std::span<const int> group_of, int groups,
                                           Random& random, std::span<const RankedLeg> forced) {
  // Chance varies the order of clusters, which annealing hardly changes. A large instance would
  // have no time to recover from it.
  const double noise = random.uniform() * std::min(1.0, 3000.0 / problem.cities());
  Fragments fragments(problem);
  for (const RankedLeg& leg : forced) {
    fragments.join_if_free(leg.from, leg.to);
  }
  for (const RankedLeg& leg : legs) {
    if (fragments.is_end(leg.from) && group_of[leg.from] == group_of[leg.to] &&
        !random.chance(0.1 * noise)) {
      fragments.join_if_free(leg.from, leg.to);
    }
  }
  std::vector<std::vector<int>> paths(groups);
  for (int city = 0; city < problem.cities(); ++city) {
    if (fragments.is_end(city)) {
      paths[group_of[city]].push_back(city);
    }
  }
  for (std::vector<int>& ends : paths) {
    if (!ends.empty()) {
      join_ends(problem, ends, fragments, noise, random);
      ends = fragments.path_with_end(ends.front());
    }
  }
  return paths;
}

}  // namespace mtsp
