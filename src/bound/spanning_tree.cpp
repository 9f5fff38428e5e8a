#include "bound/spanning_tree.hpp"

#include <algorithm>
#include <limits>
#include <span>

#include "bound/box_tree.hpp"

namespace mtsp {
namespace {

constexpr double seconds_per_pair = 3e-9;
constexpr double box_tree_seconds_per_city = 2e-6;

bool tries_every_pair(Metric metric, int cities) {
  return metric == Metric::matrix || seconds_per_pair * cities / 2 <= box_tree_seconds_per_city;
}

/// Prim's algorithm.
template <class Distance>
std::vector<TreeEdge> tree_from_every_pair(const FarCities& far, const Multipliers& multipliers,
                                           Distance distance, const std::stop_token& stop) {
  struct Outsider {
    int city;
    TreeEdge link;
  };
  std::vector<Outsider> outside;
  outside.reserve(far.size());
  for (int city = 1; city < far.size(); ++city) {
    outside.push_back({city, {std::numeric_limits<double>::infinity()}});
  }
  const auto offer = [&](int from, int to, TreeEdge& link) {
    const double weight = distance(far.cities[from], far.cities[to]) + multipliers.leave(from) +
                          multipliers.enter(to);
    if (weight < link.weight) {
      link = {weight, from, to};
    }
  };
  std::vector<TreeEdge> tree;
  tree.reserve(outside.size());
  for (int joined = 0; !outside.empty() && !stop.stop_requested(); outside.pop_back()) {
    const bool two_way = far.is_two_way(joined);
    Outsider* nearest = outside.data();
    for (Outsider& outsider : outside) {
      offer(joined, outsider.city, outsider.link);
      if (!two_way) {
        offer(outsider.city, joined, outsider.link);
      }
      nearest = outsider.link.weight < nearest->link.weight ? &outsider : nearest;
    }
    tree.push_back(nearest->link);
    joined = nearest->city;
    *nearest = outside.back();
  }
  return tree;
}

/// In pieces, since ten million edges take longer to sort than a stop may.
void sort_by_weight(std::span<TreeEdge> edges, const std::stop_token& stop) {
  constexpr std::size_t piece = 100'000;
  if (edges.size() <= piece) {
    std::ranges::sort(edges, {}, &TreeEdge::weight);
  } else if (!stop.stop_requested()) {
    const std::size_t half = edges.size() / 2;
    std::ranges::nth_element(edges, edges.begin() + half, {}, &TreeEdge::weight);
    sort_by_weight(edges.first(half), stop);
    sort_by_weight(edges.subspan(half), stop);
  }
}

}  // namespace

std::vector<TreeEdge> minimum_tree(const FarCities& far, const Multipliers& multipliers,
                                   const std::stop_token& stop) {
  const auto from_every_pair = [&](auto distance) {
    return tree_from_every_pair(far, multipliers, distance, stop);
  };
  std::vector<TreeEdge> tree = tries_every_pair(far.problem.instance().metric, far.size())
                                   ? far.problem.with_distance(from_every_pair)
                                   : minimum_tree_by_position(far, multipliers.values, stop);
  sort_by_weight(tree, stop);
  return tree;
}

double minimum_tree_seconds(Metric metric, int cities, double one_way_share) {
  const double pairs_per_city = cities * (0.5 + 1.5 * one_way_share);
  return cities * (tries_every_pair(metric, cities) ? seconds_per_pair * pairs_per_city
                                                    : box_tree_seconds_per_city);
}

}  // namespace mtsp
