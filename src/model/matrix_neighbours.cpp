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

/// Reduced costs, or else the matrix's own entries without speed or service, as seen from one city.
class Surveyor {
 public:
  Surveyor(const Problem& problem, bool outgoing)
      : problem_(problem),
        entries_(problem.stated().matrix.data()),
        size_(problem.stated().count),
        outgoing_(outgoing) {}

  [[nodiscard]] double between(int from, int to) const {
    if (!potentials_.empty()) {
      return problem_.reduce(problem_.cost(from, to), from, to);
    }
    return entries_[problem_.instance_node(from) * size_ + problem_.instance_node(to)];
  }
  [[nodiscard]] double apart(int city, int other) const {
    return outgoing_ ? between(city, other) : between(other, city);
  }
  [[nodiscard]] bool hides(int near, double near_apart, int far, double far_apart) const {
    const double onward = between(near, far);
    return near_apart * near_apart + onward * onward < far_apart * far_apart;
  }

  void fill(int city, std::span<Neighbour> list) {
    const int cities = problem_.cities();
    const auto city_at = [&](int offset) {
      return city + offset - (city + offset < cities ? 0 : cities);
    };
    // Ties go to the next cities by number, so that equal distances do not favour the same few.
    ranked_.resize(cities - 1);
    for (int offset = 1; offset < cities; ++offset) {
      ranked_[offset - 1] = {apart(city, city_at(offset)), offset};
    }
    const std::size_t width = list.size();
    std::partial_sort(ranked_.begin(), ranked_.begin() + width, ranked_.end());
    std::size_t kept = 0;
    for (; problem_.preset() != Preset::paper && kept < ranked_.size() &&
           kept < width + most_far_cities;
         ++kept) {
      if (kept >= width) {
        std::swap(ranked_[kept], *std::min_element(ranked_.begin() + kept, ranked_.end()));
      }
      const double near_apart = ranked_[kept].first;
      const int near = city_at(ranked_[kept].second);
      ranked_.erase(std::remove_if(ranked_.begin() + std::max(width, kept + 1), ranked_.end(),
                                   [&](const auto& far) {
                                     return hides(near, near_apart, city_at(far.second), far.first);
                                   }),
                    ranked_.end());
    }
    const std::size_t far = std::max(kept, width) - width;
    for (std::size_t rank = 0; rank < width; ++rank) {
      const int other = city_at(ranked_[rank + far < width ? rank : rank + far].second);
      list[rank] = {outgoing_ ? problem_.cost(city, other) : problem_.cost(other, city), other};
    }
  }

 private:
  const Problem& problem_;
  std::span<const Potential> potentials_ = problem_.potentials();
  const double* entries_;
  std::size_t size_;
  bool outgoing_;
  /// Distances, each with how many cities on by number it leads.
  std::vector<std::pair<double, int>> ranked_;
};

}  // namespace

void find_matrix_neighbours(const Problem& problem, bool outgoing, int threads, Slice cities,
                            std::span<Neighbour> lists) {
  const std::size_t width = lists.size() / problem.cities();
  std::vector<int> wanted(cities.last - cities.first);
  std::iota(wanted.begin(), wanted.end(), cities.first);
  std::erase_if(wanted, [&](int city) { return lists[city * width].city >= 0; });
  // In the matrix's order, so that one column leaves the next in cache.
  if (problem.potentials().empty()) {
    std::ranges::sort(wanted, {}, [&](int city) { return problem.instance_node(city); });
  }
  run_on_threads(threads, [&](int thread) {
    Surveyor surveyor(problem, outgoing);
    for (std::size_t index = wanted.size() * thread / threads;
         index < wanted.size() * (thread + 1) / threads; ++index) {
      surveyor.fill(wanted[index], lists.subspan(wanted[index] * width, width));
    }
  });
}

OctantNeighbours choose_unhidden(const Problem& problem, int city, std::span<const Neighbour> near,
                                 bool outgoing) {
  const Surveyor surveyor(problem, outgoing);
  OctantNeighbours list = no_octant_neighbours;
  int size = 0;
  for (const bool hidden_too : {false, true}) {
    for (std::size_t rank = 0; rank < near.size() && size < octants; ++rank) {
      const int far = near[rank].city;
      const auto hides = [&](const Neighbour& nearer) {
        return surveyor.hides(nearer.city, surveyor.apart(city, nearer.city), far,
                              surveyor.apart(city, far));
      };
      if (std::ranges::count(list, far) == 0 &&
          (hidden_too || std::ranges::none_of(near.first(rank), hides))) {
        list[size++] = far;
      }
    }
  }
  return list;
}

}  // namespace mtsp
