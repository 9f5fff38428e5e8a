#pragma once

#include <cstddef>
#include <vector>

namespace mtsp {

/// Sorts a few cities so that those of the greatest `key` come last, and so are put back first.
/// Ties keep their order, in every standard library, and nothing is allocated.
template <class Key>
void put_last(std::vector<int>& cities, Key key) {
  for (std::size_t sorted = 1; sorted < cities.size(); ++sorted) {
    const int city = cities[sorted];
    const double own = key(city);
    std::size_t place = sorted;
    for (; place > 0 && key(cities[place - 1]) > own; --place) {
      cities[place] = cities[place - 1];
    }
    cities[place] = city;
  }
}

}  // namespace mtsp
