#include "search/decomposition/partition.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <utility>

#include "model/metrics.hpp"
#include "model/missing_links.hpp"
#include "model/threads.hpp"

namespace mtsp {
namespace {

/// Positions along the lines between three pairs of far cities, by Faloutsos and Lin's FastMap.
std::vector<Point> embed_matrix(const Problem& problem) {
  const Instance& instance = problem.instance();
  const double missing = find_missing_links(instance).threshold;
  std::vector<Point> points(problem.cities());
  // What the axes found so far leave unexplained.
  const auto squared = [&](int one, int other) {
    const int from = problem.instance_node(one);
    const int to = problem.instance_node(other);
    const double distance = std::min(instance.distance(from, to), instance.distance(to, from));
    const double explained = formula_of(Metric::euclidean, false)(points[one], points[other]);
    return distance < missing ? std::max(distance * distance - explained * explained, 0.0) : 0;
  };
  const auto farthest_from = [&](int origin) {
    int farthest = origin;
    for (int city = 0; city < problem.cities(); ++city) {
      farthest = squared(origin, city) > squared(origin, farthest) ? city : farthest;
    }
    return farthest;
  };
  for (const auto axis : {&Point::x, &Point::y, &Point::z}) {
    const int first = farthest_from(0);
    const int second = farthest_from(first);
    const double span = std::sqrt(squared(first, second));
    std::vector<double> along(points.size());
    for (int city = 0; span > 0 && city < problem.cities(); ++city) {
      along[city] = (squared(first, city) - squared(second, city)) / (2 * span);
    }
    for (int city = 0; city < problem.cities(); ++city) {
      points[city].*axis = along[city];
    }
  }
  return points;
}

}  // namespace

std::vector<int> ends_of_long_legs(const Problem& problem, const Solution& solution) {
  const std::size_t count = std::clamp(problem.cities() / 60, 1, 10'000);
  // A heap of the longest so far, each with its index in the genome.
  std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>>
      longest;
  const std::vector<int>& order = solution.cities;
  std::vector<int> cities;
  problem.with_travel_distance([&](auto distance) {
    for (int route = 0; route < solution.routes(); ++route) {
      for (int stop = solution.offsets[route] + 1; stop < solution.offsets[route + 1]; ++stop) {
        const double leg = distance(order[stop - 1], order[stop]);
        if (longest.size() < count || leg > longest.top().first) {
          longest.emplace(leg, stop);
        }
        if (longest.size() > count) {
          longest.pop();
        }
      }
    }
  });
  for (; !longest.empty(); longest.pop()) {
    const int stop = longest.top().second;
    cities.insert(cities.end(), {order[stop - 1], order[stop]});
  }
  for (int route = 0; route < solution.routes(); ++route) {
    if (const std::span<const int> stops = solution.route(route);
        !stops.empty() && cities.size() < 4 * count) {
      cities.insert(cities.end(), {stops.front(), stops.back()});
    }
  }
  std::ranges::sort(cities);
  cities.erase(std::unique(cities.begin(), cities.end()), cities.end());
  return cities;
}

Partition::Partition(const Problem& problem) {
  const Instance& instance = problem.instance();
  const bool matrix = instance.metric == Metric::matrix;
  const std::vector<Point> embedded = matrix ? embed_matrix(problem) : std::vector<Point>{};
  const auto position_of = [&](int city) {
    return matrix ? embedded[city]
                  : embed(instance.metric, instance.points[problem.instance_node(city)]);
  };
  // Floats are precise enough about an origin among the cities.
  const Point origin = position_of(problem.cities() / 2);
  const auto narrow = [](double offset) {
    return static_cast<float>(std::clamp(offset, -1e30, 1e30));
  };
  positions_.reserve(problem.cities());
  for (int city = 0; city < problem.cities(); ++city) {
    const Point point = position_of(city);
    positions_.push_back(
        {narrow(point.x - origin.x), narrow(point.y - origin.y), narrow(point.z - origin.z)});
  }
}

void Partition::place_sites(const Solution* routes) {
  sites_.clear();
  if (routes == nullptr) {
    for (int city = 0; city < std::ssize(positions_); ++city) {
      sites_.push_back({positions_[city], city});
    }
    return;
  }
  for (int route = 0; route < routes->routes(); ++route) {
    const std::span<const int> cities = routes->route(route);
    std::array<double, 3> centre{};
    for (const int city : cities) {
      for (int axis = 0; axis < 3; ++axis) {
        centre[axis] += positions_[city][axis] / static_cast<double>(cities.size());
      }
    }
    // Nearly onto the barycentre: what is left decides where a route is split.
    const auto add = [&](const Position& offset, int item) {
      Site& site = sites_.emplace_back(Site{{}, item});
      for (int axis = 0; axis < 3; ++axis) {
        site.position[axis] = static_cast<float>(centre[axis] + 0.001 * offset[axis]);
      }
    };
    if (whole_routes_ == nullptr) {
      for (const int city : cities) {
        add(positions_[city], city);
      }
    } else if (!cities.empty()) {
      add({}, route);
    }
  }
}

void Partition::draw(int regions, const Solution* routes, Random random, int threads) {
  int travelling = 0;
  for (int route = 0; routes != nullptr && route < routes->routes(); ++route) {
    travelling += routes->route(route).empty() ? 0 : 1;
  }
  whole_routes_ = travelling >= regions ? routes : nullptr;
  place_sites(routes);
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
  for (std::size_t site = offset_of(region); site < offset_of(region + 1); ++site) {
    const int& item = sites_[site].item;
    const std::span<const int> own =
        whole_routes_ != nullptr ? whole_routes_->route(item) : std::span(&item, 1);
    cities.insert(cities.end(), own.begin(), own.end());
  }
  return cities;
}

}  // namespace mtsp
