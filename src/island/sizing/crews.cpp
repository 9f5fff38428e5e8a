#include "island/sizing/crews.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <span>
#include <utility>

#include "bound/least_salesmen.hpp"
#include "model/links.hpp"
#include "model/routes.hpp"

namespace mtsp {
namespace {

/// Up to this many salesmen without pins, which makes 20 crews of one size.
constexpr std::size_t most_salesmen_permuted = 6;

/// Moves to the front, one by one, the salesman who brings a sample of the cities nearest to a
/// start, for as long as one does. The first `fixed` stay, and so does the order of the rest.
void spread_starts(const Instance& instance, const std::vector<int>& cities, std::size_t fixed,
                   std::vector<int>& ranking) {
  constexpr std::size_t most_sampled = 100;
  constexpr std::size_t most_spread = 200;
  if (instance.fleet.start_of(0) < 0 || ranking.size() > most_spread) {
    return;
  }
  const std::size_t stride = 1 + cities.size() / most_sampled;
  std::vector<double> nearest(cities.size(), 1e30);
  const auto way = [&](int salesman, std::size_t city) {
    return std::min(nearest[city],
                    instance.distance(instance.fleet.start_of(salesman), cities[city]));
  };
  const auto ways_with = [&](int salesman) {
    double sum = 0;
    for (std::size_t city = 0; city < cities.size(); city += stride) {
      sum += way(salesman, city);
    }
    return sum;
  };
  for (auto next = ranking.begin(); next != ranking.end(); ++next) {
    if (std::cmp_greater_equal(next - ranking.begin(), fixed)) {
      const auto best = std::ranges::min_element(next, ranking.end(), {}, ways_with);
      std::rotate(next, best, best + 1);
    }
    for (std::size_t city = 0; city < cities.size(); city += stride) {
      nearest[city] = way(*next, city);
    }
  }
}

std::vector<std::vector<int>> all_rankings(std::vector<int> ranking, std::size_t fixed) {
  std::vector<std::vector<int>> rankings;
  do {
    rankings.push_back(ranking);
  } while (std::next_permutation(ranking.begin() + fixed, ranking.end()));
  return rankings;
}

}  // namespace

Crews::Crews(const Instance& instance) {
  const Fleet& fleet = instance.fleet;
  const std::vector<int> cities = city_nodes(instance);
  std::vector<bool> pinned(fleet.salesmen);
  for (const int city : cities) {
    if (!fleet.pins.empty() && fleet.pins[city] >= 0) {
      pinned[fleet.pins[city]] = !fleet.allow_unserved;
      least_ = std::max(least_, fleet.pins[city] + 1);
    }
  }
  std::vector<int> ranking(fleet.salesmen);
  std::iota(ranking.begin(), ranking.end(), 0);
  most_ = fleet.salesmen;
  if (are_alike(fleet)) {
    const std::vector<int> groups = linked_groups(instance);
    const auto requests =
        std::ranges::count_if(cities, [&](int city) { return groups[city] == city; });
    most_ = std::clamp<int>(
        std::min(requests, std::ssize(cities) / std::max(fleet.min_stops_of(0), 1)), least_, most_);
    least_ = std::clamp(least_salesmen(instance).count, least_, most_);
    rankings_ = {ranking};
    return;
  }
  const std::span<int> unpinned(
      std::stable_partition(ranking.begin(), ranking.end(), [&](int one) { return pinned[one]; }),
      ranking.end());
  const std::size_t fixed = ranking.size() - unpinned.size();
  least_ = std::clamp<int>(least_salesmen(instance).count, std::max<int>(1, fixed), most_);
  if (unpinned.size() <= most_salesmen_permuted) {
    rankings_ = all_rankings(ranking, fixed);
    return;
  }
  exhaustive_ = false;
  const auto size = [&](int one) {
    return std::pair(fleet.capacity_of(one), fleet.max_stops_of(one));
  };
  const auto rank_by = [&](auto merit) {
    std::ranges::stable_sort(unpinned, std::greater{}, merit);
    spread_starts(instance, cities, fixed, rankings_.emplace_back(ranking));
  };
  rank_by([&](int one) { return std::pair(fleet.speed_of(one), size(one)); });
  rank_by([&](int one) { return std::pair(size(one), fleet.speed_of(one)); });
}

std::vector<Crew> Crews::of_size(int size) const {
  std::vector<Crew> crews;
  for (const std::vector<int>& ranking : rankings_) {
    Crew crew(ranking.begin(), ranking.begin() + size);
    std::ranges::sort(crew);
    if (std::ranges::count(crews, crew) == 0) {
      crews.push_back(std::move(crew));
    }
  }
  return crews;
}

}  // namespace mtsp
