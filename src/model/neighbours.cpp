#include "model/neighbours.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "model/matrix_neighbours.hpp"
#include "model/octant_neighbours.hpp"
#include "model/point_neighbours.hpp"
#include "model/problem.hpp"
#include "model/renumbering.hpp"

namespace mtsp {
namespace {

constexpr Neighbour unknown_neighbour{0, -1};

/// Finds those of the lists of `cities` that begin with city -1.
void complete_lists(const Problem& problem, const WorkShare& share, bool outgoing, Slice cities,
                    std::span<Neighbour> lists) {
  if (lists.empty()) {
    return;
  }
  if (problem.instance().metric == Metric::matrix) {
    find_matrix_neighbours(problem, outgoing, share.threads, cities, lists);
  } else {
    find_point_neighbours(problem, share, cities, lists);
  }
}

/// Fills a list of which `size` entries are known by repeating the last. If none is, a city that is
/// near in number, and so in place, stands in.
void pad(const Problem& problem, int city, std::size_t size, std::span<Neighbour> list) {
  const int beside = city > 0 ? city - 1 : 1;
  std::ranges::fill(list.subspan(size), size > 0 ? Neighbour(list[size - 1])
                                                 : Neighbour{problem.cost(city, beside), beside});
}

}  // namespace

NeighbourLists::NeighbourLists(const Problem& problem, const WorkShare& share)
    : width_(std::min(most_per_city / (problem.cities() > most_cities_with_full_lists ? 2 : 1),
                      problem.cities() - 1)) {
  const auto find = [&](bool outgoing) {
    return share.build(problem.cities(), width_, unknown_neighbour,
                       [&](std::span<Neighbour> lists, Slice cities) {
                         complete_lists(problem, share, outgoing, cities, lists);
                       });
  };
  outgoing_ = find(true);
  if (!problem.symmetric()) {
    incoming_ = find(false);
  }
  if (problem.cities() >= fewest_cities_in_large_problem &&
      problem.cities() <= most_cities_with_full_lists) {
    octants_ = share.build(problem.cities(), 1, no_octant_neighbours,
                           [&](std::span<OctantNeighbours> lists, Slice cities) {
                             find_octant_neighbours(problem, *this, share.threads, cities, lists);
                           });
  }
}

NeighbourLists::NeighbourLists(const Problem& part, const Problem& whole,
                               std::span<const int> whole_cities)
    : width_(std::min(most_per_city, part.cities() - 1)),
      outgoing_(std::vector(part.cities() * width_, unknown_neighbour)),
      incoming_(std::vector(part.symmetric() ? 0 : outgoing_.size(), unknown_neighbour)) {
  if (whole.neighbour_lists().width_ != width_ || !inherit(part, whole, whole_cities)) {
    complete_lists(part, {}, true, {0, part.cities()}, outgoing_.edit());
    complete_lists(part, {}, false, {0, part.cities()}, incoming_.edit());
  }
}

bool NeighbourLists::inherit(const Problem& part, const Problem& whole,
                             std::span<const int> whole_cities) {
  const NeighbourLists& known = whole.neighbour_lists();
  const Renumbering own_number(whole_cities);
  const std::array lists{outgoing_.edit(), incoming_.edit()};
  const bool flattens = part.instance().metric == Metric::great_circle;
  // Returns how many cities each list has kept.
  const auto keep = [&](std::span<const Neighbour> from, std::span<Neighbour> to) {
    std::vector<std::size_t> sizes(from.empty() ? 0 : part.cities());
    for (std::size_t city = 0; city < sizes.size(); ++city) {
      for (const Neighbour& near : from.subspan(whole_cities[city] * width_, width_)) {
        if (const int own = own_number(near.city); own >= 0) {
          to[city * width_ + sizes[city]++] = {
              flattens ? part.cost(static_cast<int>(city), own) : near.cost, own};
        }
      }
    }
    return sizes;
  };
  const std::array sizes{keep(known.outgoing_, lists[0]), keep(known.incoming_, lists[1])};
  // Several routes are annealed in short visits, a third of which would go into finding neighbours
  // for the rim of a solid region. It makes do with those that it has left.
  const bool solid = part.surroundings() != nullptr && whole.salesmen() > 1 &&
                     2 * std::ranges::count(sizes.front(), width_) > part.cities();
  for (const int side : {0, 1}) {
    for (int city = 0; const std::size_t size : sizes[side]) {
      const std::span<Neighbour> list = lists[side].subspan(city * width_, width_);
      if (solid) {
        pad(part, city, size, list);
      } else if (size < width_) {
        list.front().city = -1;
      }
      ++city;
    }
  }
  std::vector<OctantNeighbours> kept(known.octants_.empty() ? 0 : part.cities());
  for (int city = 0; OctantNeighbours & own : kept) {
    std::ranges::transform(known.octants_[whole_cities[city]], own.begin(), std::cref(own_number));
    if (solid) {
      own.front() = own.front() < 0 ? outgoing(city).front().city : own.front();
    } else if (std::ranges::min(own) < 0) {
      own = no_octant_neighbours;
    }
    ++city;
  }
  octants_ = std::move(kept);
  return solid;
}

}  // namespace mtsp
