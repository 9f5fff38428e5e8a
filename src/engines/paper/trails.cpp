#include "engines/paper/trails.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

/// Keeps every leg possible, and the arithmetic clear of slow subnormal numbers.
constexpr float least_trail_level = 1e-12F;
constexpr double least_trail_weight = 1e-280;
/// A shorter leg, as between two cities at one place, counts as this share of the usual spacing.
constexpr double least_relative_cost = 1e-3;

std::size_t trail_width(const Problem& problem) {
  return is_searched_in_full(problem) ? problem.cities() : problem.neighbour_lists().per_city();
}

}  // namespace

Trails::Trails(const Problem& problem, double initial_level)
    : problem_(problem),
      complete_(is_searched_in_full(problem)),
      width_(trail_width(problem)),
      row_of_node_(problem.nodes(), no_row) {
  for (int city = 0; city < problem.cities(); ++city) {
    row_of_node_[city] = city;
    node_of_row_.push_back(city);
  }
  std::map<int, int> row_of_depot;
  for (int salesman = 0; complete_ && salesman < problem.salesmen(); ++salesman) {
    const int start = problem.start(salesman);
    const auto [entry, is_new] = row_of_depot.emplace(problem.instance_node(start), rows());
    if (is_new) {
      node_of_row_.push_back(start);
    }
    row_of_node_[start] = entry->second;
    if (problem.instance_node(problem.end(salesman)) == entry->first) {
      row_of_node_[problem.end(salesman)] = entry->second;
    }
  }
  levels_.assign(rows() * width_, static_cast<float>(initial_level));
  weights_.resize(levels_.size());
}

double Trails::bytes(const Problem& problem) {
  constexpr double bytes_per_leg = 2 * sizeof(float) + sizeof(double) + 2 * sizeof(int);
  return (bytes_per_leg * static_cast<double>(trail_width(problem)) + 2 * sizeof(int)) *
         problem.nodes();
}

int Trails::city_in(int row, std::size_t column) const {
  return complete_ ? static_cast<int>(column) : problem_.neighbours(row)[column].city;
}

float* Trails::find(int from, int to) {
  const int row = row_of_node_[from];
  if (row == no_row || !problem_.is_city(to)) {
    return nullptr;
  }
  std::size_t column = complete_ ? to : 0;
  while (column < width_ && city_in(row, column) != to) {
    ++column;
  }
  return column < width_ ? &levels_[row * width_ + column] : nullptr;
}

void Trails::weigh(int row, double alpha, double beta) {
  for (std::size_t column = 0; column < width_; ++column) {
    const double cost = problem_.cost(node_of_row_[row], city_in(row, column)) / problem_.spacing();
    const std::size_t leg = row * width_ + column;
    const double weight = std::pow(static_cast<double>(levels_[leg]), alpha) *
                          std::pow(std::max(cost, least_relative_cost), -beta);
    weights_[leg] = std::clamp(weight, least_trail_weight, 1 / least_trail_weight);
  }
}

void Trails::evaporate(double share) {
  for (float& level : levels_) {
    level = std::max(least_trail_level, level * static_cast<float>(1 - share));
  }
}

void Trails::deposit(Chromosome chromosome, double amount) {
  const auto add = [&](int from, int to) {
    if (float* level = find(from, to)) {
      *level += static_cast<float>(amount);
    }
  };
  for (int position = 1; position < chromosome.size(); ++position) {
    add(chromosome[position - 1], chromosome[position]);
    if (problem_.symmetric()) {
      add(chromosome[position], chromosome[position - 1]);
    }
  }
}

void Trails::save(IslandSnapshot& snapshot) const {
  snapshot.pheromone_levels = levels_;
  snapshot.pheromone_from.reserve(levels_.size());
  snapshot.pheromone_to.reserve(levels_.size());
  for (int row = 0; row < rows(); ++row) {
    for (std::size_t column = 0; column < width_; ++column) {
      snapshot.pheromone_from.push_back(problem_.instance_node(node_of_row_[row]));
      snapshot.pheromone_to.push_back(problem_.instance_node(city_in(row, column)));
    }
  }
}

void Trails::load(const IslandSnapshot& snapshot) {
  constexpr int no_node = -1;
  std::vector<int> node_of(problem_.stated().count, no_node);
  for (const int node : node_of_row_) {
    node_of[problem_.instance_node(node)] = node;
  }
  const auto is_node = [&](int node) { return node >= 0 && node < std::ssize(node_of); };
  const auto is_level = [](float level) { return level >= 0 && std::isfinite(level); };
  const std::size_t legs = snapshot.pheromone_levels.size();
  if (snapshot.pheromone_from.size() != legs || snapshot.pheromone_to.size() != legs ||
      !std::ranges::all_of(snapshot.pheromone_from, is_node) ||
      !std::ranges::all_of(snapshot.pheromone_to, is_node) ||
      !std::ranges::all_of(snapshot.pheromone_levels, is_level)) {
    throw InputError("the saved pheromones do not fit the instance");
  }
  for (std::size_t leg = 0; leg < legs; ++leg) {
    const int from = node_of[snapshot.pheromone_from[leg]];
    const int to = node_of[snapshot.pheromone_to[leg]];
    if (float* level = from == no_node || to == no_node ? nullptr : find(from, to)) {
      *level = snapshot.pheromone_levels[leg];
    }
  }
}

}  // namespace mtsp
