#pragma once

#include <array>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "model/random.hpp"
#include "model/solution.hpp"
#include "search/positions.hpp"

namespace mtsp {

/// Cuts the cities into compact regions of about equal size, with other borders each time.
class Partition {
 public:
  /// One-off work, in proportion to the cities.
  explicit Partition(const Problem& problem);

  /// The same stream gives the same regions, on any number of threads.
  void draw(int regions, Random random, int threads);
  /// The same, but routes whose barycentres lie close form `groups` groups. Each is a region, or is
  /// cut into compact ones if there are more of those. Those are smaller along borders between
  /// routes. Routes that reload are never cut, so idle salesmen may leave fewer regions. `routes`
  /// must outlive the draw's use.
  void draw_by_routes(int regions, int groups, const Solution& routes, Random random, int threads);

  [[nodiscard]] int regions() const { return regions_; }
  /// In no order; none beyond regions().
  [[nodiscard]] std::vector<int> cities_of(int region) const;

 private:
  struct Site {
    Position position;
    /// A whole route, or the index of the first of a run of cities.
    int item;
    /// In the run.
    int cities = 0;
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
  [[nodiscard]] Position barycentre(std::span<const int> cities) const;
  [[nodiscard]] int run_for(int regions) const;
  void cut(int regions, Random& random, int threads);
  std::array<Cell, 2> bisect(const Cell& cell);

  const Problem& problem_;
  /// By city.
  std::vector<Position> positions_;
  /// Region after region.
  std::vector<Site> sites_;
  int regions_ = 0;
  /// Set if the sites are its routes.
  const Solution* whole_routes_ = nullptr;
  /// Else each is a run of cities, consecutive here or, if this is empty, in number. Every host
  /// draws every region, which runs make several times quicker.
  std::vector<int> listed_;
};

}  // namespace mtsp
