#include "search/decomposition/partition.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/threads.hpp"

namespace mtsp {

Partition::Partition(const Problem& problem)
    : problem_(problem), positions_(node_positions(problem)) {
  positions_.resize(problem.cities());
}

Position Partition::barycentre(std::span<const int> cities) const {
  std::array<double, 3> sum{};
  for (const int city : cities) {
    for (int axis = 0; axis < 3; ++axis) {
      sum[axis] += positions_[city][axis];
    }
  }
  const auto mean = [&](int axis) {
    return static_cast<float>(sum[axis] / static_cast<double>(cities.size()));
  };
  return {mean(0), mean(1), mean(2)};
}

int Partition::run_for(int regions) const {
  constexpr int fewest_runs_in_region = 300;
  return std::clamp(static_cast<int>(positions_.size()) / regions / fewest_runs_in_region, 1, 8);
}

void Partition::draw(int regions, Random random, int threads) {
  whole_routes_ = nullptr;
  const int run = run_for(regions);
  listed_.clear();
  sites_.clear();
  for (int city = 0; city < problem_.cities(); city += run) {
    sites_.push_back({positions_[city], city, std::min(run, problem_.cities() - city)});
  }
  cut(regions, random, threads);
}

void Partition::draw_by_routes(int regions, int groups, const Solution& routes, Random random,
                               int threads) {
  whole_routes_ = &routes;
  sites_.clear();
  for (int route = 0; route < routes.routes(); ++route) {
    if (!routes.route(route).empty()) {
      sites_.push_back({barycentre(routes.route(route)), route});
    }
  }
  cut(std::min(groups, static_cast<int>(sites_.size())), random, threads);
  if (regions_ == regions || problem_.route_cost().needs_whole_routes()) {
    return;
  }
  listed_.clear();
  const std::vector<int> route_of = salesmen_of_cities(routes);
  // Regions get equally many runs and equal time, and a city on a border needs more of it.
  const int border_run = (run_for(regions) + 1) / 2;
  const int interior_run = border_run * (std::ssize(positions_) > 30 * regions ? 5 : 1);
  const auto run_from = [&](int city) {
    const std::span<const Neighbour> near = problem_.neighbours(city);
    const auto is_foreign = [&](const Neighbour& other) {
      return route_of[other.city] != route_of[city];
    };
    return std::ranges::any_of(near, is_foreign) ? border_run : interior_run;
  };
  std::vector<Site> runs;
  for (int group = 0; group < regions_; ++group) {
    // In an order that no standard library has a say in, since sums depend on it.
    std::ranges::sort(sites_.begin() + offset_of(group), sites_.begin() + offset_of(group + 1), {},
                      &Site::item);
    const std::vector<int> own = cities_of(group);
    const Position centre = barycentre(own);
    int first = static_cast<int>(listed_.size());
    listed_.insert(listed_.end(), own.begin(), own.end());
    for (; first < std::ssize(listed_); first += runs.back().cities) {
      Site& site = runs.emplace_back(
          Site{centre, first,
               std::min(run_from(listed_[first]), static_cast<int>(listed_.size()) - first)});
      // Nearly onto the barycentre: what is left decides where the group is cut.
      for (int axis = 0; axis < 3; ++axis) {
        site.position[axis] += 0.001F * positions_[listed_[first]][axis];
      }
    }
  }
  whole_routes_ = nullptr;
  sites_ = std::move(runs);
  cut(regions, random, threads);
}

void Partition::cut(int regions, Random& random, int threads) {
  regions_ = regions;
  for (std::vector<Cell> cells{{0, regions, random.next()}}; !cells.empty();) {
    std::erase_if(cells, [](const Cell& cell) { return cell.last - cell.first < 2; });
    std::vector<Cell> halves(2 * cells.size());
    run_on_threads(threads, [&](int thread) {
      for (std::size_t cell = thread; cell < cells.size(); cell += threads) {
        std::ranges::copy(bisect(cells[cell]), halves.begin() + 2 * cell);
      }
    });
    cells = std::move(halves);
  }
}

/// Which cities go to which half does not depend on their order, so not on the standard library.
std::array<Partition::Cell, 2> Partition::bisect(const Cell& cell) {
  const auto begin = sites_.begin() + offset_of(cell.first);
  const auto end = sites_.begin() + offset_of(cell.last);
  // Of two directions at right angles in the plane, and the vertical, across the widest.
  Random random(cell.seed);
  const auto slope = static_cast<float>(2 * random.uniform() - 1);
  const auto along = [slope](const Site& site) {
    const auto [x, y, z] = site.position;
    return std::array{x + slope * y, y - slope * x, z};
  };
  std::array<float, 3> low = along(*begin);
  std::array<float, 3> high = low;
  for (auto site = begin; site != end; ++site) {
    const std::array<float, 3> place = along(*site);
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], place[axis]);
      high[axis] = std::max(high[axis], place[axis]);
    }
  }
  int widest = 0;
  for (int axis = 1; axis < 3; ++axis) {
    widest = high[axis] - low[axis] > high[widest] - low[widest] ? axis : widest;
  }
  const int count = cell.last - cell.first;
  const int middle =
      cell.first +
      std::clamp(static_cast<int>(std::lround(count * std::lerp(0.35, 0.65, random.uniform()))), 1,
                 count - 1);
  const std::array<float, 3> direction = widest == 0   ? std::array{1.0F, slope, 0.0F}
                                         : widest == 1 ? std::array{-slope, 1.0F, 0.0F}
                                                       : std::array{0.0F, 0.0F, 1.0F};
  std::ranges::nth_element(
      begin, sites_.begin() + offset_of(middle), end, {}, [&](const Site& site) {
        const auto [x, y, z] = site.position;
        return std::pair(direction[0] * x + direction[1] * y + direction[2] * z, site.item);
      });
  return {{{cell.first, middle, random.next()}, {middle, cell.last, random.next()}}};
}

std::vector<int> Partition::cities_of(int region) const {
  std::vector<int> cities;
  if (region >= regions_) {
    return cities;
  }
  for (std::size_t site = offset_of(region); site < offset_of(region + 1); ++site) {
    const int item = sites_[site].item;
    if (whole_routes_ != nullptr) {
      std::ranges::copy(whole_routes_->route(item), std::back_inserter(cities));
      continue;
    }
    for (int index = item; index < item + sites_[site].cities; ++index) {
      cities.push_back(listed_.empty() ? index : listed_[index]);
    }
  }
  return cities;
}

}  // namespace mtsp
