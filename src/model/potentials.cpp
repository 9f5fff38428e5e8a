#include "model/potentials.hpp"

#include <algorithm>
#include <cmath>

#include "model/problem.hpp"

namespace mtsp {
namespace {

/// About how much a city's third best leg costs more than its best, so that a few share its weight.
double smoothing_of(const Problem& problem) {
  constexpr double least_spacings = 0.1;
  double sum = 0;
  for (int city = 0; city < problem.cities(); ++city) {
    const std::span<const Neighbour> near = problem.neighbours(city);
    const auto reduced = [&](const Neighbour& one) {
      return problem.reduce(one.cost, city, one.city);
    };
    const double gap = reduced(near[std::min<std::size_t>(near.size() - 1, 2)]) - reduced(near[0]);
    sum += std::min(std::abs(gap), 2 * problem.spacing());
  }
  return std::max(sum / problem.cities(), least_spacings * problem.spacing());
}

}  // namespace

std::vector<Potential> fit_potentials(const Problem& problem) {
  struct Leg {
    int from;
    int to;
    double weight;
  };
  constexpr int scalings = 30;
  const double smoothing = smoothing_of(problem);
  const int cities = problem.cities();
  std::vector<Potential> potentials(problem.potentials().begin(), problem.potentials().end());
  potentials.resize(problem.places());
  std::vector<Leg> legs;
  for (int city = 0; city < cities; ++city) {
    const std::span<const Neighbour> onward = problem.neighbours(city);
    const auto reduced = [&](const Neighbour& near) {
      return near.cost - potentials[near.city].reaching;
    };
    potentials[city].leaving = reduced(std::ranges::min(onward, {}, reduced));
    for (const Neighbour& near : onward) {
      legs.push_back({city, near.city, near.cost});
    }
    // Near legs alone may allow no assignment at all.
    constexpr int spread = 24;
    for (int step = 1; step < cities; step += 1 + cities / spread) {
      const int other = (city + step) % cities;
      if (std::ranges::count(onward, other, &Neighbour::city) == 0) {
        legs.push_back({city, other, problem.cost(city, other)});
      }
    }
    for (const Neighbour& near : problem.neighbour_lists().incoming(city)) {
      if (std::ranges::count(problem.neighbours(near.city), city, &Neighbour::city) == 0) {
        legs.push_back({near.city, city, near.cost});
      }
    }
  }
  // Each city's best way in gets the weight 1, so that no sum underflows.
  std::vector<double> least(cities, INFINITY);
  for (const Leg& leg : legs) {
    least[leg.to] = std::min(least[leg.to], leg.weight - potentials[leg.from].leaving);
  }
  for (Leg& leg : legs) {
    const double reduced = leg.weight - potentials[leg.from].leaving - least[leg.to];
    leg.weight = std::exp(-std::min(reduced / smoothing, 50.0));
  }
  std::vector<double> rows(cities, 1);
  std::vector<double> columns(cities, 1);
  const auto scale = [&](std::vector<double>& own, int Leg::*own_end,
                         const std::vector<double>& others, int Leg::*other_end) {
    std::ranges::fill(own, 0.0);
    for (const Leg& leg : legs) {
      own[leg.*own_end] += leg.weight * others[leg.*other_end];
    }
    for (double& factor : own) {
      factor = 1 / factor;
    }
  };
  for (int step = 0; step < scalings; ++step) {
    scale(columns, &Leg::to, rows, &Leg::from);
    scale(rows, &Leg::from, columns, &Leg::to);
  }
  for (int city = 0; city < cities; ++city) {
    potentials[city].leaving += smoothing * std::log(rows[city]);
    potentials[city].reaching = least[city] + smoothing * std::log(columns[city]);
  }
  return potentials;
}

}  // namespace mtsp
