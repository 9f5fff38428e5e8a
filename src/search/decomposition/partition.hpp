#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"

namespace mtsp {

/// The cities at the longest legs. Such legs mostly cross the borders of compact regions, so they
/// need a region of their own.
std::vector<int> ends_of_long_legs(const Problem& problem, const Solution& solution);

/// Cuts the cities into compact regions of equal size, with other borders each time.
class Partition {
 public:
  /// One-off work, in proportion to the cities. A matrix gets positions from its distances.
  explicit Partition(const Problem& problem);

  /// The same stream gives the same regions, on any number of threads. Given `routes`, a region is
  /// a
  /// few routes whose barycentres lie close. Routes are split only if they are fewer than the
  /// regions. `routes` must outlive the draw's use.
  void draw(int regions, const Solution* routes, Random random, int threads);

  [[nodiscard]] int regions() const { return regions_; }
  /// In no order.
  [[nodiscard]] std::vector<int> cities_of(int region) const;

 private:
  using Position = std::array<float, 3>;
  struct Site {
    Position position;
    /// A city, or a whole route.
    int item;
  };
  /// Consecutive regions that are not yet cut apart.
  struct Cell {
    int first;
    int last;
    std::uint64_t seed;
  };

  [[nodiscard]] std::size_t offset_of(int region) const {
    return sites_.size() * region / regions_;
  }
  void place_sites(const Solution* routes);
  std::array<Cell, 2> bisect(const Cell& cell);

  /// By city.
  std::vector<Position> positions_;
  /// Region after region.
  std::vector<Site> sites_;
  int regions_ = 0;
  /// Set if the sites are its routes.
  const Solution* whole_routes_ = nullptr;
};

}  // namespace mtsp
