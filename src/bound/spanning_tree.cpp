#include "bound/spanning_tree.hpp"

#include <algorithm>
#include <limits>
#include <span>

#include "bound/box_tree.hpp"

namespace mtsp {
namespace {

constexpr double seconds_per_pair = 3e-9;
constexpr double box_tree_seconds_per_city = 2e-6;

bool tries_every_pair(const Problem& problem) {
  return problem.instance().metric == Metric::matrix ||
         seconds_per_pair * problem.cities() / 2 <= box_tree_seconds_per_city;
}

/// Prim's algorithm.
template <class Distance>
std::vector<TreeLeg> tree_from_every_pair(const FarCities& far, const Tolls& tolls,
                                          Distance distance, const std::stop_token& stop) {
  struct Outsider {
    int city;
    TreeLeg link;
  };
  std::vector<Outsider> outside;
  outside.reserve(far.size());
  for (int city = 1; city < far.size(); ++city) {
    outside.push_back({city, {std::numeric_limits<double>::infinity()}});
  }
  const auto offer = [&](int from, int to, TreeLeg& link) {
    const double weight =
        distance(far.cities[from], far.cities[to]) + tolls.leave(from) + tolls.enter(to);
    if (weight < link.weight) {
      link = {weight, from, to};
    }
  };
  std::vector<TreeLeg> tree;
  tree.reserve(outside.size());
  for (int joined = 0; !outside.empty() && !stop.stop_requested(); outside.pop_back()) {
    Outsider* nearest = outside.data();
    for (Outsider& outsider : outside) {
      offer(joined, outsider.city, outsider.link);
      if (!far.problem.symmetric()) {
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

/// In pieces, since ten million legs take longer to sort than a stop may.
void sort_by_weight(std::span<TreeLeg> legs, const std::stop_token& stop) {
  constexpr std::size_t piece = 100'000;
  if (legs.size() <= piece) {
    std::ranges::sort(legs, {}, &TreeLeg::weight);
  } else if (!stop.stop_requested()) {
    const std::size_t half = legs.size() / 2;
    std::ranges::nth_element(legs, legs.begin() + half, {}, &TreeLeg::weight);
    sort_by_weight(legs.first(half), stop);
    sort_by_weight(legs.subspan(half), stop);
  }
}

}  // namespace

std::vector<TreeLeg> lightest_tree(const FarCities& far, const Tolls& tolls,
                                   const std::stop_token& stop) {
  const auto from_every_pair = [&](auto distance) {
    return tree_from_every_pair(far, tolls, distance, stop);
  };
  std::vector<TreeLeg> tree = tries_every_pair(far.problem)
                                  ? far.problem.with_distance(from_every_pair)
                                  : lightest_tree_by_position(far, tolls.values, stop);
  sort_by_weight(tree, stop);
  return tree;
}

double lightest_tree_seconds(const Problem& problem) {
  const double cities = problem.cities();
  const double pairs_per_city = problem.symmetric() ? cities / 2 : 2 * cities;
  return cities * (tries_every_pair(problem) ? seconds_per_pair * pairs_per_city
                                             : box_tree_seconds_per_city);
}

}  // namespace mtsp
