#include "search/construct/towns.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "search/tuning.hpp"

namespace mtsp {
namespace {

/// Joins cities along their shortest legs, as Kruskal does, until a cluster is a town.
class Clusters {
 public:
  Clusters(const Problem& problem, std::span<const double> weights,
           std::span<const int> salesmen_at)
      : problem_(problem),
        share_(std::accumulate(weights.begin(), weights.end(), 0.0) / problem.salesmen()) {
    for (int city = 0; city < problem.cities(); ++city) {
      clusters_.push_back({.weight = weights[city], .parent = city, .salesmen = salesmen_at[city]});
    }
  }

  void join(std::span<const RankedLeg> legs) {
    const Instance& instance = problem_.instance();
    for (const RankedLeg& leg : legs) {
      Cluster& one = clusters_[root_of(leg.from)];
      Cluster& other = clusters_[root_of(leg.to)];
      if (&one == &other) {
        continue;
      }
      const double gap = problem_.stated().distance(problem_.instance_node(leg.from),
                                                    problem_.instance_node(leg.to)) /
                         instance.fleet.top_speed();
      one.town = one.town || is_town(one, gap);
      other.town = other.town || is_town(other, gap);
      if ((!one.town && !other.town) || takes_in(one, other) || takes_in(other, one)) {
        one.town = one.town || other.town;
        other.parent = one.parent;
        one.weight += other.weight;
        one.cities += other.cities;
        one.salesmen += other.salesmen;
      }
    }
  }

  /// Neighbour lists do not reach across wide gaps. These legs go from a sample of the cities
  /// outside towns to the nearest in another cluster, shortest first.
  std::vector<RankedLeg> legs_across_gaps(std::span<const Position> positions) {
    constexpr std::size_t most_sampled = 3000;
    const int stride =
        1 + problem_.cities() / std::clamp<int>(20 * problem_.salesmen(), 300, most_sampled);
    std::vector<std::pair<int, int>> sample;
    for (int city = 0; city < problem_.cities(); ++city) {
      if (city % stride == 0 || (root_of(city) == city && sample.size() < 2 * most_sampled)) {
        sample.emplace_back(city, root_of(city));
      }
    }
    std::vector<RankedLeg> legs;
    if (clusters_[root_of(0)].cities == problem_.cities()) {
      return legs;
    }
    for (const auto& [city, root] : sample) {
      if (clusters_[root].town) {
        continue;
      }
      RankedLeg leg{INFINITY, city, city};
      for (const auto& [other, other_root] : sample) {
        const float apart = squared_distance(positions[city], positions[other]);
        if (other_root != root && apart < leg.rank) {
          leg = {apart, city, other};
        }
      }
      if (leg.to != city) {
        legs.push_back(leg);
      }
    }
    sort_legs(legs);
    return legs;
  }

  int town_of(int city) {
    const int root = root_of(city);
    return clusters_[root].town ? root : -1;
  }

 private:
  struct Cluster {
    double weight = 0;
    int parent = 0;
    int cities = 1;
    int salesmen = 0;
    bool town = false;
  };

  int root_of(int city) {
    while (clusters_[city].parent != city) {
      city = clusters_[city].parent = clusters_[clusters_[city].parent].parent;
    }
    return city;
  }

  [[nodiscard]] bool is_town(const Cluster& cluster, double gap) const {
    return cluster.salesmen > 0 && cluster.cities >= cluster.salesmen &&
           gap > tuning::least_gap_spacings * problem_.spacing() &&
           std::abs(cluster.weight - cluster.salesmen * share_) <=
               std::min(tuning::crossings_tolerated * gap, tuning::most_imbalance * share_);
  }

  /// A few outlying cities belong to the nearest town.
  [[nodiscard]] bool takes_in(const Cluster& town, const Cluster& outliers) const {
    return town.town && outliers.salesmen == 0 &&
           town.weight + outliers.weight <= (town.salesmen + tuning::most_imbalance / 2) * share_;
  }

  const Problem& problem_;
  double share_;
  /// By city; only those that are their own parents count.
  std::vector<Cluster> clusters_;
};

}  // namespace

std::vector<int> find_towns(const Problem& problem, std::span<const Position> positions,
                            std::span<const RankedLeg> legs, std::span<const double> weights,
                            std::span<const int> salesmen_at) {
  Clusters clusters(problem, weights, salesmen_at);
  clusters.join(legs);
  // A town may itself be several clusters.
  for (int round = 0; round < 3; ++round) {
    clusters.join(clusters.legs_across_gaps(positions));
  }
  std::vector<int> town_of(problem.cities());
  for (int city = 0; city < problem.cities(); ++city) {
    town_of[city] = clusters.town_of(city);
  }
  return town_of;
}

}  // namespace mtsp
