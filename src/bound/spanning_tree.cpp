#include "bound/spanning_tree.hpp"

#include <algorithm>
#include <limits>

#include "bound/box_tree.hpp"

namespace mtsp {
namespace {

/// In legs measured, for each city.
constexpr double box_tree_effort = 600;

bool tries_every_pair(const Problem& problem) {
  return problem.instance().metric == Metric::matrix || problem.cities() <= 2 * box_tree_effort;
}

/// Prim's algorithm.
template <class Distance>
std::vector<TreeLeg> tree_from_every_pair(const Problem& problem, const Tolls& tolls,
                                          Distance distance) {
  struct Outsider {
    int city;
    TreeLeg link;
  };
  std::vector<Outsider> outside;
  for (int city = 1; city < problem.cities(); ++city) {
    outside.push_back({city, {std::numeric_limits<double>::infinity()}});
  }
  const auto offer = [&](int from, int to, TreeLeg& link) {
    const double weight = distance(from, to) + tolls.leave[from] + tolls.enter[to];
    if (weight < link.weight) {
      link = {weight, from, to};
    }
  };
  std::vector<TreeLeg> tree;
  for (int joined = 0; !outside.empty(); outside.pop_back()) {
    Outsider* nearest = outside.data();
    for (Outsider& outsider : outside) {
      offer(joined, outsider.city, outsider.link);
      if (!problem.symmetric()) {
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

}  // namespace

std::vector<TreeLeg> lightest_tree(const Problem& problem, const Tolls& tolls,
                                   const std::stop_token& stop) {
  if (!tries_every_pair(problem)) {
    return lightest_tree_by_position(problem, tolls.leave, stop);
  }
  return problem.with_distance(
      [&](auto distance) { return tree_from_every_pair(problem, tolls, distance); });
}

double lightest_tree_effort(const Problem& problem) {
  const double cities = problem.cities();
  return cities * (tries_every_pair(problem) ? cities / 2 : box_tree_effort);
}

}  // namespace mtsp
