#include "model/matrix_neighbours.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "model/threads.hpp"

namespace mtsp {
namespace {

/// Of a list, so many may give way to cities that lie farther off.
constexpr std::size_t most_far_cities = 4;

/// Cities whose columns are read together, since each row is a miss of the cache.
constexpr std::size_t cities_in_batch = 16;

/// Calls `use` with what lies between two cities: the reduced cost, or else the matrix's own entry
/// without speed or service.
template <class Use>
void with_gaps(const Problem& problem, Use use) {
  const std::span<const Potential> potentials = problem.potentials();
  if (potentials.empty()) {
    use([&problem, entries = problem.stated().matrix.data(),
         size = static_cast<std::size_t>(problem.stated().count)](int from, int to) {
      return entries[problem.instance_node(from) * size + problem.instance_node(to)];
    });
    return;
  }
  problem.with_distance([&]<class Distance>(Distance distance) {
    if constexpr (may_be_directed<Distance>) {
      use([=](int from, int to) {
        return distance(from, to) - potentials[from].leaving - potentials[to].reaching;
      });
    }
  });
}

bool hides(double to_near, double onward, double to_far) {
  return to_near * to_near + onward * onward < to_far * to_far;
}

/// Finds lists by looking at all other cities.
class Surveyor {
 public:
  Surveyor(const Problem& problem, bool outgoing)
      : problem_(problem), outgoing_(outgoing), rankings_(cities_in_batch) {}

  void fill(std::span<const int> batch, std::span<Neighbour> lists) {
    const int cities = problem_.cities();
    for (std::size_t index = 0; index < batch.size(); ++index) {
      rankings_[index].resize(cities);
    }
    with_gaps(problem_, [&](auto between) {
      for (int other = 0; other < cities; ++other) {
        for (std::size_t index = 0; index < batch.size(); ++index) {
          // Ties go to the next cities by number, so that equal distances do not favour the same
          // few. The city itself comes last.
          const int city = batch[index];
          const int offset = other - city + (other > city ? 0 : cities);
          rankings_[index][offset - 1] = {outgoing_ ? between(city, other) : between(other, city),
                                          offset};
        }
      }
    });
    const std::size_t width = lists.size() / cities;
    for (std::size_t index = 0; index < batch.size(); ++index) {
      rankings_[index].pop_back();
      choose(batch[index], rankings_[index], lists.subspan(batch[index] * width, width));
    }
  }

 private:
  /// Distances, each with how many cities on by number it leads.
  using Ranking = std::vector<std::pair<double, int>>;

  void choose(int city, Ranking& ranked, std::span<Neighbour> list) const {
    const auto city_at = [city, cities = problem_.cities()](int offset) {
      return city + offset - (city + offset < cities ? 0 : cities);
    };
    const std::size_t width = list.size();
    std::partial_sort(ranked.begin(), ranked.begin() + width, ranked.end());
    std::size_t kept = 0;
    std::size_t size = ranked.size();
    for (; problem_.preset() != Preset::paper && kept < size && kept < width + most_far_cities;
         ++kept) {
      if (kept >= width) {
        std::swap(ranked[kept], *std::min_element(ranked.begin() + kept, ranked.begin() + size));
      }
      with_gaps(problem_, [&](auto between) {
        const double to_near = ranked[kept].first;
        const int near = city_at(ranked[kept].second);
        // Without branches, which could not be predicted.
        std::size_t left = std::max(width, kept + 1);
        for (const auto& far : std::span(ranked).first(size).subspan(left)) {
          ranked[left] = far;
          left += hides(to_near, between(near, city_at(far.second)), far.first) ? 0 : 1;
        }
        size = left;
      });
    }
    const std::size_t far = std::max(kept, width) - width;
    for (std::size_t rank = 0; rank < width; ++rank) {
      const int other = city_at(ranked[rank + far < width ? rank : rank + far].second);
      list[rank] = {outgoing_ ? problem_.cost(city, other) : problem_.cost(other, city), other};
    }
  }

  const Problem& problem_;
  bool outgoing_;
  /// By city of the batch.
  std::vector<Ranking> rankings_;
};

}  // namespace

void find_matrix_neighbours(const Problem& problem, bool outgoing, int threads, Slice cities,
                            std::span<Neighbour> lists) {
  const std::size_t width = lists.size() / problem.cities();
  std::vector<int> wanted(cities.last - cities.first);
  std::iota(wanted.begin(), wanted.end(), cities.first);
  std::erase_if(wanted, [&](int city) { return lists[city * width].city >= 0; });
  // In the matrix's order, so that the columns of a batch lie side by side.
  if (problem.potentials().empty() && !outgoing) {
    std::ranges::sort(wanted, {}, [&](int city) { return problem.instance_node(city); });
  }
  run_on_threads(threads, [&](int thread) {
    Surveyor surveyor(problem, outgoing);
    const Slice own = Slice{0, static_cast<int>(wanted.size())}.part(thread, threads);
    const int step = outgoing ? 1 : cities_in_batch;
    for (int first = own.first; first < own.last; first += step) {
      surveyor.fill(std::span(wanted).subspan(first, std::min(step, own.last - first)), lists);
    }
  });
}

OctantNeighbours choose_unhidden(const Problem& problem, int city, std::span<const Neighbour> near,
                                 bool outgoing) {
  const auto between = [&](int from, int to) {
    double gap = 0;
    with_gaps(problem, [&](auto gaps) { gap = gaps(from, to); });
    return gap;
  };
  const auto apart = [&](int other) {
    return outgoing ? between(city, other) : between(other, city);
  };
  OctantNeighbours list = no_octant_neighbours;
  int size = 0;
  for (const bool hidden_too : {false, true}) {
    for (std::size_t rank = 0; rank < near.size() && size < octants; ++rank) {
      const int far = near[rank].city;
      const auto is_in_the_way = [&](const Neighbour& nearer) {
        return hides(apart(nearer.city), between(nearer.city, far), apart(far));
      };
      if (std::ranges::count(list, far) == 0 &&
          (hidden_too || std::ranges::none_of(near.first(rank), is_in_the_way))) {
        list[size++] = far;
      }
    }
  }
  return list;
}

}  // namespace mtsp
