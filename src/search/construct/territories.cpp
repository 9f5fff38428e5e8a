#include "search/construct/territories.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "model/radix_sort.hpp"
#include "search/construct/towns.hpp"
#include "search/shape.hpp"

namespace mtsp {
namespace {

/// Salesmen who roam are each on their own.
std::vector<Territory> group_by_depot(const Problem& problem) {
  std::vector<Territory> territories;
  std::map<std::pair<int, int>, std::size_t> index_of;
  for (int salesman = 0; salesman < problem.salesmen(); ++salesman) {
    const std::pair terminals(
        problem.instance_node(problem.start(salesman)),
        problem.roams() ? salesman : problem.instance_node(problem.end(salesman)));
    const std::size_t index = index_of.emplace(terminals, territories.size()).first->second;
    territories.resize(index_of.size());
    territories[index].salesmen.push_back(salesman);
  }
  return territories;
}

/// Solves the transport problem from depots to cities roughly: by halving, and then by dividing the
/// cities of two neighbouring depots anew, pair after pair.
class Allotment {
 public:
  Allotment(const Problem& problem, std::span<const Position> positions,
            std::span<const double> weights, std::span<const double> speeds, Random& random)
      : problem_(problem),
        positions_(positions),
        weights_(weights),
        speeds_(speeds),
        random_(random),
        territories_(group_by_depot(problem)) {
    for (const Territory& territory : territories_) {
      const Position& start = positions[problem.start(territory.salesmen.front())];
      const Position& end = positions[problem.end(territory.salesmen.front())];
      homes_.push_back({(start[0] + end[0]) / 2, (start[1] + end[1]) / 2, (start[2] + end[2]) / 2});
    }
  }

  std::vector<Territory> draw(std::span<const RankedLeg> legs) && {
    const std::map<int, Area> areas = has_depots_ ? find_areas(legs) : one_area();
    shift_homes();
    for (const auto& [town, area] : areas) {
      for (const int depot : area.depots) {
        territories_[depot].town = town;
      }
      halve(area);
    }
    const int sweeps = !has_depots_                                                      ? 0
                       : problem_.cities() > NeighbourLists::most_cities_with_full_lists ? 2
                                                                                         : 6;
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      for (const auto& [one, other] : neighbouring_depots()) {
        // Squares undo the twists of the halving sooner; plain distances keep a depot in its area.
        divide_anew(one, other, 2 * sweep < sweeps);
      }
    }
    return std::move(territories_);
  }

 private:
  struct Area {
    std::vector<int> depots;
    std::vector<int> cities;
  };

  /// The nearest of a sample, and from there downhill along the neighbour lists.
  [[nodiscard]] int city_near(const Position& place) const {
    const auto apart = [&](int city) { return squared_distance(positions_[city], place); };
    const int sampled = std::max(5'000'000 / static_cast<int>(homes_.size()), 1000);
    int nearest = 0;
    for (int city = 0; city < problem_.cities(); city += 1 + problem_.cities() / sampled) {
      nearest = apart(city) < apart(nearest) ? city : nearest;
    }
    for (int last = -1; std::exchange(last, nearest) != nearest;) {
      for (const Neighbour& near : problem_.neighbours(last)) {
        nearest = apart(near.city) < apart(nearest) ? near.city : nearest;
      }
    }
    return nearest;
  }

  [[nodiscard]] std::size_t salesmen_of(std::span<const int> depots) const {
    std::size_t salesmen = 0;
    for (const int depot : depots) {
      salesmen += territories_[depot].salesmen.size();
    }
    return salesmen;
  }

  template <class OfDepot, class OfCity>
  [[nodiscard]] std::map<int, Area> collect_areas(OfDepot of_depot, OfCity of_city) const {
    std::map<int, Area> areas;
    for (int depot = 0; depot < std::ssize(homes_); ++depot) {
      areas[of_depot(depot)].depots.push_back(depot);
    }
    for (int city = 0; city < problem_.cities(); ++city) {
      areas[of_city(city)].cities.push_back(city);
    }
    return areas;
  }

  [[nodiscard]] std::map<int, Area> one_area() const {
    const auto none = [](int /*item*/) { return -1; };
    return collect_areas(none, none);
  }

  /// The towns, and all the rest under -1.
  std::map<int, Area> find_areas(std::span<const RankedLeg> legs) {
    std::vector<int> nearest;
    std::vector<int> salesmen_at(problem_.cities());
    for (std::size_t depot = 0; depot < homes_.size(); ++depot) {
      nearest.push_back(city_near(homes_[depot]));
      salesmen_at[nearest.back()] += static_cast<int>(territories_[depot].salesmen.size());
    }
    const std::vector<int> town_of = find_towns(problem_, positions_, legs, weights_, salesmen_at);
    std::map<int, Area> areas = collect_areas([&](int depot) { return town_of[nearest[depot]]; },
                                              [&](int city) { return town_of[city]; });
    if (const auto rest = areas.find(-1); rest != areas.end() && !is_fair(rest->second)) {
      return one_area();
    }
    return areas;
  }

  [[nodiscard]] double weight_of(std::span<const int> cities) const {
    double weight = 0;
    for (const int city : cities) {
      weight += weights_[city];
    }
    return weight;
  }

  /// Whether the towns have left the area's salesmen enough cities, and not too many.
  [[nodiscard]] bool is_fair(const Area& area) const {
    const std::size_t salesmen = salesmen_of(area.depots);
    const double share =
        std::accumulate(weights_.begin(), weights_.end(), 0.0) / problem_.salesmen();
    return salesmen > 0 && area.cities.size() >= salesmen &&
           weight_of(area.cities) <= 1.2 * share * static_cast<double>(salesmen);
  }

  /// For variety, where there is time for many divisions.
  void shift_homes() {
    const double reach = random_.uniform() * std::min(1.0, 500.0 / problem_.cities()) /
                         std::sqrt(static_cast<double>(homes_.size()));
    for (Position& home : homes_) {
      const Position& one = positions_[random_.below(problem_.cities())];
      const Position& other = positions_[random_.below(problem_.cities())];
      for (int axis = 0; axis < 3; ++axis) {
        home[axis] += static_cast<float>(reach * (one[axis] - other[axis]));
      }
    }
  }

  /// From those that lie most towards `one` to those most towards `other`.
  void sort_between(const Position& one, const Position& other, bool squared,
                    std::span<const Position> places, std::vector<int>& items) {
    keyed_.clear();
    for (const int item : items) {
      const float to_one = squared_distance(places[item], one);
      const float to_other = squared_distance(places[item], other);
      keyed_.emplace_back(squared ? to_one - to_other : std::sqrt(to_one) - std::sqrt(to_other),
                          item);
    }
    radix_sort(keyed_, 32, [](const auto& keyed) { return radix_key(keyed.first); });
    std::ranges::transform(keyed_, items.begin(), &std::pair<float, int>::second);
  }

  [[nodiscard]] double speed_of(std::span<const int> depots) const {
    double speed = 0;
    for (const int depot : depots) {
      for (const int salesman : territories_[depot].salesmen) {
        speed += speeds_[salesman];
      }
    }
    return speed;
  }

  [[nodiscard]] double share_of(std::span<const int> cities, std::span<const int> depots,
                                std::span<const int> others) const {
    return weight_of(cities) * speed_of(depots) / (speed_of(depots) + speed_of(others));
  }

  /// Keeps the `wanted` weight for the first `own` of `all` salesmen, and returns the rest.
  std::vector<int> split_off(std::vector<int>& cities, double wanted, std::size_t own,
                             std::size_t all) const {
    std::size_t kept = 0;
    while (kept < cities.size() && (kept < own || (wanted > weights_[cities[kept]] / 2 &&
                                                   cities.size() - kept > all - own))) {
      wanted -= weights_[cities[kept++]];
    }
    std::vector<int> rest(cities.begin() + static_cast<std::ptrdiff_t>(kept), cities.end());
    cities.resize(kept);
    return rest;
  }

  void halve(const Area& whole) {
    for (std::vector<Area> areas{whole}; !areas.empty();) {
      Area area = std::move(areas.back());
      areas.pop_back();
      if (area.depots.size() == 1 || area.cities.empty()) {
        territories_[area.depots.front()].cities = std::move(area.cities);
        continue;
      }
      const auto [one, other] = far_pair(positions_, area.cities, random_);
      sort_between(one, other, true, homes_, area.depots);
      sort_between(one, other, true, positions_, area.cities);
      const std::size_t all = salesmen_of(area.depots);
      Area rest{{area.depots.begin() + std::ssize(area.depots) / 2, area.depots.end()}, {}};
      area.depots.resize(area.depots.size() / 2);
      const std::size_t own = salesmen_of(area.depots);
      rest.cities =
          split_off(area.cities, share_of(area.cities, area.depots, rest.depots), own, all);
      areas.push_back(std::move(area));
      areas.push_back(std::move(rest));
    }
  }

  [[nodiscard]] std::set<std::pair<int, int>> neighbouring_depots() const {
    std::vector<int> depot_of(problem_.cities());
    for (int depot = 0; depot < std::ssize(territories_); ++depot) {
      for (const int city : territories_[depot].cities) {
        depot_of[city] = depot;
      }
    }
    std::set<std::pair<int, int>> pairs;
    for (int city = 0; city < problem_.cities(); ++city) {
      const int own = depot_of[city];
      for (const Neighbour& near : problem_.neighbours(city)) {
        if (const int other = depot_of[near.city];
            other != own && territories_[other].town == territories_[own].town) {
          pairs.insert(std::minmax(own, other));
        }
      }
    }
    return pairs;
  }

  void divide_anew(int one, int other, bool squared) {
    std::vector<int>& cities = territories_[one].cities;
    std::vector<int>& others = territories_[other].cities;
    cities.insert(cities.end(), others.begin(), others.end());
    sort_between(homes_[one], homes_[other], squared, positions_, cities);
    const std::size_t own = territories_[one].salesmen.size();
    const std::size_t all = own + territories_[other].salesmen.size();
    const auto nearer = std::ranges::count_if(keyed_, [](auto keyed) { return keyed.first < 0; });
    const double wanted = std::lerp(share_of(cities, {&one, 1}, {&other, 1}),
                                    weight_of(std::span(cities).first(nearer)), nearness_);
    others = split_off(cities, wanted, own, all);
  }

  const Problem& problem_;
  std::span<const Position> positions_;
  std::span<const double> weights_;
  std::span<const double> speeds_;
  Random& random_;
  bool has_depots_ = !problem_.roams();
  // These two are by depot.
  std::vector<Territory> territories_;
  std::vector<Position> homes_;
  /// How far a border goes from equal shares towards the nearer depot. Equal shares would send the
  /// salesmen of short routes on trips that outweigh their work.
  double nearness_ = has_short_routes(problem_) ? 0.8 : 0;
  std::vector<std::pair<float, int>> keyed_;
};

}  // namespace

std::vector<Territory> draw_territories(const Problem& problem, std::span<const Position> positions,
                                        std::span<const RankedLeg> legs,
                                        std::span<const double> weights,
                                        std::span<const double> speeds, Random& random) {
  return Allotment(problem, positions, weights, speeds, random).draw(legs);
}

}  // namespace mtsp
