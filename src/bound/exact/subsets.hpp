#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

namespace mtsp {

inline constexpr int most_cities_solved_exactly = 16;

/// Bit i stands for the i-th of some cities.
using Subset = unsigned;
/// A value for each subset.
using SubsetTable = std::vector<double>;

inline constexpr double impossible = std::numeric_limits<double>::infinity();

namespace detail {

template <int bits, class Combine>
[[gnu::always_inline]] inline void convolve_block(const double* __restrict one,
                                                  const double* __restrict other,
                                                  double* __restrict least, Combine combine) {
  if constexpr (bits == 0) {
    *least = std::min(*least, combine(*one, *other));
  } else {
    constexpr int half = 1 << (bits - 1);
    convolve_block<bits - 1>(one, other, least, combine);
    convolve_block<bits - 1>(one + half, other, least + half, combine);
    convolve_block<bits - 1>(one, other + half, least + half, combine);
  }
}

/// The lowest `bits` are unrolled, and blocks without a possible value are passed over.
template <int bits, class Combine>
void convolve_blocks(const double* one, const double* other, std::span<double> least,
                     Combine combine) {
  const auto blocks = static_cast<Subset>(least.size() >> bits);
  const auto is_possible = [](const double* table, Subset block) {
    return std::ranges::min(std::span(table + (block << bits), 1U << bits)) < impossible;
  };
  std::vector<char> usable(blocks);
  for (Subset block = 0; block < blocks; ++block) {
    usable[block] = is_possible(other, block) ? 1 : 0;
  }
  for (Subset own = 0; own < blocks; ++own) {
    const Subset free = blocks - 1 - own;
    Subset rest = free;
    for (bool more = is_possible(one, own); more; more = rest != 0, rest = (rest - 1) & free) {
      if (usable[rest] != 0) {
        convolve_block<bits>(one + (own << bits), other + (rest << bits),
                             &least[(own + rest) << bits], combine);
      }
    }
  }
}

}  // namespace detail

/// Subset convolution, in 3^n steps: lowers each `least[set]` to the least
/// `combine(one[part], other[set - part])`. Its size is 2^n, and it overlaps neither of the others.
template <class Combine>
void convolve(const double* one, const double* other, std::span<double> least, Combine combine) {
  constexpr int unrolled_bits = 4;
  if (least.size() >> unrolled_bits != 0) {
    detail::convolve_blocks<unrolled_bits>(one, other, least, combine);
  } else {
    detail::convolve_blocks<0>(one, other, least, combine);
  }
}

/// The same over just the parts that hold the set's highest city, which spares trying equal parts
/// in every order. The empty set is left alone, and `other` may be `least`.
template <class Combine>
void convolve_from_highest(const double* one, const double* other, std::span<double> least,
                           Combine combine) {
  for (std::size_t highest = 1; highest < least.size(); highest *= 2) {
    convolve(one + highest, other, least.subspan(highest, highest), combine);
  }
}

/// Calls `use` with each part of `set` that holds `required`.
template <class Use>
void for_each_part(Subset set, Subset required, Use use) {
  const Subset free = set - required;
  for (Subset part = free;; part = (part - 1) & free) {
    use(part + required);
    if (part == 0) {
      return;
    }
  }
}

/// The one of those parts that has the least `value`.
template <class Value>
Subset best_part(Subset set, Subset required, Value value) {
  Subset best = set;
  double least = impossible;
  for_each_part(set, required, [&](Subset part) {
    if (const double own = value(part); own < least) {
      least = own;
      best = part;
    }
  });
  return best;
}

/// For each subset of `cities`, the sum of `by_node`, which counts as 0 if it is empty.
inline SubsetTable subset_sums(std::span<const int> cities, std::span<const double> by_node) {
  SubsetTable sums(std::size_t{1} << cities.size());
  for (Subset set = 1; set < sums.size() && !by_node.empty(); ++set) {
    sums[set] = sums[set & (set - 1)] + by_node[cities[std::countr_zero(set)]];
  }
  return sums;
}

}  // namespace mtsp
