#include "bound/subgradient_steps.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace mtsp {
namespace {

/// In units of the problem's spacing.
constexpr double narrowest_gap = 0.6;
/// Strides as a share of the gap, which a single city takes whole.
constexpr double group_stride = 0.4;
constexpr double ring_stride = 1.2;

/// The weights of the latest subgradient in the two running means.
constexpr float trend_weight = 0.3F;
constexpr float square_weight = 0.1F;
/// Added to the mean square, so that a set whose subgradient has died away comes to rest.
constexpr float damping = 0.3F;

std::vector<TreeEdge> shortest_exits(const std::vector<TreeEdge>& links, int sets) {
  std::vector<TreeEdge> exits(sets, {std::numeric_limits<double>::infinity()});
  for (const TreeEdge& link : links) {
    for (const int end : {link.from, link.to}) {
      exits[end] = link.weight < exits[end].weight ? link : exits[end];
    }
  }
  return exits;
}

}  // namespace

SubgradientSteps::SubgradientSteps(const FarCities& far, std::vector<TreeEdge> tree,
                                   double widest_gap) {
  for (TreeEdge& edge : tree) {
    edge.weight =
        far.cost(edge.from, edge.to) - far.half_service(edge.from) - far.half_service(edge.to);
  }
  // As in Boruvka's algorithm, each set joins the one nearest to it.
  for (int sets = far.size(); sets > 1;) {
    DisjointSets joined(sets);
    for (const TreeEdge& exit : shortest_exits(tree, sets)) {
      joined.join(exit.from, exit.to);
      const double gap =
          std::max(narrowest_gap * far.problem.spacing(), std::min(exit.weight, widest_gap));
      stride_.push_back(static_cast<float>(sets == far.size() ? gap : group_stride * gap));
    }
    std::vector<int> group(sets);
    sets = 0;
    for (int member = 0; member < std::ssize(group); ++member) {
      const int first = joined.find(member);
      group[member] = first == member ? sets++ : group[first];
      parent_.push_back(static_cast<int>(stride_.size()) + group[member]);
    }
    for (TreeEdge& edge : tree) {
      edge = {edge.weight, group[edge.from], group[edge.to]};
    }
    std::erase_if(tree, [](const TreeEdge& edge) { return edge.from == edge.to; });
  }
  // Shifting all multipliers alike changes nothing.
  stride_.push_back(0);
  for (int rank = 0; rank < far.size(); ++rank) {
    const double width = far.radius(rank) - far.radius(std::min(rank + 1, far.size() - 1));
    stride_.push_back(static_cast<float>(ring_stride * std::clamp(width, 0.0, widest_gap)));
  }
  trend_.resize(stride_.size());
  mean_square_.resize(stride_.size(), 1);
  scratch_.resize(stride_.size());
}

void SubgradientSteps::take(std::span<const float> subgradient, double step_size,
                            std::span<double> multipliers) {
  // Each set's subgradient becomes its step, and then that of the groups around it is added.
  std::vector<float>& value = scratch_;
  const std::span rings = std::span(value).last(subgradient.size());
  std::ranges::fill(value, 0.0F);
  std::ranges::copy(subgradient, value.begin());
  std::partial_sum(subgradient.begin(), subgradient.end(), rings.begin());
  for (std::size_t set = 0; set < parent_.size(); ++set) {
    value[parent_[set]] += value[set];
  }
  for (std::size_t set = 0; set < value.size(); ++set) {
    trend_[set] += trend_weight * (value[set] - trend_[set]);
    mean_square_[set] += square_weight * (value[set] * value[set] - mean_square_[set]);
    value[set] = stride_[set] * trend_[set] / std::sqrt(mean_square_[set] + damping);
  }
  for (std::size_t set = parent_.size(); set-- > 0;) {
    value[set] += value[parent_[set]];
  }
  double slope = 0;
  for (std::size_t rank = multipliers.size(); rank-- > 0;) {
    slope += rings[rank];
    multipliers[rank] += step_size * (value[rank] + slope);
  }
}

}  // namespace mtsp
