#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "model/problem.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// Up to this many cities the published operators try every place; beyond it, the places next to
/// near cities, so that their time and memory stay linear.
inline constexpr int most_cities_searched_in_full = 1000;

inline bool is_searched_in_full(const Problem& problem) {
  return problem.cities() <= most_cities_searched_in_full;
}

/// A view of one solution in flat storage that another owns: every route in turn, from its start
/// to its end, followed by the position at which each route begins. Copies share the storage.
class Chromosome {
 public:
  static std::size_t genes_for(const Problem& problem) {
    return static_cast<std::size_t>(problem.nodes()) + problem.salesmen() + 1;
  }

  Chromosome(const Problem& problem, int* genes)
      : genes_(genes), size_(problem.nodes()), routes_(problem.salesmen()) {}

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int routes() const { return routes_; }
  int& operator[](int position) const { return genes_[position]; }
  [[nodiscard]] std::span<int> genes() const { return {genes_, genes_ + size_ + routes_ + 1}; }

  /// The position of a route's start; start(routes()) is size().
  [[nodiscard]] int& start(int route) const { return genes_[size_ + route]; }
  [[nodiscard]] int end(int route) const { return start(route + 1) - 1; }
  [[nodiscard]] int cities(int route) const { return end(route) - start(route) - 1; }
  [[nodiscard]] std::span<int> route(int route) const {
    return {genes_ + start(route) + 1, genes_ + end(route)};
  }
  [[nodiscard]] int route_at(int position) const {
    const int* next_starts = &start(1);
    return static_cast<int>(std::upper_bound(next_starts, next_starts + routes_, position) -
                            next_starts);
  }

  [[nodiscard]] bool same_as(Chromosome other) const {
    return std::ranges::equal(genes(), other.genes());
  }
  void copy_from(Chromosome other) const { std::ranges::copy(other.genes(), genes_); }
  void copy_from(const Problem& problem, const Solution& solution) const;
  /// Follows `next`, which gives each node's successor, from every start.
  void link(const Problem& problem, std::span<const int> next) const;
  /// Sets the genome of `solution` and evaluates it.
  void copy_to(const Problem& problem, Solution& solution) const;

  /// Equal to that of the same Solution, to the last bit.
  [[nodiscard]] Score score(const Problem& problem) const;

 private:
  int* genes_;
  int size_;
  int routes_;
};

}  // namespace mtsp
