#include "search/decomposition/merge.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <set>
#include <vector>

namespace mtsp {
namespace {

/// Attempts after which regions are dropped in bulk, since each takes a pass over all cities.
constexpr int careful_attempts = 4;

/// Routes and loops, as each node's two links.
class LinkedParts {
 public:
  explicit LinkedParts(const Problem& problem)
      : problem_(problem), links_(problem.nodes()), route_(problem.nodes()) {}

  void load(const Solution& solution) {
    for (int route = 0; route < solution.routes(); ++route) {
      int last = problem_.start(route);
      links_[last][0] = -1;
      route_[last] = route;
      const auto append = [&](int node) {
        links_[last][1] = node;
        links_[node] = {last, -1};
        route_[node] = route;
        last = node;
      };
      std::ranges::for_each(solution.route(route), append);
      append(problem_.end(route));
    }
  }

  void apply(const RegionChanges& region) {
    for (const NodeLinks& changed : region.nodes) {
      links_[changed.node] = changed.links;
      route_[changed.node] = changed.route;
    }
  }

  /// The cities of each loop, smallest loop first.
  std::vector<std::vector<int>> find_loops() {
    part_.assign(problem_.nodes(), unseen);
    for (int route = 0; route < problem_.salesmen(); ++route) {
      follow_route(route, [&](int city) { part_[city] = on_route; });
    }
    std::vector<std::vector<int>> loops;
    for (int first = 0; first < problem_.cities(); ++first) {
      if (part_[first] != unseen) {
        continue;
      }
      std::vector<int>& loop = loops.emplace_back();
      for (int city = first, last = links_[first][0]; part_[city] == unseen;
           last = std::exchange(city, beyond(city, last))) {
        part_[city] = on_route;
        loop.push_back(city);
      }
    }
    std::ranges::stable_sort(loops, {}, &std::vector<int>::size);
    for (int loop = 0; loop < std::ssize(loops); ++loop) {
      relabel(loops[loop], loop);
    }
    return loops;
  }

  /// The cheapest 2-opt move that joins a loop to another part of its route.
  struct Patch {
    double cost = INFINITY;
    /// The legs inside-inner and outside-outer give way to inside-outside and inner-outer.
    int inside = -1;
    int inner = -1;
    int outside = -1;
    int outer = -1;
  };

  [[nodiscard]] Patch find_patch(const std::vector<int>& loop) const {
    Patch best;
    for (const int inside : loop) {
      for (const Neighbour& near : problem_.neighbours(inside)) {
        if (part_[near.city] == part_[inside] || route_[near.city] != route_[inside]) {
          continue;
        }
        // One-way costs allow only to leave `inside` and to arrive at the neighbour.
        for (int sides = 0; sides < (problem_.directed() ? 1 : 4); ++sides) {
          const int inner = links_[inside][1 - sides % 2];
          const int outer = links_[near.city][sides / 2];
          const double cost = near.cost + problem_.cost(outer, inner) -
                              problem_.cost(inside, inner) - problem_.cost(outer, near.city);
          if (cost < best.cost) {
            best = {cost, inside, inner, near.city, outer};
          }
        }
      }
    }
    return best;
  }

  /// Returns the loop that `loop` has become part of, or a negative number for a route.
  int apply(const Patch& patch, const std::vector<int>& loop) {
    const auto relink = [&](int node, int from, int to) {
      links_[node][links_[node][0] == from ? 0 : 1] = to;
    };
    relink(patch.inside, patch.inner, patch.outside);
    relink(patch.inner, patch.inside, patch.outer);
    relink(patch.outside, patch.outer, patch.inside);
    relink(patch.outer, patch.outside, patch.inner);
    relabel(loop, part_[patch.outside]);
    return part_[patch.outside];
  }

  /// Whether a region has changed legs both on the loop of `city` and off it.
  [[nodiscard]] bool straddles(const RegionChanges& region, int city) const {
    bool on = false;
    bool off = false;
    for (const NodeLinks& changed : region.nodes) {
      (part_[changed.node] == part_[city] ? on : off) = true;
    }
    return on && off;
  }

  void store(Solution& solution) const {
    solution.clear();
    for (int route = 0; route < problem_.salesmen(); ++route) {
      follow_route(route, [&](int city) { solution.cities.push_back(city); });
      solution.close_route();
    }
  }

 private:
  static constexpr int unseen = -2;
  static constexpr int on_route = -1;

  [[nodiscard]] int beyond(int node, int last) const {
    return links_[node][links_[node][0] == last ? 1 : 0];
  }

  template <class Visit>
  void follow_route(int route, Visit visit) const {
    int last = problem_.start(route);
    for (int city = links_[last][1]; problem_.is_city(city);
         last = std::exchange(city, beyond(city, last))) {
      visit(city);
    }
  }

  void relabel(const std::vector<int>& cities, int part) {
    for (const int city : cities) {
      part_[city] = part;
    }
  }

  const Problem& problem_;
  std::vector<std::array<int, 2>> links_;
  std::vector<int> route_;
  /// By city: the number of its loop, or on_route.
  std::vector<int> part_;
};

/// Patches every loop that is worth it, and returns the regions to blame for the others.
std::set<const RegionChanges*> patch_loops(const Problem& problem,
                                           std::span<const RegionChanges* const> regions,
                                           bool careful, LinkedParts& parts) {
  std::set<const RegionChanges*> blamed;
  std::vector<std::vector<int>> loops = parts.find_loops();

  for (const std::vector<int>& loop : loops) {
    const LinkedParts::Patch patch = parts.find_patch(loop);
    // Most patches cost less than looking for a culprit is worth.
    if (patch.cost > 0.5 * problem.spacing() && (careful || patch.inside < 0)) {
      const RegionChanges* least = nullptr;
      for (const RegionChanges* region : regions) {
        if (parts.straddles(*region, loop.front())) {
          least =
              least == nullptr || std::abs(region->gain) < std::abs(least->gain) ? region : least;
          if (!careful) {
            blamed.insert(region);
          }
        }
      }
      if (patch.inside < 0 || (least != nullptr && std::abs(least->gain) < patch.cost)) {
        blamed.insert(least != nullptr ? least : regions.back());
        continue;
      }
    }

    if (const int host = parts.apply(patch, loop); host >= 0) {
      loops[host].insert(loops[host].end(), loop.begin(), loop.end());
    }
  }
  return blamed;
}

}  // namespace

int merge_regions(const Problem& problem, std::span<const RegionChanges> regions,
                  Solution& solution) {
  std::vector<const RegionChanges*> taken;
  for (const RegionChanges& region : regions) {
    taken.push_back(&region);
  }
  LinkedParts parts(problem);
  for (int attempt = 0;; ++attempt) {
    parts.load(solution);
    for (const RegionChanges* region : taken) {
      parts.apply(*region);
    }
    const std::set<const RegionChanges*> blamed =
        patch_loops(problem, taken, attempt < careful_attempts, parts);
    if (blamed.empty()) {
      parts.store(solution);
      return static_cast<int>(regions.size() - taken.size());
    }
    std::erase_if(taken, [&](const RegionChanges* region) { return blamed.contains(region); });
  }
}

}  // namespace mtsp
