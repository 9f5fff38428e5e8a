#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

namespace mtsp {

/// Orders as the number does.
inline std::uint32_t radix_key(float number) {
  const auto bits = std::bit_cast<std::uint32_t>(number + 0.0F);
  return bits >> 31U != 0 ? ~bits : bits | 1U << 31U;
}

/// As std::stable_sort by `key(item)`, which has up to `key_bits` bits. Sorting is much of the time
/// to a first solution, and this takes a fifth as long.
template <class Item, class Key>
void radix_sort(std::vector<Item>& items, int key_bits, Key key) {
  constexpr int digit_bits = 11;
  constexpr std::size_t digits = 1U << digit_bits;
  if (items.size() < digits / 4) {
    std::ranges::stable_sort(items, {}, key);
    return;
  }
  std::vector<Item> sorted(items.size());
  for (int shift = 0; shift < key_bits; shift += digit_bits) {
    std::array<std::uint32_t, digits + 1> next{};
    for (const Item& item : items) {
      ++next[(key(item) >> shift) % digits + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const Item& item : items) {
      sorted[next[(key(item) >> shift) % digits]++] = item;
    }
    items.swap(sorted);
  }
}

}  // namespace mtsp
